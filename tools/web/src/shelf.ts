// The examples, and the user's own texts, which the browser keeps between visits.
//
// An example never changes. The first edit of `queens` makes a tape of its own, `edited/queens`, and
// a new or opened file is `own/NAME`. Other tabs use the same storage, so it is read anew each time,
// and a tape is written only over what this tab last saw in its place. If something else is there,
// the tape moves to a place with a number, and both texts are kept.
import examples from "built:examples";
import { checkedContent, fieldsOf, type Content } from "./checks";
import type { Language } from "./protocol";
import { readStored, readStoredJson, removeStored, store, storedKeys } from "./storage";

export interface Example {
  id: string;
  group: string;
  title: string;
  name: string;
  text: string;
  data: string;
  /** The printout of 1970, or empty. */
  published: string;
  /** Whether it must run under the nucleus. */
  monitor?: boolean;
}

export interface Tape extends Example, Content {}

/** A line of the menu. */
export type Label = Pick<Tape, "id" | "group" | "title">;

const defaultTape = "order5";
const ownPrefix = "own/";
const editedPrefix = "edited/";
const tapeKey = "tape/";
const openKey = "open";
/** Earlier releases noted the open tape here. An example's name then meant the edit of it, if any. */
const formerOpenKey = "last";

export const languageOf = (name: string): Language =>
  /\.(slang|sl|s)$/i.test(name) ? "slang" : "algol";

const originals = new Map<string, Tape>(
  examples.map((each) => [each.id, { ...each, language: languageOf(each.name), frames: [] }]),
);

export const exampleCalled = (id: string): Tape | undefined => originals.get(id);
export const isExample = ({ id }: Label): boolean => originals.has(id);

/** The example that a tape is, or was made from. */
export function originalOf({ id }: Pick<Tape, "id">): Tape | undefined {
  return originals.get(id.startsWith(editedPrefix) ? (id.split("/")[1] ?? "") : id);
}

/** An edit is stored under its example's name, which is where earlier releases put it. */
function keyOf(id: string): string {
  return tapeKey + (id.startsWith(editedPrefix) ? id.slice(editedPrefix.length) : id);
}

function idOf(key: string): string {
  const place = key.slice(tapeKey.length);
  return place.startsWith(ownPrefix) ? place : editedPrefix + place;
}

/** All that follows from the id of a tape of the user's. */
function describe(id: string): Omit<Example, "text" | "data"> {
  const group = "Your files";
  const original = originalOf({ id });
  if (!original) {
    const name = id.slice(id.indexOf("/") + 1);
    return { id, group, title: name, name, published: "" };
  }
  const number = id.split("/")[2];
  const title = `${original.title} (${number ? `edit ${number}` : "edited"})`;
  return { id, group, title, name: original.name, published: original.published };
}

function tapeAt(id: string, { language, text, data, frames }: Content): Tape {
  return { ...describe(id), language, text, data, frames };
}

function sameContent(a: Content, b: Content): boolean {
  return (
    a.language === b.language &&
    a.text === b.text &&
    a.data === b.data &&
    a.frames.join() === b.frames.join()
  );
}

export class Shelf {
  /** The tapes that the browser would not store. They last as long as the page. */
  private readonly unsaved = new Map<string, Tape>();
  /** What was stored in each tape's place when this tab last opened or wrote it. */
  private readonly seen = new Map<string, string | null>();
  /** The last that this tab wrote, and the revision in the storage when it opened that tape. */
  private written: { id: string; revision: string } | null = null;
  private basis: unknown = null;
  private openId = readStored(openKey);

  /** The examples, and then the user's tapes. */
  labels(): Label[] {
    const stored = storedKeys().filter((key) => key.startsWith(tapeKey));
    const ids = new Set([...stored.map(idOf), ...this.unsaved.keys()]);
    return [...originals.values(), ...[...ids].sort().map(describe)];
  }

