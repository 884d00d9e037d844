// A picture of the stack: a card for each frame, the innermost on top, as it lies highest in the
// store. On the left, an arrow leads along each static link. On the right, an arrow leads from each
// name parameter of the chosen frame to its variable, or to the frame in which its expression is
// evaluated. The cards say the same in words.
//
// A deep stack is folded. Its ends are shown, and so are the frames that the chosen one leads to.
import { make, makeButton, withTerm } from "../dom";
import { counted } from "../format";
import { valueCell } from "../panels/variables";
import type { Lead, PicturedFrame, PicturedVariable, StackPicture } from "../protocol";
import type { Workbench } from "../workbench";
import { arrowhead, draw, type Point } from "./svg";

const innermostShown = 6;
const unfoldedAtOnce = 10;
/** In pixels: from a card to the nearest arrow beside it, and from one arrow to the next. */
const firstLane = 11;
const laneWidth = 5;
const lanes = 5;

const range = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);

/** A long expression may be cut short, but never the frame that it leads to. */
function wordsFor({ kind, text, frame }: Lead): HTMLElement[] {
  const what = make("span", "leads", `→ ${kind === "constant" ? "a constant" : text}`);
  what.title = text;
  if (frame === null) return [what];
  return [what, make("span", "whither", ` ${kind === "variable" ? "of" : "in"} #${frame}`)];
}

/** An arrow that goes out sideways as far as `x`, along the cards, and in again. */
function bracket(className: string, from: Point, to: Point, x: number): SVGElement {
  const outwards = Math.sign(x - from.x);
  const along = Math.sign(to.y - from.y);
  const radius = Math.min(6, Math.abs(to.y - from.y) / 2);
  const inner = x - outwards * radius;
  const d =
    `M${from.x} ${from.y} H${inner} Q${x} ${from.y} ${x} ${from.y + along * radius} ` +
    `V${to.y - along * radius} Q${x} ${to.y} ${inner} ${to.y} H${to.x + outwards * 4}`;
  return draw(
    "g",
    { class: className },
    draw("path", { d }),
    draw("circle", { cx: from.x, cy: from.y, r: 2.5 }),
    arrowhead({ x, y: to.y }, to),
  );
}

export class StackView {
  private readonly cards = make("ol", "cards");
  private readonly arrows = draw("svg", { "aria-hidden": "true" });
  private readonly drawing = make("div", "drawing", this.cards, this.arrows);
  private readonly caption = make("p", "symbols");

  private picture: StackPicture = { depth: 0, chosen: 0, frames: [] };
  /** Null until the user has chosen one; the engine then takes the innermost procedure. */
  private chosen: number | null = null;
  private unfolded: number[] = [];
  private drawnMoment = "";

  constructor(
    private readonly bench: Workbench,
    page: HTMLElement,
  ) {
    page.append(this.caption, this.drawing);
    page.tabIndex = 0;
    new ResizeObserver(() => this.drawArrows()).observe(this.cards);
  }

  show(): void {
    const { session } = this.bench;
    if (session.runner.isRacing) {
      this.drawing.classList.add("stale");
      return;
    }
    this.drawing.classList.remove("stale");
    if (session.momentMark === this.drawnMoment) return;
    this.drawnMoment = session.momentMark;
    this.chosen = null;
    this.unfolded = [];
    this.drawCards();
  }

  private drawCards(): void {
    const { engine, session } = this.bench;
    const wanted = [...range(0, innermostShown), ...this.unfolded];
    this.picture = session.machine
      ? engine.call("stackPicture", { wanted, chosen: this.chosen })
      : { depth: 0, chosen: 0, frames: [] };
    const { depth, frames } = this.picture;
    this.cards.replaceChildren(
      ...frames.flatMap((frame, index) => {
        const firstHidden = (frames[index - 1]?.number ?? -1) + 1;
        const hidden = frame.number - firstHidden;
        return [...(hidden > 0 ? [this.fold(firstHidden, hidden)] : []), this.card(frame)];
      }),
    );
    this.caption.replaceChildren(
      ...(depth === 0
        ? ["There is no stack now. Step into an Algol program, or stop it at a breakpoint."]
        : [
            withTerm(make("span", "static", "static link")),
            withTerm(make("span", "by-name", "name parameter"), "call by name"),
            make("span", "depth", counted(depth, "frame")),
          ]),
    );
    this.drawArrows();
  }

