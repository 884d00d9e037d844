// Ties the editors and the panels to the session.
import { lineNumbers, placeholder } from "@codemirror/view";
import { byId, onClick } from "./dom";
import { Editor } from "./editor/editor";
import { SourceEditor } from "./editor/source-editor";
import type { Engine } from "./engine";
import { showClock } from "./panels/clock";
import { CodePanel } from "./panels/code";
import { showInstruction } from "./panels/instruction";
import { MessagesPanel } from "./panels/messages";
import { ReaderPanel } from "./panels/reader";
import { RealsPanel } from "./panels/reals";
import { RegistersPanel } from "./panels/registers";
import { StorePanel } from "./panels/store";
import { TypewriterPanel } from "./panels/typewriter";
import { VariablesPanel } from "./panels/variables";
import type { Diagnostic, Language, StoredWord } from "./protocol";
import { fullSpeed, type Speed } from "./runner";
import { dataName, Session } from "./session";
import type { Tape } from "./shelf";
import { Tabs } from "./tabs";

/** In milliseconds: from a key to compiling, and between two drawings of a running program's text. */
const compileDelay = 350;
const slowPanelInterval = 100;

const dataNote =
  "What “in” reads. While this is empty, it reads what follows the program in the source.";

const toggled = (list: number[], item: number): number[] =>
  list.includes(item) ? list.filter((each) => each !== item) : [...list, item];

/** The panels were drawn, the user changed the text or the data, or another tape was opened. */
type Happening = "draw" | "edit" | "open";

export interface Breakpoints {
  lines: number[];
  addresses: number[];
}

export class Workbench {
  readonly session: Session;
  readonly desk = new Tabs(["source", "data", "reals"], () => this.redraw());
  readonly inspector = new Tabs(["variables", "store"], () => this.redraw());

  private readonly source = new SourceEditor(byId("source"), {
    onEdit: () => this.edited(),
    onCursor: (line) => this.code.showLine(line),
    onGutter: (line) => this.toggleLine(line),
  });
  private readonly data = new Editor(byId("data"), "Data", () => this.edited());
  private readonly messages = new MessagesPanel((diagnostic) => this.goTo(diagnostic));
  private readonly registers = new RegistersPanel();
  private readonly code: CodePanel;
  private readonly store: StorePanel;
  private readonly variables: VariablesPanel;
  private readonly reader: ReaderPanel;
  private readonly reals: RealsPanel;
  private readonly typewriter: TypewriterPanel;

  private readonly listeners: Record<Happening, (() => void)[]> = { draw: [], edit: [], open: [] };
  private chosenSpeed = fullSpeed;
  private notices: Diagnostic[] = [];
  private compileTimer: number | null = null;
  private frameRequest = 0;
  /** What has been drawn, so that only news moves the view. */
  private drawn = { at: 0, time: -1, diagnostics: [] as Diagnostic[] };

  constructor(
    readonly engine: Engine,
    public tape: Tape,
  ) {
    this.session = new Session(engine, () => this.changed());
    this.store = new StorePanel(engine);
    this.reader = new ReaderPanel(engine);
    this.reals = new RealsPanel(engine);
    this.typewriter = new TypewriterPanel(engine, () => this.session.runner.resume());
    this.code = new CodePanel(engine, {
      onLine: (line) => this.source.moveCursor(line),
      onBreakpoint: (word) => this.toggleWord(word),
    });
    this.variables = new VariablesPanel(engine, {
      onLine: (line) => this.source.moveCursor(line),
      onReal: (spelling) => this.showReal(spelling),
      onAddress: (address) => {
        this.showAddress(address);
        this.inspector.focus();
      },
    });
    onClick("show-addition", () => {
      this.desk.select("reals");
      this.redraw();
    });
  }

  on(happening: Happening, listener: () => void): void {
    this.listeners[happening].push(listener);
  }

  get speed(): Speed {
    return this.chosenSpeed;
  }

  set speed(speed: Speed) {
    this.chosenSpeed = speed;
    this.session.runner.setSpeed(speed);
    this.tell("draw");
  }

  get breakpoints(): Breakpoints {
    return { lines: this.source.breakpoints, addresses: this.session.addressBreakpoints };
  }

  set breakpoints({ lines, addresses }: Breakpoints) {
    this.source.breakpoints = lines;
    this.session.setBreakpoints({ lines: this.source.breakpoints, addresses });
    this.draw();
  }

  open(tape: Tape): void {
    this.tape = tape;
    this.notices = [];
    this.source.open(tape.text, tape.language);
    this.data.load(tape.data, [lineNumbers(), placeholder(dataNote)]);
    this.desk.select("source");
    this.session.setBreakpoints({ addresses: [] });
    this.restart();
    this.tell("open");
  }

  /** Changes the open tape as an edit that can be undone. */
  change({ text, data, language }: { text: string; data: string; language: Language }): void {
    this.tape = { ...this.tape, language };
    this.source.setLanguage(language);
    this.source.replace(text);
    this.data.replace(data);
    this.edited();
    this.restart();
  }

  /** Back to the autoload key, with the text as it is now. */
  restart(): void {
    clearTimeout(this.compileTimer ?? 0);
    this.compileTimer = null;
    this.variables.show(null);
    this.session.setBreakpoints({ lines: this.source.breakpoints });
    this.session.load(this.tape);
    this.showFirstCode();
    this.code.showLine(this.source.cursorLine);
  }

  /** Compiles at once any edit that is waiting for it. */
  catchUp(): void {
    if (this.compileTimer !== null) this.restart();
  }

