// What the typewriter has typed, beside what was published; and its keys.
import { byId, make, onClick, setText } from "../dom";
import type { Engine } from "../engine";
import { erratumBehind } from "../errata";
import type { ComparedLine, Comparison } from "../protocol";

/** The characters that the paper holds. The download has more. */
const paperLength = { running: 5_000, stopped: 100_000 };

/** The text, with each digit marked that differs from the other printout's. */
function marked(text: string, compared: ComparedLine[] | undefined): (Node | string)[] {
  if (!compared) return [text];
  const lines = new Map(compared.map((each) => [each.line, each]));
  return text.split("\n").flatMap((plain, index) => {
    const line = lines.get(index + 1);
    const pieces = line?.pieces.map(([piece, differs]) =>
      differs ? make("mark", "", piece) : piece,
    );
    return [index > 0 ? "\n" : "", pieces ? make("span", line?.verdict, ...pieces) : plain];
  });
}

/** There may be more children than a call can have arguments. */
function replaceAll(parent: HTMLElement, children: (Node | string)[]): void {
  parent.replaceChildren();
  for (const child of children) if (child !== "") parent.append(child);
}

function verdictOn({ figures, equalFigures, allEqual }: Comparison, erratum: string): string {
  if (equalFigures < figures)
    return `${equalFigures} of ${figures} numbers as published. ${erratum || "See the marks."}`;
  return `All ${figures} numbers as published, ${allEqual ? "to the last digit" : "but other words differ"}.`;
}

export class TypewriterPanel {
  private shown = "";

  constructor(
    private readonly engine: Engine,
    onKeys: () => void,
  ) {
    const keys = byId("keys", HTMLInputElement);
    byId("keyboard").addEventListener("submit", (event) => {
      event.preventDefault();
      engine.call("type", { text: `${keys.value}\n` });
      keys.value = "";
      onKeys();
    });
    onClick("end-input", () => {
      if (keys.value) engine.call("type", { text: keys.value });
      keys.value = "";
      engine.call("closeInput");
      onKeys();
    });
  }

  /** `isFinal` is for a run that has ended, whose printout can be judged. */
  show(state: { published: string; isOpen: boolean; isMoving: boolean; isFinal: boolean }): void {
    const { published, isFinal } = state;
    const most = state.isMoving ? paperLength.running : paperLength.stopped;
    const ours = state.isOpen ? this.engine.call("printout", { most }) : "";
    const key = JSON.stringify([ours, published, isFinal]);
    if (key === this.shown) return;
    this.shown = key;

    const comparison =
      published && isFinal ? this.engine.call("compare", { ours, published }) : null;
    const printout = byId("printout");
    replaceAll(printout, marked(ours, comparison?.ours));
    printout.classList.toggle("cut", ours.length >= most);
    replaceAll(byId("published"), marked(published, comparison?.published));
    byId("typewriter").classList.toggle("comparing", published !== "");
    byId("verdict").hidden = !comparison;
    byId("verdict").classList.toggle("all-equal", comparison?.allEqual === true);
    setText("verdict", comparison ? verdictOn(comparison, erratumBehind(ours, published)) : "");

    const paper = byId("paper");
    paper.scrollTop = printout.offsetHeight - paper.clientHeight;
  }

  /** The keyboard comes out at the first request, and stays while the program runs. */
  showKeyboard(isWanted: boolean, isRunning: boolean): void {
    const keyboard = byId("keyboard");
    if (isWanted && keyboard.hidden) {
      keyboard.hidden = false;
      byId("keys").focus();
    } else if (!isRunning && !keyboard.hidden) {
      if (keyboard.contains(document.activeElement)) byId("run").focus();
      keyboard.hidden = true;
    }
  }
}
