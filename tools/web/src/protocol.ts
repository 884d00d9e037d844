// The calls that engine/calls.cpp answers. Times are in cycles of half a microsecond, addresses in
// bytes, and words are unsigned unless said otherwise.

export type Language = "algol" | "slang" | "binary";
export type Unit = "line" | "instruction" | "cycle";
export type Move = Unit | "over" | "out" | "run";
export type Stop =
  "arrived" | "breakpoint" | "watchpoint" | "alarm" | "needsInput" | "ended" | "beginning";

export interface Text {
  name: string;
  text: string;
}

export interface Diagnostic {
  severity: "error" | "warning" | "info";
  file: string;
  /** From 1; 0 stands for the whole file, or the whole line. */
  line: number;
  column: number;
  message: string;
  hint: string;
}

export interface Phase {
  name: string;
  cycles: number;
  /** For a store cycle: where, and the signed word that is read or written. */
  address: number | null;
  word: number;
}

export interface Operands {
  left: string;
  right: string;
  subtract: boolean;
}

/** The instruction, interrupt or autoload that comes next or is partly done. */
export interface Step {
  word: number | null;
  text: string;
  mnemonic: string;
  sentence: string;
  phases: Phase[];
  done: number;
  addition: Operands | null;
}

export interface Machine {
  w: number[];
  ic: number;
  ex: number;
  monitorMode: boolean;
  interruptsEnabled: boolean;
  /** This program's own clock. The next three include the job's earlier programs. */
  time: number;
  computing: number;
  waiting: number;
  instructions: number;
  storeWords: number;
  codeEnd: number;
  tapePosition: number;
  tapeLength: number;
  dataStart: number;
  punched: number;
  step: Step;
  line: number | null;
  loading: boolean;
  atBeginning: boolean;
  ending: string | null;
  hasNextProgram: boolean;
  /** Which program of the job this is, from 0. */
  program: number;
  /** It changes when keys or deposits are added to the run or dropped from it. */
  journalMark: string;
  hasNucleus: boolean;
  alarm: string | null;
}

export interface Variable {
  name: string;
  type: string;
  text: string;
  isUnassigned: boolean;
  address?: number;
  /** A spelling that gives a real's very bits. */
  real?: string;
  length?: number;
  /** The text is null for one that has not been assigned. */
  elements?: [subscripts: string, text: string | null][];
}

export interface Stack {
  frames: { name: string; line: number; own: boolean }[];
  variables: Variable[];
}

export interface StoredWord {
  address: number;
  word: number;
  text: string;
  target: string;
  part: string;
  line: number | null;
  catalogLine?: string;
}

export type LineTime = [line: number, cycles: number];

export interface Real {
  bits: string;
  fraction: number;
  exponent: number;
  exact: string;
  error: string;
}

/** 39 bits: one for overflow, the 36 of the fraction, and two guard bits. */
export interface Extended {
  bits: string;
  exponent: number;
}

type Stage = "left" | "right" | "alignedLeft" | "alignedRight" | "sum" | "normalised" | "rounded";

export interface Addition extends Record<Stage, Extended> {
  farApart: boolean;
  alignment: number;
  overflow: boolean;
  result: string;
}

export interface ComparedLine {
  /** From 1; 0 if only the other printout has it. */
  line: number;
  pieces: [text: string, differs: boolean][];
  /** Empty for an equal line without figures. */
  verdict: "same" | "different" | "";
}

export interface Comparison {
  ours: ComparedLine[];
  published: ComparedLine[];
  figures: number;
  equalFigures: number;
  allEqual: boolean;
}

export interface MatrixJob {
  order: number;
  text: string;
  data: string;
  storeWords: number;
}

/** It has one of the first four. It can be stored, and outlasts a compilation. */
export interface Breakpoint {
  line?: number;
  name?: string;
  addresses?: number[];
  watch?: string;
  condition?: string;
  disabled?: true;
  temporary?: true;
}

/** What the debugger's command line says. Only the typewriter's text may end within a line. */
export interface Reply {
  kind: "typed" | "answer" | "error";
  text: string;
}

/** A simple value has its text and one number. An array has its bounds, and its elements by rows. */
export interface Value {
  text: string;
  numbers: number[];
  bounds: [lower: number, upper: number][];
}

export type PaperPiece = [text: string, isKeys: boolean];

/** A program of the job, from 0, and a time on that program's clock. */
export interface Place {
  program: number;
  time: number;
}

/** Something that the user has done to the machine. */
export type Change = { time: number } & (
  | { kind: "keys"; keys: string }
  | { kind: "endOfInput" | "operatorKey" | "nextTape" }
  | { kind: "deposit"; address: number; word: number }
  | { kind: "registers"; registers: Record<string, number | boolean | null> }
);

/** With the tape and the settings, this decides the machine's state to the cycle. */
export interface Moment extends Place {
  /** One for each program. */
  journals: Change[][];
}

export type Activity = "loading" | "computing" | "typing" | "waiting";

/** The job's times at some point, and what the machine has mostly done since the sample before. */
export interface Sample {
  computing: number;
  waiting: number;
  activity: Activity;
}

