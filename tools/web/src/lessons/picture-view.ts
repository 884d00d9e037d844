// A picture under a step. The lesson names the variables that it shows, and the picture reads them
// from the machine's store each time that the machine stops, for as long as its step is the latest.
import { make } from "../dom";
import type { Value } from "../protocol";
import type { Session } from "../session";
import { drawIntervals, type Interval, withInterval } from "./interval-picture";
import type { Picture } from "./lesson";
import { drawMatrix } from "./matrix-picture";

export class PictureView {
  readonly element = make("figure", "lesson-picture");
  /** The intervals that have been seen, each within the one before. */
  private intervals: Interval[] = [];

  constructor(
    private readonly picture: Picture,
    private readonly before: () => PictureView | null,
  ) {
    // A picture may change several times a second, which is too often to be read aloud.
    this.element.setAttribute("aria-live", "off");
  }

  /** Goes on from what the picture of an earlier step has seen. */
  begin(): void {
    this.intervals = this.before()?.intervals ?? [];
  }

  /** Where the variables cannot be read, or mean something else, the picture stays as it is. */
  follow(session: Session): void {
    const { kind, expressions, lines } = this.picture;
    const line = session.machine?.line ?? 0;
    if (lines && (line < lines[0] || line > lines[1])) return;
    const read = (part: string): Value | null => {
      const expression = expressions[part];
      return expression === undefined ? null : session.evaluate(expression);
    };
    const number = (part: string) => read(part)?.numbers[0];

    if (kind === "matrix") {
      const matrix = read("of");
      if (!matrix) return;
      this.element.replaceChildren(...drawMatrix(matrix, number("finished") ?? 0, read("beside")));
    } else {
      const [low, high] = [number("low"), number("high")];
      if (low === undefined || high === undefined || low >= high) return;
      this.intervals = withInterval(this.intervals, { low, high, guess: number("guess") });
      this.element.replaceChildren(...drawIntervals(this.intervals, expressions));
    }
  }
}
