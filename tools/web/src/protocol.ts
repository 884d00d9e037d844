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
  alarm: string | null;
}

export interface Variable {
  name: string;
  type: string;
  text: string;
  address?: number;
  /** A spelling that gives a real's very bits. */
  real?: string;
  length?: number;
  elements?: [subscripts: string, text: string][];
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

/** It has a line, addresses or a watched expression. It can be stored, and outlasts a compilation. */
export interface Breakpoint {
  line?: number;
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
  nextProgram(): null;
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
