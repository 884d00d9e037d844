// What the page offers a newcomer: the tour, an explanation of each term, and the manual. This file
// makes the three, enters them in Help, and decides who is offered the tour without asking for it.
import type { Chooser } from "../chooser";
import type { Fragment } from "../fragment";
import { addHelpEntry } from "../menus";
import { readStored, store } from "../storage";
import type { Workbench } from "../workbench";
import { Explainer } from "./explainer";
import { Manual } from "./manual";
import { Tour } from "./tour";

/** The browser has this key once the tour has been offered. */
const offeredKey = "tour";

export function startGuide(bench: Workbench, chooser: Chooser, fragment: Fragment): void {
  // The explainer comes first, so that it has the first claim on Escape.
  new Explainer(bench);
  const tour = new Tour(bench, chooser);
  const manual = new Manual(fragment);
  addHelpEntry("The tour", "One minute with the machine and a program of 1970", () => tour.open());
  addHelpEntry("The language", "Algol 5, its library, SLANG and the machine", () =>
    manual.open("algol"),
  );
  addHelpEntry("Glossary", "Every term, instruction and keyword", () => manual.open("glossary"));
  if (!fragment.wasGiven && !chooser.hasSavedWork && readStored(offeredKey) === null) {
    store(offeredKey, "offered");
    // The page has yet to open its first tape, and the welcome gives way to any tape after that.
    queueMicrotask(() => tour.offer());
  }
}
