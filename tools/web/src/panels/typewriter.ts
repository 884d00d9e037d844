// What the typewriter has typed, beside what was published; and its keys. The keys that the
// program has read stand among its own characters, and a click on one of those goes back to it.
import { byId, make, onClick, setText } from "../dom";
import { erratumBehind } from "../errata";
import type { ComparedLine, Comparison, PaperPiece } from "../protocol";
import type { Session } from "../session";
import { PaperPointer } from "../views/paper-pointer";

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

const withKeys = (pieces: PaperPiece[]) =>
  pieces.map(([text, isKeys]) => (isKeys ? make("kbd", "", text) : text));

/** There may be more children than a call can have arguments. */
function replaceAll(parent: HTMLElement, children: (Node | string)[]): void {
  parent.replaceChildren();
  for (const child of children) if (child !== "") parent.append(child);
}

function verdictOn({ figures, equalFigures, allEqual }: Comparison, cause: string): string {
  if (equalFigures < figures)
    return `${equalFigures} of ${figures} numbers as published. ${cause || "See the marks."}`;
  return `All ${figures} numbers as published, ${allEqual ? "to the last digit" : "but other words differ"}.`;
}

export class TypewriterPanel {
  private shown = "";
  /** The program's own characters on the paper. */
  private output = "";
  private readonly pointer: PaperPointer;

  constructor(private readonly session: Session) {
    const { engine, runner } = session;
    const paper = byId("paper");
    this.pointer = new PaperPointer(paper, byId("printout"), (fromEnd) => this.goBack(fromEnd));
    paper.addEventListener("keydown", (event) => this.press(event));

    const keys = byId("keys", HTMLInputElement);
    byId("keyboard").addEventListener("submit", (event) => {
      event.preventDefault();
      engine.call("type", { text: `${keys.value}\n` });
      keys.value = "";
      runner.resume();
    });
    onClick("end-input", () => {
      if (keys.value) engine.call("type", { text: keys.value });
      keys.value = "";
      engine.call("closeInput");
      runner.resume();
    });
  }

  /** `isFinal` is for a run that has ended, whose printout can be judged. */
  show(state: { published: string; isOpen: boolean; isMoving: boolean; isFinal: boolean }): void {
    const { published, isFinal } = state;
    const most = state.isMoving ? paperLength.running : paperLength.stopped;
    const { engine } = this.session;
    const pieces = state.isOpen ? engine.call("paper", { most }) : [];
    const key = JSON.stringify([pieces, published, isFinal]);
    if (key === this.shown) return;
    this.shown = key;
    this.pointer.hide();

    const ours = pieces.map(([text, isKeys]) => (isKeys ? "" : text)).join("");
    const hasKeys = pieces.some(([, isKeys]) => isKeys);
    this.output = ours;
    const comparison = published && isFinal ? engine.call("compare", { ours, published }) : null;
    const printout = byId("printout");
    replaceAll(printout, hasKeys ? withKeys(pieces) : marked(ours, comparison?.ours));
    printout.classList.toggle("cut", ours.length >= most);
    replaceAll(byId("published"), marked(published, comparison?.published));
    byId("typewriter").classList.toggle("comparing", published !== "");
    byId("verdict").hidden = !comparison;
    byId("verdict").classList.toggle("all-equal", comparison?.allEqual === true);
    const precision = this.session.settings.lowPrecision
      ? "Low precision is on, under Settings."
      : "";
    const causes = comparison ? `${precision} ${erratumBehind(ours, published)}`.trim() : "";
    setText("verdict", comparison ? verdictOn(comparison, causes) : "");

    const paper = byId("paper");
    paper.scrollTop = printout.offsetHeight - paper.clientHeight;
  }

  private goBack(fromEnd: number): void {
    void this.session.goToTyped(fromEnd);
    byId("paper").dispatchEvent(new Event("travel"));
  }

  /** Backspace goes to the character before the last, and with Shift to the end of the line above. */
  private press(event: KeyboardEvent): void {
    if (event.key !== "Backspace") return;
    event.preventDefault();
    const characters = Array.from(this.output);
    const last = characters.length - 1;
    const wanted = event.shiftKey ? characters.lastIndexOf("\n", last - 1) : last - 1;
    if (last > 0) this.goBack(characters.length - Math.max(wanted, 0));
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
