// The variables in scope, in any activation on the stack.
import { byId, make, makeButton, setText } from "../dom";
import { counted } from "../format";
import type { Machine, Stack, Variable } from "../protocol";
import type { Session } from "../session";

export interface VariablesListener {
  onLine(line: number): void;
  onReal(spelling: string): void;
  onAddress(address: number): void;
}

/** Null stands for a variable that has not been assigned, which must not look like a value. */
export function valueCell(text: string | null): HTMLElement {
  return text === null
    ? make("span", "value unassigned", "not assigned")
    : make("span", "value", text);
}

export class VariablesPanel {
  private readonly chooser = byId("frame", HTMLSelectElement);
  private readonly unfolded = new Set<string>();
  private stack: Stack = { frames: [], variables: [] };
  /** The values at the moment shown before this one, and at this one. */
  private earlier = new Map<string, string>();
  private values = new Map<string, string>();
  private drawnMoment = "";

  constructor(
    private readonly session: Session,
    private readonly listener: VariablesListener,
  ) {
    this.chooser.addEventListener("change", () => {
      const frame = this.chooser.selectedIndex;
      this.stack = session.engine.call("stack", { frame });
      this.earlier.clear();
      this.draw();
      const chosen = this.stack.frames[frame];
      if (chosen?.own) listener.onLine(chosen.line);
    });
  }

  get isEmpty(): boolean {
    return this.stack.frames.length === 0;
  }

  /**
   * Empties the panel until the next `show`. To tell which variables are assigned, the engine
   * replays the run, and doing that all the time would halve its speed.
   */
  hideDuringRun(): void {
    this.drawnMoment = "running";
    this.chooser.hidden = true;
    byId("variables").replaceChildren();
    this.note("shown at a pause");
  }

  show(machine: Machine | null): void {
    const { engine, momentMark } = this.session;
    const moment = machine ? momentMark : "";
    if (moment === this.drawnMoment) return;
    this.drawnMoment = moment;
    this.stack = machine ? engine.call("stack", { frame: 0 }) : { frames: [], variables: [] };
    this.chooser.replaceChildren(
      ...this.stack.frames.map(({ name, line }) => new Option(`${name}, line ${line}`)),
    );
    this.chooser.hidden = this.isEmpty;
    this.note(this.isEmpty ? "none in scope" : "");
    this.earlier = this.values;
    this.values = new Map(this.stack.variables.map((each) => [each.name, contentOf(each)]));
    this.draw();
  }

  private note(text: string): void {
    setText("no-variables", text);
    byId("no-variables").hidden = text === "";
  }

  private draw(): void {
    byId("variables").replaceChildren(...this.stack.variables.map((each) => this.row(each)));
  }

  private row(variable: Variable): HTMLElement {
    const { name, type, text, isUnassigned, real, address, elements } = variable;
    const cells = [
      make("b", "name", name),
      valueCell(isUnassigned ? null : text),
      make("span", "type", type),
    ];
    let row: HTMLElement;
    if (elements) {
      row = this.array(variable, make("summary", "variable", ...cells));
    } else if (real !== undefined) {
      row = makeButton("variable", () => this.listener.onReal(real), ...cells);
      row.title = "Show its 48 bits";
    } else if (address !== undefined) {
      row = makeButton("variable", () => this.listener.onAddress(address), ...cells);
      row.title = `Show it in the store, at ${address}`;
    } else {
      row = make("div", "variable", ...cells);
    }
    row.dataset.name = name;
    const before = this.earlier.get(name);
    row.classList.toggle("changed", before !== undefined && before !== contentOf(variable));
    return row;
  }

  private array({ name, elements = [], length = 0 }: Variable, summary: HTMLElement): HTMLElement {
    const list = make("div", "elements");
    const details = make("details", "", summary, list);
    const fill = () => {
      list.replaceChildren(
        ...elements.flatMap(([subscripts, text]) => [
          make("span", "name", name + subscripts),
          valueCell(text),
        ]),
        length > elements.length ? `and ${counted(length - elements.length, "more element")}` : "",
      );
    };
    details.open = this.unfolded.has(name);
    if (details.open) fill();
    details.addEventListener("toggle", () => {
      if (details.open) this.unfolded.add(name);
      else this.unfolded.delete(name);
      fill();
    });
    return details;
  }
}

function contentOf({ text, elements }: Variable): string {
  return elements?.join() ?? text;
}
