// The tape that is in the machine, and where its run has got to. It knows nothing of the page.
import type { Engine } from "./engine";
import type { Diagnostic, Machine, Move } from "./protocol";
import { Runner } from "./runner";
import type { Tape } from "./shelf";

/** The file name that diagnostics about the data have. */
export const dataName = "the data";

export function remark(severity: Diagnostic["severity"], message: string): Diagnostic {
  return { severity, file: "", line: 0, column: 0, message, hint: "" };
}

export class Session {
  readonly runner: Runner;
  settings = { storeWords: 65536, lowPrecision: false };
  /** Null if the text has errors. */
  machine: Machine | null = null;
  diagnostics: Diagnostic[] = [];
  /** False while the engine has no document at all. */
  isOpen = false;
  /** All the addresses at which the machine will stop. */
  stops: number[] = [];
  private recovery: Promise<void> | null = null;
  private breakpoints = { lines: [] as number[], addresses: [] as number[] };

  constructor(
    readonly engine: Engine,
    private readonly onChange: () => void,
  ) {
    this.runner = new Runner(engine, {
      onChange,
      onFailure: (error) => this.fail(error),
      // After an alarm the user will want to look around first.
      onProgramEnd: () => this.refresh()?.alarm === null && this.loadNextProgram(),
    });
  }

  /** Compiles the tape, and puts it in the reader of a new machine. */
  load(tape: Tape): void {
    if (this.recovery) {
      void this.recovery.then(() => this.load(tape));
      return;
    }
    const { name, language, text, data, frames } = tape;
    this.runner.forget();
    this.diagnostics = [];
    try {
      this.engine.call("open", {
        language,
        source: { name, text },
        frames,
        data: data.trim() === "" ? null : { name: dataName, text: data },
        ...this.settings,
      });
      this.isOpen = true;
      this.refresh();
      this.setBreakpoints({});
    } catch (error) {
      this.fail(error);
    }
    this.onChange();
  }

  /** Gives up the run after a failure of the engine, such as a browser's limit on its memory. */
  private fail(error: unknown): void {
    this.runner.forget();
    this.isOpen = false;
    this.machine = null;
    const cause = error instanceof Error ? error.message : String(error);
    this.diagnostics = [
      remark("error", `this was too much for the browser (${cause}); try the rc4000 command`),
    ];
    this.recovery = this.engine.restart().then(() => {
      this.recovery = null;
    });
  }

  refresh(): Machine | null {
    if (!this.isOpen) return null;
    this.machine = this.engine.call("machine");
    const news = this.engine.call("diagnostics");
    if (news.length > 0) this.diagnostics = [...this.diagnostics, ...news];
    return this.machine;
  }

  move(move: Move, backward: boolean): void {
    if (!backward) this.loadNextProgram();
    if (this.machine) this.runner.start(move, backward);
    else this.onChange();
  }

  get addressBreakpoints(): number[] {
    return this.breakpoints.addresses;
  }

  setBreakpoints(change: { lines?: number[]; addresses?: number[] }): void {
    this.breakpoints = { ...this.breakpoints, ...change };
    this.stops = this.machine ? this.engine.call("setBreakpoints", this.breakpoints) : [];
  }

  /** False unless a program has ended and the job has another. */
  private loadNextProgram(): boolean {
    if (!this.refresh()?.hasNextProgram) return false;
    this.engine.call("nextProgram");
    this.refresh();
    this.setBreakpoints({ addresses: [] });
    return this.machine !== null;
  }
}
