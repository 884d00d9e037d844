// Checks of values that come from outside, from the browser's storage or from a link. Each gives a
// copy with only the known fields, or null if the value is not of its kind.
import type { Breakpoint, Language } from "./protocol";

/** What the user can change in a tape. */
export interface Content {
  language: Language;
  text: string;
  data: string;
  /** Of a binary tape. */
  frames: number[];
}

const languages: Language[] = ["algol", "slang", "binary"];
const mostBreakpoints = 1000;
const longestExpression = 1000;
const largestWord = 2 ** 24 - 1;

/** What is not an object has no fields. */
export function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? value : {};
}

function isWholeNumber(value: unknown, least: number, most: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
}

function isNumbers(value: unknown, largest: number): value is number[] {
  return Array.isArray(value) && value.every((each) => isWholeNumber(each, 0, largest));
}

function isExpression(value: unknown): value is string {
  return typeof value === "string" && value.length <= longestExpression;
}

export function checkedContent(value: unknown): Content | null {
  const { language: name, text, data, frames } = fieldsOf(value);
  const language = languages.find((each) => each === name);
  if (!language || typeof text !== "string" || typeof data !== "string") return null;
  return isNumbers(frames, 255) ? { language, text, data, frames } : null;
}

function checkedBreakpoint(value: unknown): Breakpoint | null {
  const { line, addresses, name, watch, condition, disabled, temporary } = fieldsOf(value);
  const breakpoint: Breakpoint = {};
  if (isWholeNumber(line, 1, largestWord)) breakpoint.line = line;
  if (isNumbers(addresses, largestWord) && addresses.length > 0) breakpoint.addresses = addresses;
  if (isExpression(name)) breakpoint.name = name;
  if (isExpression(watch)) breakpoint.watch = watch;
  if (Object.keys(breakpoint).length === 0) return null;

  if (isExpression(condition)) breakpoint.condition = condition;
  else if (condition !== undefined) return null;
  if (disabled === true) breakpoint.disabled = true;
  if (temporary === true) breakpoint.temporary = true;
  return breakpoint;
}

export function checkedBreakpoints(value: unknown): Breakpoint[] | null {
  if (!Array.isArray(value) || value.length > mostBreakpoints) return null;
  const breakpoints = value.map(checkedBreakpoint);
  return breakpoints.every((each) => each !== null) ? breakpoints : null;
}
