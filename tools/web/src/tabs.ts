// A row of tabs, with the usual arrow keys. The tab NAME is the element NAME-tab, and shows NAME-page.
import { byId, make } from "./dom";

export class Tabs {
  current: string;
  private readonly names: string[] = [];

  constructor(
    names: [string, ...string[]],
    private readonly onChange: () => void,
  ) {
    this.current = names[0];
    for (const name of names) this.connect(name);
  }

  /** Adds a tab after the others, and gives its empty page. */
  add(name: string, label: string): HTMLElement {
    const tab = make("button", "", label);
    const page = make("div", "page");
    tab.id = `${name}-tab`;
    page.id = `${name}-page`;
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-controls", page.id);
    page.setAttribute("role", "tabpanel");
    const last = this.names.at(-1) ?? this.current;
    byId(`${last}-tab`).after(tab);
    byId(`${last}-page`).after(page);
    this.connect(name);
    return page;
  }

  select(name: string): void {
    if (name === this.current) return;
    this.current = name;
    this.mark();
    this.onChange();
  }

  focus(): void {
    byId(`${this.current}-tab`).focus();
  }

  private connect(name: string): void {
    this.names.push(name);
    const tab = byId(`${name}-tab`);
    byId(`${name}-page`).setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("click", () => this.select(name));
    tab.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const shown = this.names.filter((each) => !byId(`${each}-tab`).hidden);
      const next = shown.indexOf(name) + (key === "ArrowLeft" ? -1 : 1);
      this.select(shown.at(next % shown.length) ?? name);
      this.focus();
    });
    this.mark();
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
