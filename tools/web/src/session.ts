// The tape that is in the machine, and where its run has got to. It knows nothing of the page.
import { BreakpointSet } from "./breakpoint-set";
import type { Engine } from "./engine";
import type {
  Breakpoint,
  Moment,
  Place,
  Stop,
  Survey,
  Diagnostic,
  Machine,
  Move,
  Reply,
  Settings,
  Value,
} from "./protocol";
import { Runner } from "./runner";
import { defaultSettings } from "./settings";
import type { Tape } from "./shelf";
import { Transcript } from "./transcript";

/** The file name that diagnostics about the data have. */
export const dataName = "the data";

/** A time that no run reaches. */
const endless = Number.MAX_SAFE_INTEGER;

export function remark(severity: Diagnostic["severity"], message: string): Diagnostic {
  return { severity, file: "", line: 0, column: 0, message, hint: "" };
}

export class Session {
  readonly runner: Runner;
  settings: Settings = defaultSettings;
  /** Null if the text has errors. */
  machine: Machine | null = null;
  diagnostics: Diagnostic[] = [];
  /** False while the engine has no document at all. */
  isOpen = false;
  /** The commands that have been given, and their replies. */
  readonly transcript = new Transcript();
  /** Grows by one with each tape that is loaded and each command. */
  revision = 0;
  private loads = 0;
  private recovery: Promise<void> | null = null;
  private readonly breakpointSet: BreakpointSet;
  private readonly subscribers = new Set<() => void>();

  constructor(
    readonly engine: Engine,
    onChange: () => void,
  ) {
    this.subscribe(onChange);
    this.breakpointSet = new BreakpointSet(engine);
    this.runner = new Runner(engine, {
      onChange: () => this.changed(),
      onFailure: (error) => this.fail(error),
      // After an alarm the user will want to look around first.
      onProgramEnd: () => this.refresh()?.alarm === null && this.loadNextProgram(),
    });
  }

  /** The subscriber is called as a move goes on and after each other change, until it cancels. */
  subscribe(subscriber: () => void): () => void {
    this.subscribers.add(subscriber);
    return () => this.subscribers.delete(subscriber);
  }

  private changed(): void {
    if (this.machine) this.transcript.add(this.engine.call("replies"));
    for (const subscriber of this.subscribers) subscriber();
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
    this.loads++;
    this.revision++;
    this.breakpointSet.detach();
    try {
      this.engine.call("open", {
        language,
        source: { name, text },
        frames,
        data: data.trim() === "" ? null : { name: dataName, text: data },
        ...this.settings,
      });
      this.isOpen = true;
      if (this.refresh()) this.breakpointSet.attach();
    } catch (error) {
      this.fail(error);
    }
    this.changed();
  }

  /** Gives up the run after a failure of the engine, such as a browser's limit on its memory. */
  private fail(error: unknown): void {
    this.runner.forget();
    this.breakpointSet.detach();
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
    if (!this.runner.request) this.breakpointSet.read();
    const news = this.engine.call("diagnostics");
    if (news.length > 0) this.diagnostics = [...this.diagnostics, ...news];
    return this.machine;
  }

  move(move: Move, backward: boolean): void {
    this.stop();
    this.transcript.close();
    if (!backward) this.loadNextProgram();
    if (this.machine) this.runner.start(move, backward);
    else this.changed();
  }

  /**
   * Obeys a line as `rc4000 debug` would, and gives the replies when it is done, paused or replaced.
   * Without `waitForKeys`, a read from the typewriter ends a move, as it does in a pipe.
   */
  async command(line: string, { waitForKeys = true } = {}): Promise<Reply[]> {
    this.stop();
    const replies = this.transcript.begin(line);
    if (!this.machine) {
      this.transcript.add([{ kind: "error", text: "There is no program: the text has errors.\n" }]);
      this.changed();
      return replies;
    }
    const stopWatching = this.subscribe(() => {
      if (!waitForKeys && this.runner.stop === "needsInput") this.runner.pause();
    });
    try {
      this.revision++;
      const { isMoving, backward, lacksKey } = this.engine.call("command", { line });
      if (!lacksKey) this.runner.forgetOwedKeys();
      if (isMoving) await this.runner.follow({ move: "command", backward });
      else this.breakpointSet.read();
    } catch (error) {
      this.fail(error);
    }
    stopWatching();
    this.changed();
    return replies;
  }

  /** A text that changes when the run becomes another: by a new tape, keys or a deposit. */
  get runMark(): string {
    return `${this.loads} ${this.machine?.journalMark}`;
  }

