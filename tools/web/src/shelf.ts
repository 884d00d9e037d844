// The examples and the user's own files, with the edits that the browser keeps between visits.
import examples from "built:examples";
import type { Language } from "./protocol";

export interface Example {
  id: string;
  group: string;
  title: string;
  name: string;
  text: string;
  data: string;
  /** The printout of 1970, or empty. */
  published: string;
}

/** What the user can change. */
export interface Content {
  language: Language;
  text: string;
  data: string;
  /** Of a binary tape. */
  frames: number[];
}

export interface Tape extends Example, Content {}

const defaultTape = "order5";
const ownPrefix = "own/";
const tapeKey = "rc4000/tape/";
const lastKey = "rc4000/last";

export const languageOf = (name: string): Language =>
  /\.(slang|sl|s)$/i.test(name) ? "slang" : "algol";

function isContent(value: unknown): value is Content {
  const content = (value ?? {}) as Partial<Content>;
  return (
    ["algol", "slang", "binary"].includes(content.language ?? "") &&
    typeof content.text === "string" &&
    typeof content.data === "string" &&
    Array.isArray(content.frames)
  );
}

/** A browser may forbid storage, or have no room in it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function ownTape(name: string, content: Content): Tape {
  return {
    ...content,
    id: ownPrefix + name,
    group: "Your files",
    title: name,
    name,
    published: "",
  };
}

export class Shelf {
  private readonly originals = new Map<string, Tape>(
    examples.map((each) => [each.id, { ...each, language: languageOf(each.name), frames: [] }]),
  );
  private readonly tapes = new Map(this.originals);

  constructor() {
    for (const key of attempt(() => Object.keys(localStorage).sort()) ?? []) {
      if (!key.startsWith(tapeKey)) continue;
      const content = attempt((): unknown => JSON.parse(localStorage.getItem(key) ?? ""));
      if (!isContent(content)) continue;
      const id = key.slice(tapeKey.length);
      const original = this.originals.get(id);
      const tape = original
        ? { ...original, ...content }
        : ownTape(id.replace(ownPrefix, ""), content);
      this.tapes.set(id, { ...tape, id });
    }
  }

  all(): Tape[] {
    return [...this.tapes.values()];
  }

  find(id: string): Tape | undefined {
    return this.tapes.get(id);
  }

  example(id: string): Tape | undefined {
    return this.originals.get(id);
  }

  /** The tape that was open last, or else the 1970 job. */
  last(): Tape {
    const tape =
      this.find(attempt(() => localStorage.getItem(lastKey)) ?? "") ?? this.find(defaultTape);
    if (!tape) throw new Error(`the example ${defaultTape} is missing`);
    return tape;
  }

  noteOpened(tape: Tape): void {
    attempt(() => localStorage.setItem(lastKey, tape.id));
  }

  /** Of an example; the user's own files have none. */
  original(tape: Tape): Tape | undefined {
    return this.originals.get(tape.id);
  }

  isEdited(tape: Tape): boolean {
    const original = this.original(tape);
    return original !== undefined && !sameContent(original, tape);
  }

  /** A new tape. A name that is taken by another text gets a number, so that nothing is overwritten. */
  named(name: string, content: Content): Tape {
    for (let number = 1; ; number++) {
      const tape = ownTape(
        number === 1 ? name : name.replace(/(\.[^.]*)?$/, `-${number}$1`),
        content,
      );
      const taken = this.find(tape.id);
      if (!taken || sameContent(taken, tape)) return tape;
    }
  }

  /** False if it will not outlast the page. */
  keep(tape: Tape): boolean {
    this.tapes.set(tape.id, tape);
    const { language, text, data, frames } = tape;
    const key = tapeKey + tape.id;
    if (this.original(tape) && !this.isEdited(tape)) {
      attempt(() => localStorage.removeItem(key));
      return true;
    }
    const stored = JSON.stringify({ language, text, data, frames });
    attempt(() => localStorage.setItem(key, stored));
    return attempt(() => localStorage.getItem(key)) === stored;
  }

  remove(tape: Tape): void {
    this.tapes.delete(tape.id);
    attempt(() => localStorage.removeItem(tapeKey + tape.id));
  }
}

function sameContent(a: Content, b: Content): boolean {
  return (
    a.language === b.language &&
    a.text === b.text &&
    a.data === b.data &&
    a.frames.join() === b.frames.join()
  );
}
