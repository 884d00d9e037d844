// What a lesson is made of. lessons.js makes these from docs/lessons/ when the page is built.

export interface Lesson {
  /** The name of its file, by which a link opens it. */
  id: string;
  number: number;
  title: string;
  /** As HTML. */
  summary: string;
  /** One for each time that the lesson starts the machine afresh. */
  tapes: LessonTape[];
  parts: Part[];
}

export interface LessonTape {
  /** The names of the files that the text is joined from. */
  files: string[];
  text: string;
  /** Whether it runs under the nucleus. */
  monitor: boolean;
}

export type Part = Prose | Step | Exercise;

export interface Prose {
  kind: "prose";
  html: string;
}

/** Commands for the debugger. They go on from where the earlier steps on the same tape left off. */
export interface Step {
  kind: "step";
  /** An index into the lesson's tapes. */
  tape: number;
  loadsTape: boolean;
  commands: string[];
  /** The part of the page that the step brings into view. */
  panel: "lamps" | "code" | "variables" | "stack" | "processes" | null;
  picture: Picture | null;
}

export interface Picture {
  kind: "matrix" | "interval";
  /** What to read from the machine, by the part that each plays in the picture. */
  expressions: Partial<Record<string, string>>;
  /** The lines of the program in which the expressions mean what the picture takes them for. */
  lines: [first: number, last: number] | null;
}

export interface Exercise {
  kind: "exercise";
  title: string;
  question: Part[];
  /** The student types an answer, picks one from the question's list, or writes a program that prints it. */
  form: "answer" | "choice" | "prints";
  /** Any of these is right, and so is a number that lies `within` so much of one. */
  right: string[];
  within: number;
  /** What to say to the answers that the lesson has foreseen. Any other wrong one gets the hint. */
  remarks: { answer: string; feedback: string }[];
  hint: string;
  solution: Part[];
}
