// Finding and making elements. Strings always become text, never markup.

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function makeButton(className: string, action: () => void, ...children: (Node | string)[]) {
  const button = make("button", className, ...children);
  button.addEventListener("click", action);
  return button;
}

/** Marks an element that explains itself: as the glossary's term, or else as its own text. */
export function withTerm<Kind extends HTMLElement>(element: Kind, term = ""): Kind {
  element.dataset.term = term;
  return element;
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener("click", action);
}

/** Leaves an equal text alone, so that a screen reader does not say it again. */
export function setText(id: string, text: string): void {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
}

/** Unlike `disabled`, this lets a button keep the focus. */
export function setAvailable(id: string, available: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!available));
}

export function isAvailable(id: string): boolean {
  return byId(id).getAttribute("aria-disabled") !== "true";
}

export function remInPixels(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
