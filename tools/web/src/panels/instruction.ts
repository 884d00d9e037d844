// The current instruction: its fields, its meaning and its cycles.
import { byId, make, setText, withTerm } from "../dom";
import { duration } from "../format";
import type { Machine, Phase } from "../protocol";

/** More cycles than this, as in waiting for the reader, are drawn as one bar. */
const mostTicks = 60;

function fieldsOf(word: number, mnemonic: string): HTMLElement[] {
  const bits = word.toString(2).padStart(24, "0");
  const index = (word >> 12) & 3;
  const mode = ["direct", "indirect", "relative", "rel. ind."][(word >> 14) & 3] ?? "";
  const fields: [letter: string, bits: string, meaning: string][] = [
    ["F", bits.slice(0, 6), mnemonic || "none"],
    ["W", bits.slice(6, 8), `w${(word >> 16) & 3}`],
    ["M", bits.slice(8, 10), mode],
    ["X", bits.slice(10, 12), index === 0 ? "–" : `x${index}`],
    ["D", bits.slice(12), String((word << 20) >> 20)],
  ];
  return fields.map(([letter, digits, meaning]) => {
    const label = make("span", "meaning", make("abbr", "", letter), ` ${meaning}`);
    const field = make("div", `part part-${letter}`, make("span", "digits", digits), label);
    return withTerm(field, letter);
  });
}

/** `done` is how many of the phase's cycles are over, which may be below 0 or above all. */
function phaseOf({ name, cycles, address, word }: Phase, done: number): HTMLElement {
  const ticks = Array.from({ length: cycles > mostTicks ? 1 : cycles }, (_, cycle) =>
    make("i", cycle < done ? "done" : cycle === done ? "next" : ""),
  );
  const label = address === null ? name : `${name} ${address}`;
  const item = make(
    "li",
    done >= 0 && done < cycles ? "current" : "",
    make("span", "ticks", ...ticks),
    make("span", "label", label),
  );
  item.style.flexGrow = String(Math.min(cycles, mostTicks));
  item.dataset.detail = `${label}: ${duration(cycles)}${address === null ? "" : `, the word ${word}`}`;
  return withTerm(item, name);
}

export function showInstruction(machine: Machine | null): void {
  const step = machine?.step;
  const halt =
    machine?.ending === "halted" ? " That is its own address: the machine has halted." : "";
  setText("step-text", step?.text ?? "");
  setText(
    "sentence",
    step ? step.sentence + halt : "The machine stands empty until there is a tape to read.",
  );
  byId("show-addition").hidden = !step?.addition;
  byId("fields").replaceChildren(
    ...(step && step.word !== null ? fieldsOf(step.word, step.mnemonic) : []),
  );

  let start = 0;
  const items = (step?.phases ?? [])
    .filter(({ cycles }) => cycles > 0)
    .map((phase) => {
      start += phase.cycles;
      return phaseOf(phase, (step?.done ?? 0) - (start - phase.cycles));
    });
  if (step && start > 0) {
    items.push(
      withTerm(
        make("li", "total", `${step.done > 0 ? `${step.done / 2} of ` : ""}${duration(start)}`),
        "cycle",
      ),
    );
  }
  byId("phases").replaceChildren(...items);
}
