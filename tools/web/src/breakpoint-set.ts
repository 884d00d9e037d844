// The one set of breakpoints and watchpoints, which the margins and the command line share.
//
// The engine has only those that fit the program in its machine, and loses them with that program.
// This set outlasts compilations, and also holds those that have no place just now: all of them while
// the text has errors, and a watchpoint whose variable is not in scope. Commands change the engine's list, and
// read() brings their changes here.
import type { Engine } from "./engine";
import type { Breakpoint } from "./protocol";

interface Entry {
  breakpoint: Breakpoint;
  /** The engine's number for it, or null while the engine does not have it. */
  number: number | null;
  stops: number[];
}

const entryFor = (breakpoint: Breakpoint): Entry => ({ breakpoint, number: null, stops: [] });

export class BreakpointSet {
  private entries: Entry[] = [];
  private isAttached = false;

  constructor(private readonly engine: Engine) {}

  get all(): Breakpoint[] {
    return this.entries.map(({ breakpoint }) => breakpoint);
  }

  get stops(): number[] {
    return this.entries.flatMap(({ breakpoint, stops }) => (breakpoint.disabled ? [] : stops));
  }

  /** Gives the loaded program all that it does not have yet and that fit it. */
  attach(): void {
    this.isAttached = true;
    for (const entry of this.entries) {
      entry.number ??= this.engine.call("setBreakpoint", entry.breakpoint);
    }
    this.read();
  }

  /** For when the engine's program is about to go. */
  detach(): void {
    this.isAttached = false;
    this.entries = this.all.map(entryFor);
  }

  /** Takes over what commands and stops have added, changed and deleted. */
  read(): void {
    if (!this.isAttached) return;
    const live = new Map(this.engine.call("breakpoints").map((each) => [each.number, each]));
    const kept = this.entries.flatMap((entry): Entry[] => {
      if (entry.number === null) return [entry];
      const now = live.get(entry.number);
      live.delete(entry.number);
      if (!now) return [];
      // A line that an edit has left without code keeps its breakpoint, which stops at the next.
      const { line } = entry.breakpoint;
      return [line ? { ...now, breakpoint: { ...now.breakpoint, line } } : now];
    });
    this.entries = [...kept, ...live.values()];
  }

  replace(breakpoints: Breakpoint[]): void {
    this.remove(() => true);
    this.add(breakpoints);
  }

  toggleLine(line: number): void {
    this.toggle(({ breakpoint }) => breakpoint.line === line, { line });
  }

  toggleAddress(address: number): void {
    this.toggle(({ stops }) => stops.includes(address), { addresses: [address] });
  }

  /** The text no longer fits the loaded program, so the set waits for the next compilation. */
  followEdit(newLineOf: (line: number) => number | null): void {
    this.detach();
    this.dropAddresses();
    this.entries = this.entries.flatMap((entry) => {
      if (!entry.breakpoint.line) return [entry];
      const line = newLineOf(entry.breakpoint.line);
      return line === null ? [] : [entryFor({ ...entry.breakpoint, line })];
    });
  }

  /** An address means nothing in another program. */
  private dropAddresses(): void {
    this.remove(({ breakpoint }) => breakpoint.addresses !== undefined);
  }

  /** A disabled breakpoint is not drawn, so a click there replaces it with one that stops. */
  private toggle(isThere: (entry: Entry) => boolean, breakpoint: Breakpoint): void {
    const wasSet = this.entries.some((entry) => isThere(entry) && !entry.breakpoint.disabled);
    this.remove(isThere);
    if (!wasSet) this.add([breakpoint]);
  }

  private add(breakpoints: Breakpoint[]): void {
    this.entries.push(...breakpoints.map(entryFor));
    if (this.isAttached) this.attach();
  }

  private remove(isUnwanted: (entry: Entry) => boolean): void {
    for (const { number } of this.entries.filter(isUnwanted)) {
      if (number !== null) this.engine.call("removeBreakpoint", { number });
    }
    this.entries = this.entries.filter((entry) => !isUnwanted(entry));
  }
}
