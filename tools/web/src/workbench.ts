// Ties the editors and the panels to the session.
import { byId, onClick } from "./dom";
import { SourceEditor } from "./editor/source-editor";
import type { Engine } from "./engine";
import { showClock } from "./panels/clock";
import { CodePanel } from "./panels/code";
import { DataPanel } from "./panels/data";
import { showInstruction } from "./panels/instruction";
import { MessagesPanel } from "./panels/messages";
import { ReaderPanel } from "./panels/reader";
import { RealsPanel } from "./panels/reals";
import { RegistersPanel } from "./panels/registers";
import { StorePanel } from "./panels/store";
import { TypewriterPanel } from "./panels/typewriter";
import { VariablesPanel } from "./panels/variables";
import type { Breakpoint, Diagnostic, Language } from "./protocol";
import { fullSpeed, type Speed } from "./runner";
import { dataName, remark, Session } from "./session";
import type { Settings } from "./settings";
import type { Tape } from "./shelf";
import { Tabs } from "./tabs";

/** In milliseconds: from a key to compiling, and between two drawings of a running program's text. */
const compileDelay = 350;
const slowPanelInterval = 100;

const lossWarning = remark(
  "warning",
  "the browser will not store this text, so download it before you leave the page",
);

/** The panels were drawn, the user changed the text or the data, or another tape was opened. */
type Happening = "draw" | "edit" | "open";

export class Workbench {
  readonly session: Session;
  readonly desk = new Tabs(["source", "data", "reals"], () => {
    this.catchUp();
    this.redraw();
  });
  readonly inspector = new Tabs(["variables", "store"], () => this.redraw());

  private readonly source = new SourceEditor(byId("source"), {
    onEdit: (newLineOf) => this.edited(newLineOf),
    onCursor: (line) => this.code.showLine(line),
    onGutter: (line) => this.toggleLine(line),
  });
  private readonly data = new DataPanel({
    onEdit: () => this.edited(),
    onEditOfJob: (offset, text) => this.source.replace(text, offset),
  });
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
  private isAtRisk = false;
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
    this.typewriter = new TypewriterPanel(this.session);
    this.code = new CodePanel(engine, {
      onLine: (line) => this.source.moveCursor(line),
      onBreakpoint: ({ address }) => this.session.toggleAddress(address),
    });
    this.variables = new VariablesPanel(this.session, {
      onLine: (line) => this.source.moveCursor(line),
      onReal: (spelling) => this.showReal(spelling),
      onAddress: (address) => {
        this.showAddress(address);
        this.inspector.focus();
      },
    });
    onClick("code-toggle", () => {
      this.showCode(!this.isShowingCode || this.desk.current !== "source");
      this.desk.select("source");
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

  open(tape: Tape, settings: Settings, breakpoints: Breakpoint[]): void {
    this.tape = tape;
    this.notices = [];
    this.source.open(tape.text, tape.language);
    this.data.open(tape.data);
    // No line of the old text is left, and the new breakpoints are not for the old program.
    this.session.followEdit(() => null);
    this.session.breakpoints = breakpoints;
    this.session.settings = settings;
    this.restart();
    this.desk.select("source");
    if (tape.language !== "algol" || this.session.runner.unit !== "line") this.showCode();
    if (tape.published) this.showMainProgram();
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
    this.session.load(this.tape);
    const hasJob = this.session.machine !== null && this.tape.language === "algol";
    this.data.follow(this.source.text, hasJob ? this.engine.call("data") : "");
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

  /** Says, for as long as it is so, that the text will not outlast the page. */
  warnOfLoss(isAtRisk: boolean): void {
    if (isAtRisk === this.isAtRisk) return;
    this.isAtRisk = isAtRisk;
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

  /** Opens or closes the machine code beside the text. */
  showCode(isShown = true): void {
    if (this.isShowingCode === isShown) return;
    byId("code-pane").hidden = !isShown;
    byId("code-toggle").setAttribute("aria-pressed", String(isShown));
    this.code.showLine(this.source.cursorLine);
    this.redraw();
  }

  private get isShowingCode(): boolean {
    return !byId("code-pane").hidden;
  }

  /** A 1970 job begins with errata and a long procedure. Its short main program is the way in. */
  private showMainProgram(): void {
    const lines = this.tape.text.split("\n");
    const command = lines.findLastIndex((line) => /^\w+ *= *algol\b/.test(line));
    if (command < 0) return;
    this.source.startAt(command + 1);
    this.code.showLine(command + 1);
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

  private edited(newLineOf: (line: number) => number | null = (line) => line): void {
    this.tape = { ...this.tape, text: this.source.text, data: this.data.ownText };
    this.notices = [];
    this.session.runner.forget();
    this.session.followEdit(newLineOf);
    this.source.showBreakpoints(this.session.breakpointLines);
    clearTimeout(this.compileTimer ?? 0);
    this.compileTimer = window.setTimeout(() => this.restart(), compileDelay);
    this.tell("edit");
  }

  private toggleLine(line: number): void {
    this.catchUp();
    this.session.toggleLine(line);
  }

  private goTo({ file, line, column }: Diagnostic): void {
    const editor = file === dataName ? this.data.editor : this.source;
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

    if (runner.isFlatOut) this.variables.hideDuringRun();
    else this.variables.show(machine);
    const isIdle = this.inspector.current === "variables" && this.variables.isEmpty;
    if (!runner.isRacing || this.inspector.current === "store")
      byId("inspector").classList.toggle("idle", isIdle);
    byId("inspector").dataset.tab = this.inspector.current;
    const warnings = this.isAtRisk ? [lossWarning] : [];
    this.messages.show([...warnings, ...this.notices, ...diagnostics], machine?.alarm ?? "");
    if (diagnostics !== this.drawn.diagnostics) {
      this.source.showDiagnostics(diagnostics.filter(({ file }) => file === this.tape.name));
      this.data.editor.showDiagnostics(diagnostics.filter(({ file }) => file === dataName));
    }
    this.source.showBreakpoints(this.session.breakpointLines);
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