export interface Survey {
  samples: Sample[];
  /** In the time of the whole job. */
  programStarts: number[];
  /** Null while there is more to do. */
  end: "ended" | "needsInput" | "horizon" | null;
}

/** Where a name parameter leads: to a variable in a frame, or to code that runs inside a frame. */
export interface Lead {
  kind: "variable" | "code" | "constant";
  text: string;
  frame: number | null;
}

export interface PicturedVariable {
  name: string;
  text: string;
  isUnassigned: boolean;
  leads?: Lead;
}

export interface PicturedFrame {
  /** The innermost is 0. */
  number: number;
  name: string;
  line: number;
  own: boolean;
  base: number;
  /** The frame to which the static link leads. */
  outer: number | null;
  variables: PicturedVariable[];
  moreVariables: number;
}

export interface StackPicture {
  depth: number;
  chosen: number;
  frames: PicturedFrame[];
}

export interface ProcessRow {
  name: string;
  kind: "loading" | "running" | "ready" | "waiting" | "ended" | "failed";
  state: string;
  line: number | null;
  queue: number;
  runTime: number;
  first: number;
  top: number;
}

export interface ProcessEvent {
  kind: "runs" | "sends" | "takesMessage" | "answers" | "takesAnswer" | "ends";
  time: number;
  process: string;
  /** Who is to get the message or the answer; empty for the other kinds. */
  to: string;
  buffer: number;
  text: string;
}

export interface Processes {
  processes: ProcessRow[];
  events: ProcessEvent[];
  /** How many events came before these, and who had the processor after them. */
  earlierEvents: number;
  firstRunner: string;
}

export interface Document {
  language: Language;
  source: Text;
  frames: number[];
  data: Text | null;
}

export interface Settings {
  storeWords: number;
  lowPrecision: boolean;
  /** As `--spill`. */
  spill?: boolean;
  /** As `--monitor`. */
  monitor?: boolean;
}

export interface Calls {
  open(document: Document & Settings): null;
  /** Goes to its beginning. False unless the programs before it have been run to their ends. */
  openProgram(which: { program: number }): boolean;
  /** These two begin a move that passes all breakpoints. */
  seek(place: { time: number }): null;
  seekTyped(character: { fromEnd: number }): null;
  /** Takes a count of code points from the paper's end, and gives one from its program's end. */
  findTyped(character: { fromEnd: number }): { program: number; fromEnd: number };
  journals(): Change[][];
  /** Goes to the job's beginning, with the moment's changes ahead. It refuses a malformed one. */
  replay(moment: Moment): Place;
  /** Goes on with the survey for a few milliseconds. The horizon is in computing time. */
  survey(limit: { horizon: number }): Survey;
  stackPicture(frames: { wanted: number[]; chosen: number | null }): StackPicture;
  /** Only for a run under the nucleus. */
  processes(events: { most: number }): Processes;
  /** The words that may follow the part of the line that is kept. */
  complete(start: { line: string }): { kept: string; words: string[] };
  /** The command that an empty line stands for. */
  repetition(): string;
  begin(move: { move: Move; backward: boolean }): null;
  advance(slice: { computing: number; until: number | null }): { event: Stop | null; time: number };
  cancel(): null;
  type(keys: { text: string }): null;
  closeInput(): null;
  operatorKey(): null;
  /** A command that moves is only begun, and `advance` carries it on. */
  command(command: { line: string }): { isMoving: boolean; backward: boolean; lacksKey: boolean };
  /** What the commands have said since the last call. */
  replies(): Reply[];
  /** Without a frame, in the innermost one that gives a value. Null where `print` would refuse. */
  evaluate(question: { expression: string; frame: number | null }): Value | null;
  breakpoints(): { number: number; stops: number[]; breakpoint: Breakpoint }[];
  /** Gives its number, or null if it has no place in the loaded program. */
  setBreakpoint(breakpoint: Breakpoint): number | null;
  removeBreakpoint(which: { number: number }): null;
  /** The first line from there on that has code. */
  locate(place: { line: number }): { line: number; address: number } | null;
  diagnostics(): Diagnostic[];
  /** Null unless a program is loaded. */
  machine(): Machine | null;
  stack(choice: { frame: number }): Stack;
  lineTimes(): LineTime[];
  words(range: { first: number; count: number; ahead: boolean }): StoredWord[];
  /** The text that `in` of the loaded program reads. */
  data(): string;
  reader(range: { first: number; count: number }): number[];
  printout(limit: { most: number }): string;
  /** The same, with the keys that were read in their places. */
  paper(limit: { most: number }): PaperPiece[];
  compare(printouts: { ours: string; published: string }): Comparison;
  punched(): number[];
  programTape(): number[];
  textTape(text: Text): number[];
  /** Null for a binary tape. */
  readFile(file: {
    name: string;
    octets: number[];
  }): { text: string; warnings: Diagnostic[] } | null;
  /** Without a job, the last diagnostic says why the file is not a matrix. */
  matrixJob(file: { name: string; octets: number[] }): {
    job: MatrixJob | null;
    diagnostics: Diagnostic[];
  };
  real(number: { text: string }): Real;
  addition(operands: Operands): Addition;
}
