// A real's 48 bits, and an addition as align, add, normalise, round.
import { byId, make, withTerm } from "../dom";
import { Refusal, type Engine } from "../engine";
import { counted } from "../format";
import type { Addition, Extended, Operands, Real } from "../protocol";

/** Beyond this, an exact value is cut short: the smallest reals have 2,000 digits. */
const mostDigits = 60;

function cells(bits: string, className: string): HTMLElement {
  return make(
    "span",
    `bits ${className}`,
    ...Array.from(bits, (bit) => make("i", `bit${bit}`, bit)),
  );
}

function bitsOf(name: string, { bits, fraction, exponent, exact, error }: Real): HTMLElement {
  const value = exact.length > mostDigits ? "" : ` = ${exact}`;
  return make(
    "div",
    "real",
    make("b", "name", name),
    make(
      "span",
      "word",
      cells(bits.slice(0, 1), "sign"),
      cells(bits.slice(1, 36), "fraction"),
      cells(bits.slice(36), "exponent"),
    ),
    make(
      "span",
      "reading",
      make("span", "fraction", `${fraction} / 2`, make("sup", "", "35")),
      " × ",
      make("span", "exponent", "2", make("sup", "", String(exponent))),
      value,
      error === "0" ? "" : ` (error ${error})`,
    ),
  );
}

function stageRow(
  stage: string,
  name: string,
  { bits, exponent }: Extended,
  note: string,
): HTMLElement {
  const heading = stage ? withTerm(make("th", "", stage)) : make("td");
  if (stage) heading.setAttribute("scope", "row");
  return make(
    "tr",
    stage ? "stage" : "",
    heading,
    make("td", "name", name),
    make(
      "td",
      "word",
      cells(bits.slice(0, 1), "spare"),
      cells(bits.slice(1, 2), "sign"),
      cells(bits.slice(2, 37), "fraction"),
      cells(bits.slice(37), "guard"),
    ),
    make("td", "exponent", String(exponent)),
    make("td", "note", note),
  );
}

function stageRows(stages: Addition, sign: string): HTMLElement[] {
  const { left, right, alignedLeft, alignedRight, sum, normalised, rounded } = stages;
  const alignment = (before: Extended, after: Extended) => {
    if (before.exponent === after.exponent) return "stays";
    return stages.farApart
      ? "too small to count"
      : `${counted(stages.alignment, "place")} to the right`;
  };
  const shift = sum.exponent - normalised.exponent;
  let normalising = `${counted(Math.abs(shift), "place")} to the ${shift > 0 ? "left" : "right"}`;
  if (shift === 0) normalising = "normalised already";
  if (!sum.bits.includes("1")) normalising = "zero: least exponent";
  const guard = normalised.bits.slice(37);
  const rounding =
    guard === "00" ? "nothing to round" : `guard bits ${guard}: ${guard === "01" ? "down" : "up"}`;
  const headings = [
    "",
    "",
    withTerm(make("span", "", "sign, fraction and two guard bits"), "guard bits"),
    "exp.",
    "",
  ];
  return [
    make("tr", "headings", ...headings.map((text) => make("td", "", text))),
    stageRow("Align", "a", alignedLeft, alignment(left, alignedLeft)),
    stageRow("", "b", alignedRight, alignment(right, alignedRight)),
    stageRow(
      sign === "+" ? "Add" : "Subtract",
      sign,
      sum,
      sum.bits[0] === sum.bits[1] ? "" : "overflows by a bit",
    ),
    stageRow("Normalise", "", normalised, normalising),
    stageRow("Round", "", rounded, stages.overflow ? "exponent out of range" : rounding),
  ];
}

export class RealsPanel {
  private readonly left = byId("real-left", HTMLInputElement);
  private readonly right = byId("real-right", HTMLInputElement);
  private readonly sign = byId("real-sign", HTMLSelectElement);

  constructor(private readonly engine: Engine) {
    byId("reals-page").addEventListener("input", () => this.draw());
    this.draw();
  }

  showReal(spelling: string): void {
    this.left.value = spelling;
    this.draw();
  }

  showAddition({ left, right, subtract }: Operands): void {
    this.right.value = right;
    this.sign.value = subtract ? "subtract" : "add";
    this.showReal(left);
  }

  private draw(): void {
    const result = byId("real-result");
    const reals: HTMLElement[] = [];
    let rows: HTMLElement[] = [];
    try {
      const [left, right, subtract] = [
        this.left.value,
        this.right.value,
        this.sign.value !== "add",
      ];
      const sign = subtract ? "−" : "+";
      reals.push(bitsOf("a", this.engine.call("real", { text: left })));
      reals.push(bitsOf("b", this.engine.call("real", { text: right })));
      const stages = this.engine.call("addition", { left, right, subtract });
      reals.push(
        bitsOf(`a ${sign} b`, { ...this.engine.call("real", { text: stages.result }), error: "0" }),
      );
      rows = stageRows(stages, sign);
      result.textContent = `= ${stages.result}`;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result.textContent = error.message;
    }
    result.classList.toggle("refused", rows.length === 0);
    byId("real-bits").replaceChildren(...reals);
    byId("addition").replaceChildren(...rows);
  }
}