  find(id: string): Tape | undefined {
    const known = originals.get(id) ?? this.unsaved.get(id);
    if (known) return known;
    const content = id === idOf(keyOf(id)) ? checkedContent(readStoredJson(keyOf(id))) : null;
    return content ? tapeAt(id, content) : undefined;
  }

  isUnsaved({ id }: Label): boolean {
    return this.unsaved.has(id);
  }

  /** The tape that was open last, or else the 1970 job. */
  last(): Tape {
    const former = readStored(formerOpenKey) ?? "";
    const ids = this.openId === null ? [idOf(tapeKey + former), former] : [this.openId];
    const tape = [...ids, defaultTape].map((id) => this.find(id)).find(Boolean);
    if (!tape) throw new Error(`the example ${defaultTape} is missing`);
    return tape;
  }

  noteAsLast({ id }: Tape): void {
    this.openId = id;
    store(openKey, id);
  }

  /** A new file. A name that is taken by another text gets a number. */
  named(name: string, content: Content): Tape {
    const numbered = (number: number) => name.replace(/(\.[^.]*)?$/, `-${number}$1`);
    return this.placed(content, (number) => ownPrefix + (number === 1 ? name : numbered(number)));
  }

  /** The example itself if the content is the same, or else an edit of it in a place of its own. */
  madeFrom(original: Tape, content: Content): Tape {
    if (sameContent(original, content)) return original;
    const first = editedPrefix + original.id;
    return this.placed(content, (number) => (number === 1 ? first : `${first}/${number}`));
  }

  /** To be called when a tape goes into the editor. */
  take({ id }: Tape): void {
    if (!this.unsaved.has(id)) this.seen.set(id, readStored(keyOf(id)));
    this.basis = fieldsOf(readStoredJson(keyOf(id))).revision;
  }

  /** Saves the tape in the editor, and gives it back with the place that it got. */
  keep(edited: Tape): Tape {
    const original = originalOf(edited);
    if (original && sameContent(original, edited)) {
      if (!isExample(edited)) this.remove(edited);
      return original;
    }
    let tape = edited;
    if (isExample(edited) || this.isChangedElsewhere(edited)) {
      this.unsaved.delete(edited.id);
      tape = original ? this.madeFrom(original, edited) : this.named(edited.name, edited);
      this.take(tape);
    }
    this.write(tape);
    return tape;
  }

  /** False if another tab has changed the tape meanwhile, in which case it stays. */
  remove(tape: Tape): boolean {
    this.unsaved.delete(tape.id);
    if (this.isChangedElsewhere(tape)) return false;
    removeStored(keyOf(tape.id));
    return true;
  }

  /**
   * A write takes a moment to reach the other tabs, so two of them can both find a place free. Each
   * write therefore says which revision it builds on. This tells whether another tab has just
   * written over the tape without having seen what this one wrote.
   */
  isOverwritten(tape: Tape): boolean {
    if (this.written?.id !== tape.id || !this.isChangedElsewhere(tape)) return false;
    const { revision } = this.written;
    this.written = null;
    return fieldsOf(readStoredJson(keyOf(tape.id))).basis !== revision;
  }

  private isChangedElsewhere({ id }: Tape): boolean {
    const stored = readStored(keyOf(id));
    return stored !== null && stored !== this.seen.get(id);
  }

  /** In the first of a row of places that is empty, or holds the same content. */
  private placed(content: Content, idNumbered: (number: number) => string): Tape {
    for (let number = 1; ; number++) {
      const id = idNumbered(number);
      const there = this.find(id);
      const isFree = there ? sameContent(there, content) : readStored(keyOf(id)) === null;
      if (isFree) return tapeAt(id, content);
    }
  }

  private write(tape: Tape): void {
    const { id, language, text, data, frames } = tape;
    const revision = Math.random().toString(36).slice(2);
    const record = JSON.stringify({ language, text, data, frames, revision, basis: this.basis });
    if (store(keyOf(id), record)) {
      this.unsaved.delete(id);
      this.seen.set(id, record);
      this.written = { id, revision };
    } else {
      this.unsaved.set(id, tape);
    }
  }
}
