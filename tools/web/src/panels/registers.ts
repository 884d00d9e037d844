// The rows of lamps.
import { byId, make, withTerm } from "../dom";
import { signed } from "../format";
import type { Machine } from "../protocol";

class LampRow {
  private readonly lamps = Array.from({ length: 24 }, () => make("i", "lamp"));
  private readonly value = make("span", "value");

  constructor(parent: HTMLElement, name: string) {
    const lamps = make("span", "lamps", ...this.lamps);
    lamps.setAttribute("aria-hidden", "true");
    this.value.id = `register-${name.toLowerCase()}`;
    parent.append(make("div", "register", withTerm(make("span", "name", name)), lamps, this.value));
  }

  show(word: number | undefined, value: number): void {
    this.lamps.forEach((lamp, bit) =>
      lamp.classList.toggle("lit", (((word ?? 0) >> (23 - bit)) & 1) === 1),
    );
    this.value.textContent = word === undefined ? "" : String(value);
  }
}

const flags: [name: string, term: string, isSet: (machine: Machine) => boolean][] = [
  ["low prec.", "low precision", ({ ex }) => (ex & 4) !== 0],
  ["overflow", "overflow", ({ ex }) => (ex & 2) !== 0],
  ["carry", "carry", ({ ex }) => (ex & 1) !== 0],
  ["monitor", "monitor mode", ({ monitorMode }) => monitorMode],
  ["interrupts", "interrupts", ({ interruptsEnabled }) => interruptsEnabled],
];

export class RegistersPanel {
  private readonly box = byId("registers");
  private readonly working = ["w0", "w1", "w2", "w3"].map((name) => new LampRow(this.box, name));
  private readonly ic = new LampRow(this.box, "IC");
  private readonly flags = flags.map(([name, term, isSet]) => ({
    name,
    term,
    isSet,
    lamp: make("i", "lamp"),
  }));

  constructor() {
    const labelled = this.flags.map(({ name, term, lamp }) =>
      withTerm(make("span", "flag", lamp, name), term),
    );
    for (const { lamp } of this.flags) lamp.setAttribute("role", "img");
    this.box.append(
      make("div", "register flags", withTerm(make("span", "name", "EX")), ...labelled),
    );
  }

  show(machine: Machine | null): void {
    this.working.forEach((row, n) => row.show(machine?.w[n], signed(machine?.w[n] ?? 0)));
    this.ic.show(machine?.ic, machine?.ic ?? 0);
    for (const { isSet, lamp } of this.flags) {
      const lit = machine !== null && isSet(machine);
      lamp.classList.toggle("lit", lit);
      lamp.setAttribute("aria-label", lit ? "on:" : "off:");
    }
  }
}
