// Draws a search that closes in on a number. The latest intervals stand under each other as bars, on
// the scale of the oldest of them, so the picture zooms in as the search goes on. Under the bars
// stand the two ends in digits, with those marked in which they agree.
import { make } from "../dom";
import type { Picture } from "./lesson";

export interface Interval {
  low: number;
  high: number;
  guess: number | undefined;
}

const barsShown = 6;
/** A real of the RC 4000 holds about so many. */
const significantDigits = 11;

const spelt = (number: number) => number.toPrecision(significantDigits).replace("-", "−");

/** Adds an interval, and drops those that do not hold it: the machine has gone back, or on to a new search. */
export function withInterval(seen: Interval[], next: Interval): Interval[] {
  const holdsNext = ({ low, high }: Interval) =>
    low <= next.low && next.high <= high && high - low > next.high - next.low;
  return [...seen.filter(holdsNext), next];
}

function bar({ low, high, guess }: Interval, scale: Interval): HTMLElement {
  const percent = (length: number) => `${(100 * length) / (scale.high - scale.low)}%`;
  const span = make("i", "span");
  span.style.left = percent(low - scale.low);
  span.style.width = percent(high - low);
  const row = make("div", "", span);
  if (guess !== undefined && low <= guess && guess <= high) {
    const mark = make("i", "guess");
    mark.style.left = percent(guess - scale.low);
    row.append(mark);
  }
  return row;
}

/** The length of the beginning that two texts share. */
function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

export function drawIntervals(seen: Interval[], names: Picture["expressions"]): HTMLElement[] {
  const shown = seen.slice(-barsShown);
  const [scale, latest] = [shown[0], shown.at(-1)];
  if (!scale || !latest) return [];

  const axis = make(
    "p",
    "",
    make("span", "", spelt(scale.low)),
    make("span", "", spelt(scale.high)),
  );
  const bars = make("div", "lesson-bars", axis, ...shown.map((each) => bar(each, scale)));
  bars.setAttribute("role", "img");
  bars.setAttribute("aria-label", "The latest intervals, each within the one before");

  const [low, high] = [spelt(latest.low), spelt(latest.high)];
  const shared = sharedLength(low, high);
  const end = (name: string, digits: string) => [
    make("dt", "", name),
    make("dd", "", make("b", "", digits.slice(0, shared)), digits.slice(shared)),
  ];
  const ends = make(
    "dl",
    "lesson-ends",
    ...end(names.low ?? "", low),
    ...end(names.high ?? "", high),
  );

  const dot = names.guess === undefined ? "" : `, and its dot is the guess ${names.guess}`;
  return [bars, ends, make("figcaption", "", `The lowest bar is the interval now${dot}.`)];
}
