// The small card that shows a term's meaning, and the frame that it draws around the term. A mouse
// clicks through both, so they are never in the way of a control.
import { make } from "../dom";
import type { Explanation } from "./explanations";
import { holds, type Term } from "./terms";

/** In pixels: between the card and its term, and between the card and the window's edge. */
const margin = 8;

function paragraphOf({ heading, meaning }: Explanation): HTMLElement {
  return make("p", "", make("b", "", heading), " ", ...meaning.cloneNode(true).childNodes);
}

/** What a card for the term would say, in a form that can be compared. */
function contentOf({ explanations, detail }: Term): string {
  return [...explanations.map((each) => each.heading + each.meaning.textContent), detail].join();
}

export class Tip {
  readonly card = make("div", "tip");
  private readonly frame = make("div", "tip-frame");
  private content = "";

  constructor() {
    this.card.id = "tip";
    this.card.setAttribute("role", "tooltip");
    // A screen reader hears each new meaning, although the focus stays where it is.
    const region = make("aside", "tip-region", this.frame, this.card);
    region.setAttribute("aria-label", "Explanation");
    region.setAttribute("aria-live", "polite");
    document.body.append(region);
    this.hide();
  }

  get isShown(): boolean {
    return !this.card.hidden;
  }

  explains(term: Term): boolean {
    return this.isShown && this.content === contentOf(term);
  }

  covers(x: number, y: number): boolean {
    return this.isShown && holds(this.card.getBoundingClientRect(), x, y);
  }

  /** `keys` is a line that tells the keyboard's user how to go on. */
  show(term: Term, keys = ""): void {
    if (!this.explains(term)) {
      this.content = contentOf(term);
      const notes = [term.detail, keys].flatMap((note) => (note ? make("p", "note", note) : []));
      this.card.replaceChildren(...term.explanations.map(paragraphOf), ...notes);
    }
    this.card.hidden = this.frame.hidden = false;
    this.place(term.box);
  }

  hide(): void {
    this.card.hidden = this.frame.hidden = true;
  }

  /** The card goes above the term if there is room, so that what is read next stays in sight. */
  private place({ left, top, bottom, width, height }: DOMRect): void {
    const { offsetWidth, offsetHeight } = this.card;
    const rightmost = document.documentElement.clientWidth - offsetWidth - margin;
    const above = top - margin - offsetHeight;
    this.card.style.left = `${Math.max(Math.min(left - margin, rightmost), margin)}px`;
    this.card.style.top = `${above >= margin ? above : bottom + margin}px`;
    this.frame.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  }
}
