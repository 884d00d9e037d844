// The pages of the manual that are inside the workbench, in a dialog over it. It opens from Help,
// from any link to `#manual=PAGE&section=HEADING`, and from such an address. Each page keeps the place
// where it was left, since a reader goes back and forth between it and the program.
import { make, makeButton } from "../dom";
import type { Fragment } from "../fragment";
import { bodyOf, isPageName, pageNames, titleOf, type PageName } from "./pages";

export class Manual {
  private readonly dialog = make("dialog", "manual");
  private readonly contents = make("nav");
  private readonly article = make("article");
  private readonly places = new Map<PageName, number>();
  private current: PageName = "algol";

  constructor(fragment: Fragment) {
    const { dialog, contents, article } = this;
    dialog.id = "manual";
    dialog.setAttribute("aria-label", "Manual");
    contents.setAttribute("aria-label", "Pages of the manual");
    for (const name of pageNames) {
      const link = make("a", "", titleOf(name));
      link.href = `#manual=${name}`;
      contents.append(link);
    }
    article.tabIndex = 0;
    article.addEventListener("scroll", () => this.places.set(this.current, article.scrollTop));
    const close = makeButton("button", () => dialog.close(), "Close");
    dialog.append(make("div", "manual-head", contents, close), article);
    document.body.append(dialog);

    dialog.addEventListener("close", () => fragment.clear("manual"));
    document.addEventListener("click", (event) => this.click(event));
    fragment.on("manual", (_, keys) => this.follow(keys));
  }

  /** Shows a page at one of its headings, or else where it was left. */
  open(name: PageName, section: string | null = null): void {
    const { dialog, article } = this;
    const place = this.places.get(name) ?? 0;
    this.current = name;
    article.replaceChildren(make("h1", "", titleOf(name)), ...bodyOf(name).childNodes);
    article.setAttribute("aria-label", titleOf(name));
    if (!dialog.open) dialog.showModal();
    article.focus();

    for (const link of this.contents.querySelectorAll("a")) {
      const isCurrent = link.hash === `#manual=${name}`;
      link.setAttribute("aria-current", isCurrent ? "page" : "false");
    }
    const headings = Array.from(article.querySelectorAll<HTMLElement>("[data-section]"));
    article.scrollTop = place;
    headings.find(({ dataset }) => dataset.section === section)?.scrollIntoView();
  }

  /** A name that is not a page's leads to the first page, which has the list of them. */
  private follow(keys: URLSearchParams): void {
    const name = keys.get("manual") ?? "";
    this.open(isPageName(name) ? name : "algol", keys.get("section"));
  }

  /** A link into the manual leaves the address alone, as that may name the open tape or lesson. */
  private click(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
    const keys = new URLSearchParams(link?.getAttribute("href")?.slice(1));
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (keys.has("manual")) {
      event.preventDefault();
      this.follow(keys);
    } else if (link || event.target === this.dialog) {
      // The dialog itself is hit only by a click beside it.
      this.dialog.close();
    }
  }
}
