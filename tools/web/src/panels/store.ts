// The core store, word by word.
import { byId, make } from "../dom";
import type { Engine } from "../engine";
import { octal, signed } from "../format";
import type { Machine, StoredWord } from "../protocol";
import { WordList } from "./word-list";

export class StorePanel {
  /** The words that the current instruction reads or writes. */
  private touched = new Set<number | null>();
  private readonly field = byId("address", HTMLInputElement);
  private readonly list: WordList;

  constructor(engine: Engine) {
    this.list = new WordList(byId("store"), {
      fetch: (first, count) => engine.call("words", { first, count, ahead: false }),
      row: (word) => this.row(word),
    });
    this.field.addEventListener("input", () => {
      const isAddress = /^\d*$/.test(this.field.value.trim());
      this.field.setAttribute("aria-invalid", String(!isAddress));
      if (isAddress) this.select(Number(this.field.value));
    });
  }

  /** It follows each instruction's operand, until the user asks for an address. */
  show(machine: Machine | null, follow: boolean): void {
    const operands = machine?.step.phases.filter(({ name }) => name !== "fetch") ?? [];
    this.touched = new Set(operands.map(({ address }) => address));
    this.list.setLength(machine?.storeWords ?? 0);
    const last = operands.findLast(({ address }) => address !== null)?.address ?? null;
    if (follow && last !== null && this.field.value === "") this.list.reveal(last);
    this.list.draw();
  }

  goTo(address: number): void {
    this.field.value = String(address);
    this.select(address);
  }

  private select(address: number): void {
    this.list.select(address);
    this.list.reveal(this.list.selected ?? 0);
  }

  private row({ address, word, text }: StoredWord): HTMLElement {
    return make(
      "div",
      this.touched.has(address) ? "row current" : "row",
      make("span", "address", address < 8 ? `w${address / 2} = ${address}` : String(address)),
      make("span", "", octal(word)),
      make("span", "", String(signed(word))),
      make("span", "slang", text),
    );
  }
}