  /** Messages that are not the session's. They last until the next edit or tape. */
  notify(notices: Diagnostic[]): void {
    this.notices = notices;
    this.draw();
  }

  get isShowingData(): boolean {
    return this.desk.current === "data";
  }

  /** Puts the cursor on a line of the text, and shows its machine code. */
  showLine(line: number): void {
    this.desk.select("source");
    this.source.moveCursor(line);
    this.code.showLine(line);
  }

  showAddress(address: number): void {
    this.inspector.select("store");
    this.store.goTo(address);
  }

  showReal(spelling: string): void {
    this.reals.showReal(spelling);
    this.desk.select("reals");
  }

  toggleBreakpoint(): void {
    if (this.code.hasFocus) this.code.toggleSelected();
    else this.toggleLine(this.source.cursorLine);
  }

  /** A job's heading and commands come before the first text that has code. */
  private showFirstCode(): void {
    if (!this.session.machine) return;
    for (const [index, text] of this.tape.text.split("\n").entries()) {
      if (index > 0 && !text.includes("begin")) continue;
      const found = this.engine.call("locate", { line: index + 1 });
      if (found) {
        this.code.showAddress(found.address);
        return;
      }
    }
  }

  private edited(): void {
    this.tape = { ...this.tape, text: this.source.text, data: this.data.text };
    this.notices = [];
    this.session.runner.forget();
    this.session.setBreakpoints({ addresses: [] });
    clearTimeout(this.compileTimer ?? 0);
    this.compileTimer = window.setTimeout(() => this.restart(), compileDelay);
    this.tell("edit");
  }

  /** A breakpoint on a line without code goes to the next that has some. */
  private toggleLine(clicked: number): void {
    this.catchUp();
    const lines = this.source.breakpoints;
    const found = this.session.machine && this.engine.call("locate", { line: clicked });
    this.source.breakpoints = toggled(
      lines,
      lines.includes(clicked) ? clicked : (found?.line ?? clicked),
    );
    this.session.setBreakpoints({ lines: this.source.breakpoints });
    this.draw();
  }

  private toggleWord({ address, line }: StoredWord): void {
    const addresses = this.session.addressBreakpoints;
    if (line !== null && this.session.stops.includes(address) && !addresses.includes(address)) {
      this.toggleLine(line);
    } else {
      this.session.setBreakpoints({ addresses: toggled(addresses, address) });
      this.draw();
    }
  }

  private goTo({ file, line, column }: Diagnostic): void {
    const editor = file === dataName ? this.data : this.source;
    this.desk.select(file === dataName ? "data" : "source");
    editor.moveCursor(line, column);
    editor.focus();
  }

  private changed(): void {
    cancelAnimationFrame(this.frameRequest);
    if (this.session.runner.isMoving) {
      this.tell("draw");
      this.frameRequest = requestAnimationFrame(() => this.draw());
    } else {
      this.draw();
    }
  }

  private tell(happening: Happening): void {
    for (const listener of this.listeners[happening]) listener();
  }

  /** Draws everything anew, as a panel that was hidden has not followed the machine. */
  redraw(): void {
    this.drawn.time = -1;
    this.draw();
  }

  private draw(): void {
    const { session } = this;
    const { runner } = session;
    if (runner.isSearching) return;
    const machine = session.refresh();
    this.registers.show(machine);
    this.reader.show(machine);
    showInstruction(machine);
    showClock(machine);
    this.typewriter.show({
      published: this.tape.published,
      isOpen: session.isOpen,
      isMoving: runner.isMoving,
      isFinal: machine !== null && machine.ending !== null,
    });
    byId("typewriter").classList.toggle("unstarted", machine?.atBeginning === true);
    this.typewriter.showKeyboard(runner.stop === "needsInput", runner.request !== null);
    if (!runner.isMoving || performance.now() - this.drawn.at > slowPanelInterval)
      this.drawProgram();
    this.tell("draw");
  }

  private drawProgram(): void {
    const { machine, diagnostics, runner, stops } = this.session;
    const inAlarm = machine !== null && machine.alarm !== null;
    const isOver = machine !== null && machine.ending !== null && !inAlarm;
    const isWatchable = machine !== null && !machine.atBeginning && !isOver && !runner.isRacing;
    const follow = isWatchable && machine.time !== this.drawn.time;

    this.variables.show(machine);
    const isIdle = this.inspector.current === "variables" && this.variables.isEmpty;
    if (!runner.isRacing || this.inspector.current === "store")
      byId("inspector").classList.toggle("idle", isIdle);
    byId("inspector").dataset.tab = this.inspector.current;
    this.messages.show([...this.notices, ...diagnostics], machine?.alarm ?? "");
    if (diagnostics !== this.drawn.diagnostics) {
      this.source.showDiagnostics(diagnostics.filter(({ file }) => file === this.tape.name));
      this.data.showDiagnostics(diagnostics.filter(({ file }) => file === dataName));
    }
    this.source.showTimes(machine ? this.engine.call("lineTimes") : []);
    this.source.showCurrentLine(isWatchable ? machine.line : null, inAlarm, follow);
    this.code.breakpoints = new Set(stops);
    this.code.show(machine, follow);
    if (follow && machine.ending !== null && machine.line !== null)
      this.code.showLine(machine.line);
    this.store.show(machine, follow);
    if (follow && machine.step.addition && this.desk.current === "reals") {
      this.reals.showAddition(machine.step.addition);
    }
    this.drawn = { at: performance.now(), time: isWatchable ? machine.time : -1, diagnostics };
  }
}
