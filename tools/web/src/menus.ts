// The masthead's drop-down sheets close as menus do.

export function connectMenus(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>("details.menu")) {
    const close = () => {
      if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
      menu.open = false;
    };
    menu.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") close();
    });
    for (const button of menu.querySelectorAll("button")) button.addEventListener("click", close);
    for (const type of ["pointerdown", "focusin"]) {
      document.addEventListener(type, ({ target }) => {
        if (target instanceof Node && !menu.contains(target)) menu.open = false;
      });
    }
  }
}
