// What the tour says, scene by scene, and how fast the machine runs meanwhile. The facts are those of
// the manual. The figures come from the machine and from its tape.
import { make } from "../dom";
import { duration, grouped } from "../format";
import type { Machine } from "../protocol";
import { fullSpeed, speeds, type Speed } from "../runner";
import type { Tape } from "../shelf";

export interface Progress {
  machine: Machine;
  /** What the typewriter has typed so far. */
  printout: string;
}

export interface Scene {
  title: string;
  text(machine: Machine): string;
  figure?(tape: Tape): HTMLElement;
  /** The id of the part of the page that the scene is about. */
  subject: string;
  /** How the line of the text begins that is to be in sight. */
  line?: string;
  /** How far the machine must have come when the scene begins, and when it is over. */
  from: Stage;
  to: Stage;
  speed(progress: Progress): Speed;
}

/** What the machine is doing. Each stage follows the one before it. */
export enum Stage {
  loading,
  computing,
  typing,
  finished,
}

export function stageOf({ machine, printout }: Progress): Stage {
  if (machine.ending !== null) return Stage.finished;
  if (machine.loading) return Stage.loading;
  return printout === "" ? Stage.computing : Stage.typing;
}

/** The example that the tour runs, and the order of its matrix. */
export const example = "order5";
const order = 5;

/** So many times the speed of 1970. */
const times = (factor: number): Speed => speeds.find((each) => each.factor === factor) ?? fullSpeed;

/** The job's data ends with the lower triangle of the matrix, a row to a line. */
function matrixOf({ text, data }: Tape): HTMLElement {
  const lines = `${text}\n${data}`.trim().split("\n").slice(-order);
  const triangle = lines.map((line) => line.trim().split(/\s+/));
  const rows = triangle.map((row, i) => triangle.map((other, j) => row[j] ?? other[i]).join(" "));
  const figure = make("pre", "tour-matrix", rows.join("\n"));
  figure.setAttribute("role", "img");
  figure.setAttribute("aria-label", `The matrix, by rows: ${rows.join("; ")}`);
  return figure;
}

export const welcome = {
  title: "This is the RC 4000, a Danish computer of 1969",
  text:
    "Regnecentralen built it. It read its programs from punched paper tape, and answered on a " +
    "typewriter. Take a minute to watch it run a program of 1970.",
};

export const scenes: Scene[] = [
  {
    title: "The tape is read into an empty machine",
    text: ({ tapeLength }) =>
      `Each row of holes is a frame, and this tape has ${grouped(tapeLength)}. Four frames make a ` +
      "word of 24 bits, like a row of the lamps. The first words are a tiny program that reads " +
      "the rest. We start at a hundredth of the reader’s speed, and then go faster and faster.",
    subject: "console",
    from: Stage.loading,
    to: Stage.computing,
    speed({ machine: { tapePosition, dataStart } }) {
      if (tapePosition < 80) return times(0.01);
      if (tapePosition < 600) return times(0.1);
      // The end comes slowly again, so that the machine can be paused before it has computed much.
      return times(tapePosition < 5000 || tapePosition > dataStart - 2500 ? 1 : 10);
    },
  },
  {
    title: "householder finds the eigenvalues of a matrix",
    text: () =>
      "A matrix turns most vectors, but some it only stretches. Those are its eigenvectors, and " +
      "the factors are its eigenvalues. This Algol procedure, from Helge Elbrønd Jensen’s report " +
      "of 1970, is asked for the greatest three of the matrix shown here.",
    figure: matrixOf,
    subject: "desk",
    line: "procedure householder",
    from: Stage.computing,
    to: Stage.typing,
    speed: () => times(0.1),
  },
  {
    title: "The digits arrive, beside those of 1970",
    text: () =>
      "On the left is what the machine types now, and on the right what the report printed. " +
      "The eigenvalues come at the typewriter’s own pace, and then we hurry it on. Every digit is " +
      "computed anew, though two rounding rules of our library were chosen to fit the report.",
    subject: "typewriter",
    from: Stage.computing,
    to: Stage.finished,
    speed: ({ printout }) => times(printout.includes("Eigenvectors") ? 10 : 1),
  },
  {
    title: "Now it is your turn",
    text: ({ computing, waiting }) =>
      `The machine computed for ${duration(computing)}, and waited ${duration(waiting)} for its ` +
      "devices. Point at any term on the page, or tap it, to learn what it means. The first " +
      "lesson assumes nothing, and Help has the language and this tour.",
    subject: "typewriter",
    from: Stage.finished,
    to: Stage.finished,
    speed: () => fullSpeed,
  },
];
