// Does the steps of a lesson on the page's machine. A step makes sense only after those before it,
// but the student may press them in any order, and may do anything to the machine in between. So the
// player remembers how it left the machine. If the step is not the next one, or the machine is no
// longer as it was left, the tape is loaded afresh and the earlier steps are done again first.
import examples from "built:examples";
import type { Chooser } from "../chooser";
import { byId } from "../dom";
import type { Reply } from "../protocol";
import type { Workbench } from "../workbench";
import type { LessonTape, Step } from "./lesson";
import type { StepView } from "./step-view";

/** In milliseconds: for a move that is shown stop by stop, the most for one stop and for all. */
const longestBeat = 600;
const longestShow = 6000;

const panelIds = {
  lamps: "registers",
  code: "code-pane",
  variables: "variables-page",
  stack: "stack-page",
  processes: "processes-page",
};

const sleep = (milliseconds: number) => new Promise((wake) => setTimeout(wake, milliseconds));

export class Player {
  /** The last step that was done to its end, and how it left the machine. */
  private done: { view: StepView; state: string } | null = null;
  /** The step whose picture follows the machine, for as long as its tape is open. */
  private watched: StepView | null = null;
  private openedText: string | null = null;
  /** Grows at each press, so that a step can tell that another has taken over. */
  private presses = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly chooser: Chooser,
  ) {
    bench.session.subscribe(() => {
      const isStill = !bench.session.runner.isRacing && !bench.session.runner.isSearching;
      if (isStill && this.hasTapeOpen) this.watched?.picture?.follow(bench.session);
    });
  }

  /** False once the student has opened another tape, or has edited the lesson's. */
  get hasTapeOpen(): boolean {
    return this.chooser.isLent && this.bench.tape.text === this.openedText;
  }

  /** Puts a lesson's tape into a new machine. The student's own texts stay on the shelf. */
  load({ files, text, monitor }: LessonTape): void {
    this.stop();
    // An example brings its published printout with it.
    const example = examples.find(({ name }) => name === files.join());
    const name = files.at(-1) ?? "";
    if (example) this.chooser.openExample(example.id);
    else this.chooser.openGiven(name, text, "", { monitor });
    this.chooser.mentionEdits([name]);
    this.openedText = this.bench.tape.text;
    this.bench.showCode(false);
  }

  /** Gives up any step that is under way. */
  stop(): void {
    this.presses++;
    this.done = null;
    this.watched = null;
  }

  /** Does a step. False if it was broken off. */
  async play(view: StepView): Promise<boolean> {
    const { tape, earlier } = view;
    const isNext = this.done?.view === earlier.at(-1) && this.done?.state === this.state();
    if (isNext) this.stop();
    else this.load(tape);
    const press = this.presses;
    for (const each of isNext ? [view] : [...earlier, view]) {
      this.watched = each;
      each.begin();
      for (const [index, command] of each.step.commands.entries()) {
        const replies = await this.obey(command, each, each === view);
        if (!replies || press !== this.presses) return false;
        each.showReplies(index, replies);
      }
      each.picture?.follow(this.bench.session);
      this.show(each.step);
      each.end();
    }
    this.done = { view, state: this.state() };
    return true;
  }

  /**
   * Gives a command to the debugger, and returns null if the student steps in. In a step with a
   * picture, `continue 5` is done as five times `continue`, so that the picture sees every stop.
   */
  private async obey(command: string, view: StepView, isShown: boolean): Promise<Reply[] | null> {
    const stops = view.picture ? Number(/^continue (\d+)$/.exec(command)?.[1] ?? 1) : 1;
    const isSlow = isShown && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const { session } = this.bench;
    // The tape has got another name if the student has a file with the lesson's name for it.
    const renamed = command.replace(`${view.tape.files.at(-1) ?? ""}:`, `${this.bench.tape.name}:`);
    const line = stops > 1 ? "continue" : renamed;
    let replies: Reply[] = [];
    for (let stop = 0; stop < stops; stop++) {
      if (stop > 0 && isSlow) {
        const before = this.state();
        await sleep(Math.min(longestBeat, longestShow / stops));
        if (this.state() !== before || this.watched !== view) return null;
      }
      const typed = replies.filter(({ kind }) => kind === "typed");
      const ownRevision = session.revision + 1;
      replies = [...typed, ...(await session.command(line, { waitForKeys: false }))];
      const wasPaused = replies.some(({ text }) => text.startsWith("Interrupted"));
      const wasReplaced = session.revision !== ownRevision || session.runner.request !== null;
      if (wasPaused || wasReplaced || !this.hasTapeOpen) return null;
    }
    return replies;
  }

  /** Brings into view the lines that the step lists, and the panel that it asks for. */
  private show({ commands, panel }: Step): void {
    const { desk, inspector } = this.bench;
    const listed = /^list (\d+)/m.exec(commands.join("\n"))?.[1];
    if (listed) this.bench.showLine(Number(listed));
    if (!panel) return;
    if (panel === "code") this.bench.showCode();
    else if (panel === "processes") desk.select(panel);
    else if (panel !== "lamps") inspector.select(panel);
    // On a small screen the panels scroll. The editor scrolls to its line in the next frame, so this waits for that.
    const element = byId(panelIds[panel]);
    requestAnimationFrame(() => setTimeout(() => element.scrollIntoView({ block: "nearest" })));
  }

  /** A text that changes whenever the student does something that a later step could notice. */
  private state(): string {
    const { revision, machine, breakpoints, runner } = this.bench.session;
    return JSON.stringify([this.hasTapeOpen, revision, machine?.time, breakpoints, runner.request]);
  }

  /** Runs the text that is in the editor. It gives what was printed, or else what went wrong. */
  async runStudentsProgram(): Promise<{ printout: string } | { trouble: string }> {
    const { session } = this.bench;
    if (this.bench.tape.language !== "algol") {
      return {
        trouble:
          "The text in the editor is not Algol. First press the step in this exercise, which opens the program to start from.",
      };
    }
    this.stop();
    this.bench.restart();
    if (!session.machine) {
      return { trouble: "The compiler has found a mistake. Its message stands under your text." };
    }
    const replies = await session.command("run");
    const machine = session.refresh();
    if (machine?.alarm) return { trouble: `Your program stopped with an alarm: ${machine.alarm}` };
    if (!machine?.ending) {
      const { stop } = session.runner;
      return stop === "breakpoint" || stop === "watchpoint"
        ? { trouble: `Your program stopped at a ${stop}. Remove it, and check again.` }
        : {
            trouble:
              "Your program was stopped before its end. Does it have a loop that never ends?",
          };
    }
    const typed = replies.filter(({ kind }) => kind === "typed").map(({ text }) => text);
    // The word that the machine types after every program is no part of the answer.
    return {
      printout: typed
        .join("")
        .replace(/end\s*$/, "")
        .trim(),
    };
  }
}
