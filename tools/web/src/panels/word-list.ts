// A scrolling list of words of the store. Only the rows in sight exist.
import { make, remInPixels } from "../dom";
import type { StoredWord } from "../protocol";

export interface WordSource {
  fetch(first: number, count: number): StoredWord[];
  row(word: StoredWord): HTMLElement;
  onSelect?(address: number): void;
}

const rowInRems = 1.4;

export class WordList {
  selected: number | null = null;
  private length = 0;
  private readonly rows = make("div", "rows");
  private readonly extent = make("div", "extent", this.rows);

  constructor(
    private readonly box: HTMLElement,
    private readonly source: WordSource,
  ) {
    box.append(this.extent);
    box.tabIndex = 0;
    box.setAttribute("role", "listbox");
    box.addEventListener("scroll", () => this.draw());
    box.addEventListener("keydown", (event) => this.press(event));
    box.addEventListener("pointerdown", ({ target }) => {
      const address = addressOf(target);
      if (address !== null) this.select(address);
    });
    new ResizeObserver(() => this.draw()).observe(box);
  }

  setLength(words: number): void {
    this.length = words;
  }

  /** The address of the first row in sight. */
  get top(): number {
    return 2 * Math.floor(this.box.scrollTop / this.rowHeight);
  }

  /** Scrolls only if the word is out of sight, or next to the edge. */
  reveal(address: number): void {
    this.measure();
    const offset = Math.floor(address / 2) * this.rowHeight - this.box.scrollTop;
    if (offset >= 0 && offset <= this.box.clientHeight - 3 * this.rowHeight) return;
    const above = Math.floor(this.box.clientHeight / this.rowHeight / 4);
    this.box.scrollTop = (Math.floor(address / 2) - above) * this.rowHeight;
  }

  select(address: number): void {
    if (this.length === 0) return;
    this.selected = 2 * Math.min(Math.max(Math.floor(address / 2), 0), this.length - 1);
    this.source.onSelect?.(this.selected);
    this.draw();
  }

  draw(): void {
    this.measure();
    const first = this.top / 2;
    const count = Math.min(this.rowsInSight + 2, this.length - first);
    const words = count > 0 ? this.source.fetch(2 * first, count) : [];
    this.rows.style.top = `${first * this.rowHeight}px`;
    this.box.removeAttribute("aria-activedescendant");
    this.rows.replaceChildren(
      ...words.map((word) => {
        const row = this.source.row(word);
        row.id = `${this.box.id}-${word.address}`;
        row.dataset.address = String(word.address);
        row.setAttribute("role", "option");
        row.setAttribute("aria-selected", String(word.address === this.selected));
        if (word.address === this.selected) this.box.setAttribute("aria-activedescendant", row.id);
        return row;
      }),
    );
  }

  private get rowHeight(): number {
    return Math.round(rowInRems * remInPixels());
  }

  private get rowsInSight(): number {
    return Math.floor(this.box.clientHeight / this.rowHeight);
  }

  private measure(): void {
    this.box.style.setProperty("--row", `${this.rowHeight}px`);
    this.extent.style.height = `${this.length * this.rowHeight}px`;
  }

  private press(event: KeyboardEvent): void {
    const rows = new Map([
      ["ArrowUp", -1],
      ["ArrowDown", 1],
      ["PageUp", -this.rowsInSight],
      ["PageDown", this.rowsInSight],
      ["Home", -this.length],
      ["End", this.length],
    ]).get(event.key);
    if (rows === undefined) return;
    event.preventDefault();
    this.select(this.selected === null ? this.top : this.selected + 2 * rows);
    this.reveal(this.selected ?? 0);
  }
}

export function addressOf(target: EventTarget | null): number | null {
  const row = target instanceof Element ? target.closest<HTMLElement>("[data-address]") : null;
  return row ? Number(row.dataset.address) : null;
}