  /** A text that changes whenever there may be something else to show of the machine. */
  get momentMark(): string {
    return `${this.runMark} ${this.revision} ${this.machine?.program} ${this.machine?.time}`;
  }

  /** Where the run is now, and all that is needed to come there again. */
  moment(): Moment {
    const { program = 0, time = 0 } = this.refresh() ?? {};
    return { program, time, journals: this.machine ? this.engine.call("journals") : [] };
  }

  /** Repeats the run up to a moment, as goTo() does. It throws Refusal if that is malformed. */
  async restore(moment: Moment): Promise<boolean> {
    if (!this.machine) return false;
    this.stop();
    const place = this.engine.call("replay", moment);
    this.runner.forgetOwedKeys();
    const hasArrived = await this.goTo(place);
    // A watchpoint on a procedure's variable can be set only now.
    if (hasArrived) this.breakpointSet.attach();
    this.changed();
    return hasArrived;
  }

  /** Goes either way, past all breakpoints. False if it is paused, or the run ends before. */
  async goTo({ program, time }: Place): Promise<boolean> {
    this.stop();
    if (!this.refresh()) return false;
    if (program !== this.machine?.program) {
      // A program can be opened only when those before it have been run.
      while (!this.openProgram(program)) {
        if ((await this.seek(endless)) !== "ended" || !this.loadNextProgram()) return false;
      }
    }
    const stop = await this.seek(time);
    return stop === "arrived" || (stop !== null && this.refresh()?.time === time);
  }

  /** Goes to when a character was typed. It is counted in code points from the paper's end. */
  async goToTyped(fromEnd: number): Promise<void> {
    this.stop();
    if (!this.refresh()) return;
    const found = this.engine.call("findTyped", { fromEnd });
    if (found.program !== this.machine?.program) {
      if (!this.openProgram(found.program) || (await this.seek(endless)) !== "ended") return;
    }
    this.engine.call("seekTyped", found);
    await this.runner.follow({ move: "seek", backward: true });
  }

  /** Goes on with the survey of the whole run. A failure of the engine gives null. */
  survey(horizon: number): Survey | null {
    try {
      return this.engine.call("survey", { horizon });
    } catch (error) {
      this.fail(error);
      this.changed();
      return null;
    }
  }

  private seek(time: number): Promise<Stop | null> {
    const backward = time < (this.refresh()?.time ?? 0);
    this.engine.call("seek", { time });
    return this.runner.follow({ move: "seek", backward });
  }

  /** Gives up any move that is under way. */
  private stop(): void {
    if (this.runner.request) this.runner.pause();
  }

  /** What `print` would show, as numbers. Without a frame, the innermost that has it is taken. */
  evaluate(expression: string, frame: number | null = null): Value | null {
    return this.machine && this.engine.call("evaluate", { expression, frame });
  }

  get breakpoints(): Breakpoint[] {
    return this.breakpointSet.all;
  }

  set breakpoints(breakpoints: Breakpoint[]) {
    this.breakpointSet.replace(breakpoints);
  }

  /** The lines that have a breakpoint which is not disabled. */
  get breakpointLines(): number[] {
    return this.breakpoints.flatMap(({ line, disabled }) => (line && !disabled ? [line] : []));
  }

  /** All the addresses at which the machine will stop. */
  get stops(): number[] {
    return this.breakpointSet.stops;
  }

  /** A breakpoint on a line without code goes to the next that has some. */
  toggleLine(clicked: number): void {
    const isSet = this.breakpoints.some(({ line }) => line === clicked);
    const found = isSet ? null : this.machine && this.engine.call("locate", { line: clicked });
    this.breakpointSet.toggleLine(found?.line ?? clicked);
    this.changed();
  }

  toggleAddress(address: number): void {
    this.breakpointSet.toggleAddress(address);
    this.changed();
  }

  /** Tells where each line has gone, or null for one that is deleted. */
  followEdit(newLineOf: (line: number) => number | null): void {
    this.breakpointSet.followEdit(newLineOf);
  }

  /** False unless a program has ended and the job has another. */
  private loadNextProgram(): boolean {
    const machine = this.refresh();
    return machine?.hasNextProgram === true && this.openProgram(machine.program + 1);
  }

  /** The debugger carries the breakpoints over. Watchpoints that had no place may now find one. */
  private openProgram(program: number): boolean {
    if (!this.engine.call("openProgram", { program })) return false;
    this.refresh();
    this.breakpointSet.attach();
    return true;
  }
}
