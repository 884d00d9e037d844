// The program's editor, with breakpoints and the marks of a run.
import { Compartment, EditorState, type StateEffect } from "@codemirror/state";
import { EditorView, highlightActiveLine, lineNumbers, placeholder } from "@codemirror/view";
import type { Language, LineTime } from "../protocol";
import { breakpoints, lineAfter, setBreakpointLines } from "./breakpoints";
import { Editor } from "./editor";
import { colouring } from "./languages";
import { runMarks, setCurrentLine, setLineTimes } from "./run-marks";

export interface SourceListener {
  /** It is told where each line has gone, or null for one that is removed. */
  onEdit(newLineOf: (line: number) => number | null): void;
  /** The user has moved the cursor. */
  onCursor(line: number): void;
  onGutter(line: number): void;
}

const binaryNote = "A binary tape has no text. Run it, or step through its machine code.";

export class SourceEditor extends Editor {
  private readonly language = new Compartment();
  private shownLine: number | null = null;

  constructor(
    parent: HTMLElement,
    private readonly listener: SourceListener,
  ) {
    super(parent, "Source text", (update) => listener.onEdit((line) => lineAfter(update, line)));
  }

  open(text: string, language: Language): void {
    const onGutter = (view: EditorView, { from }: { from: number }) => {
      this.listener.onGutter(view.state.doc.lineAt(from).number);
      return true;
    };
    this.shownLine = null;
    this.load(text, [
      this.language.of(colouring(language)),
      language === "binary" ? [EditorState.readOnly.of(true), placeholder(binaryNote)] : [],
      lineNumbers({ domEventHandlers: { mousedown: onGutter } }),
      highlightActiveLine(),
      breakpoints,
      runMarks,
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((each) => each.isUserEvent("select"))) {
          this.listener.onCursor(this.cursorLine);
        }
      }),
    ]);
  }

  setLanguage(language: Language): void {
    this.view.dispatch({ effects: this.language.reconfigure(colouring(language)) });
  }

  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  showBreakpoints(lines: number[]): void {
    this.view.dispatch({ effects: setBreakpointLines.of(lines) });
  }

  /** With `follow`, a line that is new is scrolled into view. */
  showCurrentLine(line: number | null, inAlarm: boolean, follow: boolean): void {
    const { doc } = this.view.state;
    const effects: StateEffect<unknown>[] = [setCurrentLine.of({ line, inAlarm })];
    if (follow) {
      if (line !== null && line !== this.shownLine && line <= doc.lines) {
        effects.push(this.reveal(doc.line(line).from));
      }
      this.shownLine = line;
    }
    this.view.dispatch({ effects });
  }

  showTimes(times: LineTime[]): void {
    this.view.dispatch({ effects: setLineTimes.of(times) });
  }
}
