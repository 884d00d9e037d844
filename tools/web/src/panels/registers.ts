// The rows of lamps.
import { byId, make } from "../dom";
import { signed } from "../format";
import type { Machine } from "../protocol";

class LampRow {
  private readonly lamps = Array.from({ length: 24 }, () => make("i", "lamp"));
  private readonly value = make("span", "value");

  constructor(parent: HTMLElement, name: string) {
    const lamps = make("span", "lamps", ...this.lamps);
    lamps.setAttribute("aria-hidden", "true");
    this.value.id = `register-${name.toLowerCase()}`;
    parent.append(make("div", "register", make("span", "name", name), lamps, this.value));
  }

  show(word: number | undefined, value: number): void {
    this.lamps.forEach((lamp, bit) =>
      lamp.classList.toggle("lit", (((word ?? 0) >> (23 - bit)) & 1) === 1),
    );
    this.value.textContent = word === undefined ? "" : String(value);
  }
}

const flags: [name: string, isSet: (machine: Machine) => boolean][] = [
  ["low prec.", ({ ex }) => (ex & 4) !== 0],
  ["overflow", ({ ex }) => (ex & 2) !== 0],
  ["carry", ({ ex }) => (ex & 1) !== 0],
  ["monitor", ({ monitorMode }) => monitorMode],
  ["interrupts", ({ interruptsEnabled }) => interruptsEnabled],
];

export class RegistersPanel {
  private readonly box = byId("registers");
  private readonly working = ["w0", "w1", "w2", "w3"].map((name) => new LampRow(this.box, name));
  private readonly ic = new LampRow(this.box, "IC");
  private readonly flags = flags.map(([name, isSet]) => ({ name, isSet, lamp: make("i", "lamp") }));

  constructor() {
    const labelled = this.flags.map(({ name, lamp }) => make("span", "flag", lamp, name));
    for (const { lamp } of this.flags) lamp.setAttribute("role", "img");
    this.box.append(make("div", "register flags", make("span", "name", "EX"), ...labelled));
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
