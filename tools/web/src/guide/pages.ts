// The pages of the manual, which were made into HTML when the workbench was built. This is the only
// place where the guide turns markup into elements. It takes a page's name and never a text, so
// nothing that a user has written can come this way.
import manual from "built:manual";

export type PageName = keyof typeof manual;

export const isPageName = (name: string): name is PageName => Object.hasOwn(manual, name);
export const pageNames = Object.keys(manual).filter(isPageName);
export const titleOf = (name: PageName): string => manual[name].title;

/** A new element that holds the page, without its title. */
export function bodyOf(name: PageName): HTMLElement {
  return new DOMParser().parseFromString(manual[name].html, "text/html").body;
}
