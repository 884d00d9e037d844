// Decides when a term is explained: when the mouse rests on it, when a finger taps it, and when the
// keyboard comes to it. The terms are far too many to be a tab stop each. So a part of the page with
// `data-term-group` is one stop, in which the arrow keys go from term to term; a list explains its
// chosen row; and F1 explains the word at the editor's cursor. Escape puts the explanation away.
//
// The panels replace their elements as the machine moves. So this keeps no element, but the way to
// find the term, and looks again whenever something may have changed.
import type { Workbench } from "../workbench";
import { termAtFocus, termAtPoint, termsIn, type Term } from "./terms";
import { Tip } from "./tip";

/** In milliseconds: how long the mouse must rest, which is also the time it has to reach the card. */
const rest = 350;

const groups = "[data-term-group]";
const controls = "a, button, input, label, select, summary";
const arrows = new Map([
  ["ArrowLeft", -1],
  ["ArrowUp", -1],
  ["ArrowRight", 1],
  ["ArrowDown", 1],
]);

export class Explainer {
  private readonly tip = new Tip();
  /** What is being explained: the term at a point, or the one at the element that has the focus. */
  private subject: { x: number; y: number } | Element | null = null;
  /** Which of a group's terms the arrow keys have come to. */
  private place = 0;
  private timer = 0;

  constructor(private readonly bench: Workbench) {
    for (const group of document.querySelectorAll<HTMLElement>(groups)) group.tabIndex = 0;
    document.addEventListener("pointermove", (event) => this.hover(event));
    document.addEventListener("pointerup", (event) => this.tap(event));
    document.addEventListener("pointerdown", () => this.turnTo(null), { capture: true });
    document.documentElement.addEventListener("mouseleave", () => {
      if (!(this.subject instanceof Element)) this.turnTo(null);
    });
    document.addEventListener("focusin", ({ target }) => this.focus(target));
    document.addEventListener("focusout", ({ target }) => {
      if (target === this.subject) this.turnTo(null);
    });
    window.addEventListener("keydown", (event) => this.press(event), { capture: true });
    document.addEventListener("scroll", () => this.refresh(), { capture: true });
    window.addEventListener("resize", () => this.refresh());
    bench.on("draw", () => this.refresh());
  }

  private hover({ pointerType, buttons, clientX: x, clientY: y }: PointerEvent): void {
    if (pointerType === "touch") return;
    clearTimeout(this.timer);
    if (buttons !== 0 || this.tip.covers(x, y)) return;
    this.timer = window.setTimeout(() => this.turnTo({ x, y }), rest);
  }

  /** A tap on a control is meant for the control, and a tap on the card only puts it away. */
  private tap({ pointerType, target, clientX: x, clientY: y }: PointerEvent): void {
    const isOnControl = target instanceof Element && target.closest(controls) !== null;
    if (pointerType !== "mouse" && !isOnControl && target !== this.tip.card) this.turnTo({ x, y });
  }

  /** An editor is for writing, so it explains nothing until it is asked. */
  private focus(target: EventTarget | null): void {
    if (!(target instanceof HTMLElement) || target.isContentEditable) return;
    this.place = 0;
    if (target.matches(":focus-visible")) this.turnTo(target);
  }

  private press(event: KeyboardEvent): void {
    const { key } = event;
    const focused = document.activeElement;
    const step = arrows.get(key);
    if (key === "F1") {
      event.preventDefault();
      this.turnTo(focused);
    } else if (key === "Escape") {
      // This tells the other listeners that the key has had its use.
      if (this.tip.isShown) event.preventDefault();
      this.turnTo(null);
    } else if (step !== undefined && focused?.matches(groups)) {
      event.preventDefault();
      if (this.tip.isShown) this.place += step;
      this.turnTo(focused);
    } else if (this.subject === focused && /^(Arrow|Page|Home|End)/.test(key)) {
      // The list or the editor has yet to move.
      requestAnimationFrame(() => this.refresh());
    } else if (key !== "Shift") {
      this.turnTo(null);
    }
  }

  private turnTo(subject: Explainer["subject"]): void {
    clearTimeout(this.timer);
    if (this.subject instanceof Element) this.subject.removeAttribute("aria-describedby");
    if (subject instanceof Element) subject.setAttribute("aria-describedby", this.tip.card.id);
    this.subject = subject;
    this.show(this.find());
  }

  /** The keyboard's term is followed. A term that has moved away from under the mouse is let go. */
  private refresh(): void {
    if (this.subject instanceof Element) {
      this.show(this.find());
    } else if (this.tip.isShown) {
      const term = this.find();
      this.show(term && this.tip.explains(term) ? term : undefined);
    }
  }

  private find(): Term | undefined {
    const { subject } = this;
    const { language } = this.bench.tape;
    if (!subject) return undefined;
    if (!(subject instanceof Element)) return termAtPoint(subject.x, subject.y, language);
    if (!subject.matches(groups)) return termAtFocus(subject, language);
    const terms = termsIn(subject);
    return terms.at(this.place % terms.length);
  }

  private show(term: Term | undefined): void {
    const isInGroup = this.subject instanceof Element && this.subject.matches(groups);
    if (term) this.tip.show(term, isInGroup ? "The arrow keys lead to the other terms here." : "");
    else this.tip.hide();
  }
}
