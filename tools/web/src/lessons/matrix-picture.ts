// Draws a matrix as a table in which a larger number has a stronger colour, so that zeros stand out.
import { make } from "../dom";
import type { Value } from "../protocol";

/** An array of two dimensions is taken as it is. One of one is the lower triangle of a symmetric matrix. */
function rowsOf({ numbers, bounds }: Value): number[][] {
  const [, columns] = bounds;
  const width = columns
    ? columns[1] - columns[0] + 1
    : Math.floor((Math.sqrt(8 * numbers.length + 1) - 1) / 2);
  const height = columns ? numbers.length / width : width;
  const place = (row: number, column: number): number => {
    if (columns) return row * width + column;
    const [longer, shorter] = row > column ? [row, column] : [column, row];
    return (longer * (longer + 1)) / 2 + shorter;
  };
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => numbers[place(row, column)] ?? 0),
  );
}

/**
 * Householder's method finishes the rows from the last upwards. It does not store the zeros of a
 * finished row, but uses their words for other things, and it keeps the element beside the diagonal
 * in another array. This puts the matrix together again.
 */
function restoreFinishedRows(rows: number[][], finished: number, beside: number[]): void {
  const firstFinished = rows.length - finished;
  for (const [row, numbers] of rows.entries()) {
    for (const column of numbers.keys()) {
      const outer = Math.max(row, column);
      if (outer < firstFinished || row === column) continue;
      numbers[column] = Math.abs(row - column) === 1 ? (beside[outer] ?? 0) : 0;
    }
  }
}

function cell(number: number, largest: number): HTMLElement {
  const digits = Number.isInteger(number) ? String(number) : number.toFixed(2);
  const element = make("td", number === 0 ? "zero" : "", digits.replace("-", "−"));
  element.style.setProperty("--weight", String(Math.sqrt(Math.abs(number) / largest)));
  return element;
}

export function drawMatrix(matrix: Value, finished: number, beside: Value | null): HTMLElement[] {
  const rows = rowsOf(matrix);
  if (beside) restoreFinishedRows(rows, finished, beside.numbers);
  const all = rows.flat();
  const largest = Math.max(Number.MIN_VALUE, ...all.map(Math.abs));
  const body = rows.map((row) => make("tr", "", ...row.map((number) => cell(number, largest))));
  const zeros = all.filter((number) => number === 0).length;
  return [
    make("table", "lesson-matrix", make("tbody", "", ...body)),
    make("figcaption", "", `The matrix now. Of its ${all.length} numbers, ${zeros} are zero.`),
  ];
}
