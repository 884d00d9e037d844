// The Data tab, which shows what `in` reads. That is a text of its own if the user has given one.
// Otherwise it is what follows the program in the job, as in 1970. The tab then shows that part of
// the source, and an edit here is an edit there.
import { lineNumbers, placeholder } from "@codemirror/view";
import { byId, setText } from "../dom";
import { Editor } from "../editor/editor";

export interface DataListener {
  onEdit(): void;
  /** The source's text from this offset on is to be replaced. */
  onEditOfJob(offset: number, text: string): void;
}

const emptyNote =
  "What “in” reads. While this is empty, it reads what follows the program in the source.";

export class DataPanel {
  readonly editor: Editor;
  /** Where the text begins in the source, or null if it is a text of its own. */
  private offsetInJob: number | null = null;

  constructor(listener: DataListener) {
    this.editor = new Editor(byId("data"), "Data", () => {
      if (this.offsetInJob === null) listener.onEdit();
      else listener.onEditOfJob(this.offsetInJob, this.editor.text);
    });
  }

  /** Empty while the program reads the rest of its job. */
  get ownText(): string {
    return this.offsetInJob === null ? this.editor.text : "";
  }

  open(text: string): void {
    this.offsetInJob = null;
    this.editor.load(text, [lineNumbers(), placeholder(emptyNote)]);
    byId("data-note").hidden = true;
  }

  /** An edit like any other. */
  replace(text: string): void {
    if (this.offsetInJob !== null) this.open("");
    this.editor.replace(text);
  }

  /** After each compilation. `read` is the text that the program has been given. */
  follow(source: string, read: string): void {
    if (this.ownText !== "") return;
    // An edit that was made here must leave the cursor where it is.
    if (this.offsetInJob !== null && source.slice(this.offsetInJob) === this.editor.text) return;

    // The engine ends the last line, if the source does not.
    const rest = source.endsWith("\n") ? read : read.slice(0, -1);
    if (rest.trim() === "" || !source.endsWith(rest)) {
      if (this.offsetInJob !== null) this.open("");
      return;
    }
    this.offsetInJob = source.length - rest.length;
    const firstLine = source.slice(0, this.offsetInJob).split("\n").length;
    this.editor.load(rest, lineNumbers({ formatNumber: (line) => String(firstLine + line - 1) }));
    setText(
      "data-note",
      `The program reads the rest of its job, from line ${firstLine}. An edit here changes the source too.`,
    );
    byId("data-note").hidden = false;
  }
}
