// Numbers and times for people.

export const cyclesPerSecond = 2_000_000;

export const grouped = (count: number): string => count.toLocaleString("en");
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
export const signed = (word: number): number => (word << 8) >> 8;
export const octal = (word: number): string => word.toString(8).padStart(8, "0");

/** To the microsecond, as `--stats` has it. */
export function seconds(cycles: number): string {
  return (Math.ceil(cycles / 2) / 1e6).toFixed(6);
}

/** To the cycle: `12.345 678 5`. */
export function clockFace(cycles: number): string {
  return (cycles / cyclesPerSecond).toFixed(7).replace(/(\d{3})(\d{3})(\d)$/, "$1 $2 $3");
}

/** To about three digits, in the unit that suits. */
export function duration(cycles: number): string {
  const micro = cycles / 2;
  if (micro < 999.5) return `${micro < 100 ? micro : Math.round(micro)} µs`;
  const [size, unit] = micro < 999_500 ? [micro / 1e3, "ms"] : [micro / 1e6, "s"];
  return `${size < 100 ? size.toPrecision(3) : Math.round(size)} ${unit}`;
}
