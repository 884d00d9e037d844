// Finds the character of the printout that the pointer is on, and draws a frame around it. The paper
// may hold 100,000 characters, so they are not elements: the browser is asked where its caret would go.
import { make } from "../dom";

interface Pointed {
  node: Text;
  offset: number;
  box: DOMRect;
}

/** The standard call, and the older one that Safari has. */
interface CaretFinder {
  caretPositionFromPoint?(x: number, y: number): { offsetNode: Node; offset: number } | null;
  caretRangeFromPoint?(x: number, y: number): Range | null;
}

function caretAt(x: number, y: number): [Node, number] | null {
  const finder: CaretFinder = document;
  const position = finder.caretPositionFromPoint?.(x, y);
  if (position) return [position.offsetNode, position.offset];
  const range = finder.caretRangeFromPoint?.(x, y);
  return range ? [range.startContainer, range.startOffset] : null;
}

export class PaperPointer {
  private readonly frame = make("div", "pointed");

  /** `onPick` is told how many characters of the program's there are from the chosen one on. */
  constructor(
    paper: HTMLElement,
    private readonly printout: HTMLElement,
    onPick: (fromEnd: number) => void,
  ) {
    this.hide();
    paper.append(this.frame);
    printout.addEventListener("pointerleave", () => this.hide());
    printout.addEventListener("pointermove", (event) => {
      const pointed = event.buttons === 0 ? this.characterAt(event) : null;
      if (pointed) this.showFrame(pointed.box, paper);
      else this.hide();
    });
    printout.addEventListener("click", (event) => {
      const pointed = this.characterAt(event);
      // A drag that selects some text also ends in a click.
      if (pointed && getSelection()?.isCollapsed !== false) onPick(this.countFrom(pointed));
    });
  }

  hide(): void {
    this.frame.hidden = true;
    this.printout.title = "";
  }

  private showFrame(box: DOMRect, paper: HTMLElement): void {
    const origin = paper.getBoundingClientRect();
    Object.assign(this.frame.style, {
      left: `${box.left - origin.left + paper.scrollLeft}px`,
      top: `${box.top - origin.top + paper.scrollTop}px`,
      width: `${box.width}px`,
      height: `${box.height}px`,
    });
    this.frame.hidden = false;
    this.printout.title = "Go back to when this was typed";
  }

  /** The caret goes to the nearest gap, so the character is the one before it or the one after. */
  private characterAt({ clientX: x, clientY: y }: MouseEvent): Pointed | null {
    const [node, gap] = caretAt(x, y) ?? [null, 0];
    if (!(node instanceof Text) || !this.isOutput(node)) return null;
    const range = document.createRange();
    for (const offset of [gap - 1, gap]) {
      if (offset < 0 || offset >= node.length) continue;
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      const box = range.getBoundingClientRect();
      const isInside = x >= box.left - 1 && x <= box.right + 1 && y >= box.top && y <= box.bottom;
      if (isInside && node.data[offset] !== "\n") return { node, offset, box };
    }
    return null;
  }

  private isOutput(node: Node): boolean {
    return this.printout.contains(node) && !node.parentElement?.closest("kbd");
  }

  /** It counts code points, as the engine does. */
  private countFrom({ node, offset }: Pointed): number {
    const texts = document.createTreeWalker(this.printout, NodeFilter.SHOW_TEXT);
    texts.currentNode = node;
    let rest = node.data.slice(offset);
    for (let next = texts.nextNode(); next; next = texts.nextNode()) {
      if (this.isOutput(next)) rest += next.nodeValue ?? "";
    }
    return Array.from(rest).length;
  }
}
