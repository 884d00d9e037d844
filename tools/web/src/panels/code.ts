// The machine code beside the text, linked with it line by line.
import { byId, make, setText } from "../dom";
import type { Engine } from "../engine";
import type { Machine, StoredWord } from "../protocol";
import { addressOf, WordList } from "./word-list";

export interface CodeListener {
  onLine(line: number): void;
  onBreakpoint(word: StoredWord): void;
}

export class CodePanel {
  breakpoints = new Set<number>();
  private machine: Machine | null = null;
  private linkedLine: number | null = null;
  private readonly box = byId("code");
  private readonly list = new WordList(this.box, {
    fetch: (first, count) => this.engine.call("words", { first, count, ahead: true }),
    row: (word) => this.row(word),
    onSelect: (address) => {
      const line = this.describe(address)?.line ?? null;
      this.linkedLine = line;
      if (line !== null) this.listener.onLine(line);
    },
  });

  constructor(
    private readonly engine: Engine,
    private readonly listener: CodeListener,
  ) {
    this.box.addEventListener(
      "pointerdown",
      ({ target }) => {
        if (target instanceof Element && target.matches(".address")) this.toggle(addressOf(target));
      },
      { capture: true },
    );
    this.box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) this.toggleSelected();
    });
  }

  get hasFocus(): boolean {
    return document.activeElement === this.box;
  }

  toggleSelected(): void {
    this.toggle(this.list.selected);
  }

  /** With `follow`, the next instruction is scrolled into view. */
  show(machine: Machine | null, follow: boolean): void {
    this.machine = machine;
    this.list.setLength(machine ? Math.max(machine.codeEnd, machine.ic + 32) / 2 : 0);
    if (!machine) this.describe(0);
    if (machine && follow) {
      this.linkedLine = machine.line;
      this.list.selected = null;
      this.list.reveal(machine.ic);
      this.describe(machine.ic);
    }
    this.list.draw();
  }

  /** Shows the code of the line, or of the next that has any. */
  showLine(line: number): void {
    if (!this.machine) return;
    const found = this.engine.call("locate", { line });
    this.linkedLine = line;
    this.list.selected = null;
    if (found) this.showAddress(found.address);
    else this.list.draw();
  }

  showAddress(address: number): void {
    this.list.reveal(address);
    this.describe(address);
    this.list.draw();
  }

  private wordAt(first: number | null): StoredWord | undefined {
    if (!this.machine || first === null) return undefined;
    return this.engine.call("words", { first, count: 1, ahead: true })[0];
  }

  private toggle(address: number | null): void {
    const word = this.wordAt(address);
    if (word) this.listener.onBreakpoint(word);
  }

  private describe(address: number): StoredWord | undefined {
    const word = this.wordAt(address);
    setText("code-part", word?.part ?? "");
    setText("catalog-line", word?.catalogLine?.trim() ?? "");
    byId("catalog-line").hidden = word?.catalogLine === undefined;
    return word;
  }

  private row({ address, line, text, target }: StoredWord): HTMLElement {
    const mnemonic = /^[a-z]\S*/.exec(text)?.[0] ?? "";
    const row = make(
      "div",
      "row",
      make("span", "line", line === null ? "" : String(line)),
      make("span", "address", String(address)),
      make("span", "slang", make("b", "", mnemonic), text.slice(mnemonic.length)),
      make("span", "target", target && `→ ${target}`),
    );
    row.classList.toggle("linked", line !== null && line === this.linkedLine);
    row.classList.toggle("current", address === this.machine?.ic && !this.machine.atBeginning);
    row.classList.toggle("breakpoint", this.breakpoints.has(address));
    return row;
  }
}
