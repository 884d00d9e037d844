// A CodeMirror editor that can show diagnostics in place. The data uses it as it is.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, type ViewUpdate } from "@codemirror/view";
import type { Diagnostic } from "../protocol";

/** The word or sign at a place. The compiler counts characters, and the editor UTF-16 units. */
function rangeAt(text: Text, line: number, column: number): { from: number; to: number } {
  const found = text.line(Math.min(Math.max(line, 1), text.lines));
  if (column === 0) return { from: found.from, to: found.to };
  const before = Array.from(found.text)
    .slice(0, column - 1)
    .join("").length;
  const length = /^([\p{L}\d]+|.)/u.exec(found.text.slice(before))?.[0].length ?? 0;
  return { from: found.from + before, to: found.from + before + length };
}

/**
 * CodeMirror scrolls the whole page to bring a line into view. On a small screen, that would take the
 * user away from the lamps at each step. So an editor without the focus scrolls only itself.
 */
const scrollWithin = EditorView.scrollHandler.of((view, { head }, { y, yMargin }) => {
  if (view.hasFocus) return false;
  const { top, bottom } = view.lineBlockAt(head);
  const box = view.scrollDOM;
  const most = top - yMargin;
  const least = bottom + yMargin - box.clientHeight;
  box.scrollTop = y === "start" ? most : Math.min(Math.max(box.scrollTop, least), most);
  return true;
});

export class Editor {
  protected readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly label: string,
    private readonly onEdit: (update: ViewUpdate) => void,
  ) {
    this.view = new EditorView({ parent });
    // CodeMirror watches only its outer size. When a margin grows, the lines wrap anew within the
    // same size, and their numbers would stay where the lines used to be.
    new ResizeObserver(() => this.view.requestMeasure()).observe(this.view.contentDOM);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text from an offset on. It is an edit like any other, which the user can undo. */
  replace(text: string, from = 0): void {
    if (text === this.text.slice(from)) return;
    this.view.dispatch({ changes: { from, to: this.view.state.doc.length, insert: text } });
  }

  /** Starts afresh, without the old text's history. */
  load(text: string, extensions: Extension): void {
    const basics = [
      history(),
      search({ top: true }),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      scrollWithin,
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onEdit(update);
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions: [basics, extensions] }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics
      .filter(({ line }) => line > 0)
      .map(({ line, column, severity, message, hint }) => ({
        ...rangeAt(state.doc, line, column),
        severity,
        message: hint ? `${message}\n${hint}` : message,
      }));
    this.view.dispatch(setDiagnostics(state, marks));
  }

  moveCursor(line: number, column = 1): void {
    const anchor = rangeAt(this.view.state.doc, line, column).from;
    this.view.dispatch({ selection: { anchor }, effects: this.reveal(anchor) });
  }

  /** Puts the line at the top, with the cursor on it. */
  startAt(line: number): void {
    const anchor = rangeAt(this.view.state.doc, line, 1).from;
    const effects = EditorView.scrollIntoView(anchor, { y: "start", yMargin: 0 });
    this.view.dispatch({ selection: { anchor }, effects });
  }

  focus(): void {
    this.view.focus();
  }

  protected reveal(position: number) {
    return EditorView.scrollIntoView(position, { yMargin: this.view.dom.clientHeight / 4 });
  }
}