  private fold(first: number, count: number): HTMLElement {
    const unfold = () => {
      this.unfolded.push(...range(first, Math.min(count, unfoldedAtOnce)));
      this.drawCards();
      this.headOf(first)?.focus();
    };
    return make("li", "fold", makeButton("", unfold, counted(count, "more frame")));
  }

  private card(frame: PicturedFrame): HTMLElement {
    const { number, name, line, base, outer, variables, moreVariables } = frame;
    const head = makeButton(
      "head",
      () => this.choose(frame),
      make("span", "number", `#${number}`),
      make("b", "", name),
      make("span", "place", `line ${line}${outer === null ? "" : `, inside #${outer}`}`),
    );
    head.title = `${name}, with its base at address ${base}`;
    head.setAttribute("aria-pressed", String(number === this.picture.chosen));
    const card = make("li", "card", head, ...variables.map((each) => this.row(each)));
    if (moreVariables > 0) card.append(make("p", "note", `and ${moreVariables} more`));
    card.dataset.frame = String(number);
    return card;
  }

  private row({ name, text, isUnassigned, leads }: PicturedVariable): HTMLElement {
    const row = make("p", "", make("b", "", name), valueCell(isUnassigned ? null : text));
    if (leads) row.append(...wordsFor(leads));
    row.dataset.name = name;
    return row;
  }

  /** What is on show stays, so that the card does not vanish from under the pointer. */
  private choose({ number, own, line }: PicturedFrame): void {
    this.chosen = number;
    this.unfolded = this.picture.frames.map((frame) => frame.number);
    this.drawCards();
    this.headOf(number)?.focus();
    if (own) this.bench.showLine(line);
  }

  private headOf(frame: number | null): HTMLElement | null {
    return this.cards.querySelector(`[data-frame="${frame}"] .head`);
  }

  private rowOf(frame: number | null, name: string): HTMLElement | undefined {
    const rows = this.cards.querySelectorAll<HTMLElement>(`[data-frame="${frame}"] p`);
    return [...rows].find((row) => row.dataset.name === name);
  }

  private edgeOf(element: HTMLElement, side: "left" | "right", height = 0.5): Point {
    const origin = this.drawing.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    return { x: box[side] - origin.left, y: box.top + height * box.height - origin.top };
  }

  private drawArrows(): void {
    this.arrows.replaceChildren(...this.staticLinks(), ...this.nameParameters());
  }

  /** Links to the same frame share a lane. Those of the chosen frame's chain are drawn on top. */
  private staticLinks(): SVGElement[] {
    const { frames, chosen } = this.picture;
    const chain = new Set([chosen]);
    for (const { number, outer } of frames)
      if (chain.has(number) && outer !== null) chain.add(outer);
    const targets = [...new Set(frames.map(({ outer }) => outer))].sort(
      (a, b) => (a ?? 0) - (b ?? 0),
    );
    const shownTargets = targets.filter((target) => this.headOf(target));

    const linksOf = (isInChain: boolean) =>
      frames.flatMap(({ number, outer }) => {
        const [source, target] = [this.headOf(number), this.headOf(outer)];
        if (!source || !target || chain.has(number) !== isInChain) return [];
        const from = this.edgeOf(source, "left", 0.72);
        const x = from.x - firstLane - laneWidth * (shownTargets.indexOf(outer) % lanes);
        const className = isInChain ? "static" : "static other";
        return [bracket(className, from, this.edgeOf(target, "left", 0.32), x)];
      });
    return [...linksOf(false), ...linksOf(true)];
  }

  private nameParameters(): SVGElement[] {
    const { frames, chosen } = this.picture;
    const variables = frames.find(({ number }) => number === chosen)?.variables ?? [];
    const pairs = variables.flatMap(({ name, leads }) => {
      if (!leads) return [];
      const source = this.rowOf(chosen, name);
      const variable = leads.kind === "variable" ? this.rowOf(leads.frame, leads.text) : undefined;
      const target = variable ?? this.headOf(leads.frame);
      return source && target ? [{ source, target }] : [];
    });
    return pairs.map(({ source, target }, index) => {
      const from = this.edgeOf(source, "right");
      const x = from.x + firstLane + laneWidth * (index % lanes);
      return bracket("by-name", from, this.edgeOf(target, "right"), x);
    });
  }
}
