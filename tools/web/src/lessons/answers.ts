// Judges an answer to an exercise. What matters is the number or the word that the student means,
// and not how it is spelt.
import type { Exercise } from "./lesson";

export interface Verdict {
  isRight: boolean;
  feedback: string;
}

const numberWords = "zero one two three four five six seven eight nine ten eleven twelve".split(
  " ",
);

/**
 * Without capitals, spaces or a full stop at the end, and with the keyboard's minus. A space between
 * two digits stays unless a group of three follows, so `4 454` is one number and `4 5` is two.
 */
const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\.\s*$/, "")
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)| (?=\d{3}(?!\d))/g, "")
    .replace(/[−–]/g, "-");

/**
 * The numbers that a text may mean. There can be two, as a comma may part the thousands or stand for
 * the point. A name before the number, as in `w1 = 42`, and a unit after it are passed over.
 */
function readings(text: string): number[] {
  const bare = plain(text).replace(/^.*=|^(about|~|≈)/, "");
  if (/^0(x[\da-f]+|o[0-7]+|b[01]+)$/.test(bare)) return [Number(bare)];
  const firstWord = /^[a-z]+/.exec(text.trim().toLowerCase())?.[0] ?? "";
  if (numberWords.includes(firstWord)) return [numberWords.indexOf(firstWord)];

  // Algol writes the exponent of 1.5e3 as 1.5'3.
  const digits = bare.replace(/\p{L}+$/u, "").replace("'", "e");
  const spellings = [digits.replace(",", ".")];
  if (/^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/.test(digits)) spellings.push(digits.replaceAll(",", ""));
  return spellings.filter((each) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(each)).map(Number);
}

/** Whether the student's text means the answer that the lesson has written down. */
export function means(text: string, answer: string, within: number): boolean {
  if (plain(text) === plain(answer)) return true;
  return readings(text).some((number) => Math.abs(number - Number(answer)) <= within);
}

/** A program may print words around its answer, as long as it prints no other number. */
export function judgePrintout(exercise: Exercise, printout: string): Verdict {
  const whole = judge(exercise, printout);
  const [number, another] = printout.match(/-?\d*\.?\d+('[+-]?\d+)?/g) ?? [];
  return whole.isRight || !number || another ? whole : judge(exercise, number);
}

export function judge(exercise: Exercise, text: string): Verdict {
  const { right, within, remarks, hint } = exercise;
  const foreseen = remarks.find(({ answer }) => means(text, answer, within));
  if (right.some((answer) => means(text, answer, within))) {
    return { isRight: true, feedback: `That is right. ${foreseen?.feedback ?? ""}`.trim() };
  }
  const wantsNumber = exercise.form === "answer" && readings(right[0] ?? "").length > 0;
  if (!foreseen && wantsNumber && readings(text).length === 0) {
    return { isRight: false, feedback: "The answer is a single number. Write it in digits." };
  }
  return { isRight: false, feedback: `Not yet. ${foreseen?.feedback ?? hint}` };
}
