import { byId } from "./dom";

/** Tabs for the elements NAME-tab and NAME-page, with the usual arrow keys. */
export class Tabs<Name extends string> {
  current: Name;

  constructor(
    private readonly names: [Name, ...Name[]],
    private readonly onChange: () => void,
  ) {
    this.current = names[0];
    names.forEach((name, index) => {
      const tab = byId(`${name}-tab`);
      byId(`${name}-page`).setAttribute("aria-labelledby", tab.id);
      tab.addEventListener("click", () => this.select(name));
      tab.addEventListener("keydown", ({ key }) => {
        if (key !== "ArrowLeft" && key !== "ArrowRight") return;
        this.select(names.at((index + (key === "ArrowLeft" ? -1 : 1)) % names.length) ?? name);
        this.focus();
      });
    });
    this.mark();
  }

  select(name: Name): void {
    if (name === this.current) return;
    this.current = name;
    this.mark();
    this.onChange();
  }

  focus(): void {
    byId(`${this.current}-tab`).focus();
  }

  private mark(): void {
    for (const name of this.names) {
      const tab = byId(`${name}-tab`);
      tab.setAttribute("aria-selected", String(name === this.current));
      tab.tabIndex = name === this.current ? 0 : -1;
      byId(`${name}-page`).hidden = name !== this.current;
    }
  }
}
