// The masthead. Its drop-down sheets close as menus do, and other parts of the page may add to it.
import { byId, make, makeButton } from "./dom";

export function connectMenus(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>("details.menu")) {
    const close = () => {
      if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
      menu.open = false;
    };
    menu.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") close();
    });
    // The menu closes before the button acts, so that the action may move the focus.
    const closeAtButton = ({ target }: Event) => {
      if (target instanceof Element && target.closest("button")) close();
    };
    menu.addEventListener("click", closeAtButton, { capture: true });
    for (const type of ["pointerdown", "focusin"]) {
      document.addEventListener(type, ({ target }) => {
        if (target instanceof Node && !menu.contains(target)) menu.open = false;
      });
    }
  }
}

/** An entry at the top of the Help menu, with a note in small print. */
export function addHelpEntry(label: string, note: string, action: () => void): HTMLButtonElement {
  const entry = makeButton("", action, `${label} `, make("small", "", note));
  byId("help-entries").before(entry);
  return entry;
}

/** A button before New. */
export function addHeaderButton(label: string, action: () => void): HTMLButtonElement {
  const button = makeButton("quiet", action, label);
  byId("new").before(button);
  return button;
}
