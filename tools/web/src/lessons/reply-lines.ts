// Fits the debugger's replies into the lesson's narrow column. They are laid out for a wide window,
// with long runs of spaces between their columns.
import { make } from "../dom";
import type { Reply } from "../protocol";

/** The kinds of line that stand in columns: a program's text, a timed step, a word of the store, a process. */
const tables = [/^\d+ {2}/, /^(=>)? +\d+\.\d /, /^(=>)? +\d+:? /, /^.. \w+ +(area|\d+-\d+) /];

/** A line that tells where the machine has stopped, with all the parameters of the procedure. */
const place = /^[^#].*\) at \S+:\d+$/;

/** Cuts a run of spaces down to two wherever all the lines of its kind have one, so that they stay aligned. */
function narrowed(line: string, lines: string[]): string {
  const table = tables.find((pattern) => pattern.test(line));
  if (!table) return line;
  const rows = lines.filter((each) => table.test(each));
  const isBlank = (column: number) => rows.every((row) => (row[column] ?? " ") === " ");
  const isSpare = (column: number) => [column - 2, column - 1, column].every(isBlank);
  return line.replace(/ /g, (space, column: number) => (isSpare(column) ? "" : space));
}

/** One element for each line. An answer begins a new line, even if the typewriter had not finished its own. */
export function replyLines(replies: Reply[]): HTMLElement[] {
  let text = "";
  for (const reply of replies) {
    if (reply.kind !== "typed" && /[^\n]$/.test(text)) text += "\n";
    text += reply.text;
  }
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  const answers = replies.flatMap((reply) =>
    reply.kind === "typed" ? [] : reply.text.split("\n"),
  );
  return lines.map((line) => {
    const shown = answers.includes(line) ? narrowed(line, answers) : line;
    const element = make("span", "", `${shown}\n`);
    if (place.test(line)) Object.assign(element, { className: "place", title: line });
    return element;
  });
}
