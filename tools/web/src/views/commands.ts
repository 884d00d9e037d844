// The debugger's command line: a field, and above it the session's transcript. The commands are
// obeyed by the session, so those that a lesson gives show here too.
import { make, makeButton } from "../dom";
import type { Reply } from "../protocol";
import type { Exchange } from "../transcript";
import type { Workbench } from "../workbench";

const prompt = "(rc4000) ";
const mostCandidatesShown = 60;
const firstCommands = ["help", "start", "info locals"];

function commonStart(words: string[]): string {
  let start = words[0] ?? "";
  while (!words.every((word) => word.startsWith(start))) start = start.slice(0, -1);
  return start;
}

const viewOfReply = ({ kind, text }: Reply) => make("pre", kind, text.replace(/\n$/, ""));

/** The commands that have been typed, and the place among them that the arrow keys have come to. */
class History {
  private readonly lines: string[] = [];
  private place = 0;
  /** What was being typed before the first step back. */
  private draft = "";

  add(line: string): void {
    if (line !== "" && line !== this.lines.at(-1)) this.lines.push(line);
    this.place = this.lines.length;
  }

  step(by: -1 | 1, shown: string): string {
    if (this.place === this.lines.length) this.draft = shown;
    this.place = Math.max(0, Math.min(this.place + by, this.lines.length));
    return this.lines[this.place] ?? this.draft;
  }
}

export class CommandsView {
  private readonly log = make("div", "log");
  private readonly field = make("input");
  private readonly candidates = make("p", "candidates");
  private readonly form = make("form", "", make("label", "", make("b", "", prompt), this.field));
  readonly element = make("section", "", this.log, this.candidates, this.form);

  private readonly history = new History();
  private readonly views = new Map<Exchange, HTMLElement>();
  private drawnRevision = -1;
  /** The line as the last Tab left it. Another Tab on that line leaves the field. */
  private completed: string | null = null;

  constructor(private readonly bench: Workbench) {
    const { element, log, field, candidates, form } = this;
    element.id = "commands";
    element.setAttribute("aria-label", "Commands");
    log.setAttribute("role", "log");
    log.setAttribute("aria-label", "Replies");
    log.tabIndex = 0;
    log.append(this.introduction());
    candidates.setAttribute("role", "status");
    field.id = "command";
    field.setAttribute("aria-label", "Command");
    field.setAttribute("autocapitalize", "off");
    field.autocomplete = "off";
    field.spellcheck = false;
    field.addEventListener("keydown", (event) => this.press(event));
    field.addEventListener("input", () => this.forgetCandidates());
    new ResizeObserver(() => (log.scrollTop = log.scrollHeight)).observe(log);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.obey(field.value.trim());
    });
  }

  focus(): void {
    this.field.focus();
  }

  /** Only the last exchange that was drawn can have grown, so the earlier ones are left alone. */
  show(): void {
    const { exchanges, revision } = this.bench.session.transcript;
    if (revision === this.drawnRevision) return;
    this.drawnRevision = revision;
    const lastDrawn = [...this.views.keys()].at(-1);
    for (const [exchange, view] of this.views) {
      if (exchanges.includes(exchange)) continue;
      view.remove();
      this.views.delete(exchange);
    }
    for (const exchange of exchanges) {
      if (!this.views.has(exchange) || exchange === lastDrawn) this.showExchange(exchange);
    }
    this.log.scrollTop = this.log.scrollHeight;
  }

  private showExchange(exchange: Exchange): void {
    const view = this.views.get(exchange) ?? this.log.appendChild(make("div", "exchange"));
    this.views.set(exchange, view);
    const { command, replies } = exchange;
    view.replaceChildren(
      command === null ? "" : make("pre", "command", make("span", "", prompt), command),
      ...replies.map(viewOfReply),
    );
  }

  private introduction(): HTMLElement {
    const buttons = firstCommands.map((line) => makeButton("", () => this.obey(line), line));
    return make(
      "p",
      "introduction",
      "The debugger takes gdb’s commands, such as break, watch, print and deposit. Tab completes a word. Try ",
      ...buttons.flatMap((button) => [button, " "]),
    );
  }

  /** An empty line repeats the last move, as it does on a terminal. */
  private obey(typed: string): void {
    const { session, engine } = this.bench;
    this.bench.catchUp();
    this.history.add(typed);
    this.field.value = "";
    this.forgetCandidates();
    const line = typed || (session.machine ? engine.call("repetition") : "");
    if (line) void session.command(line);
  }

  private press(event: KeyboardEvent): void {
    const { field } = this;
    const { runner } = this.bench.session;
    const isCopying = field.selectionStart !== field.selectionEnd;
    const interrupts = event.key === "Escape" || (event.ctrlKey && event.key === "c" && !isCopying);
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      field.value = this.history.step(event.key === "ArrowUp" ? -1 : 1, field.value);
      this.forgetCandidates();
    } else if (interrupts && runner.request) {
      runner.pause();
    } else if (event.key !== "Tab" || event.shiftKey || !this.complete()) {
      return;
    }
    event.preventDefault();
  }

  /** False if there is nothing more to offer, so that Tab moves on as it does everywhere else. */
  private complete(): boolean {
    const { field, bench } = this;
    bench.catchUp();
    if (field.value.trim() === "" || field.value === this.completed || !bench.session.machine) {
      return false;
    }
    const cursor = field.selectionStart ?? field.value.length;
    const { kept, words } = bench.engine.call("complete", { line: field.value.slice(0, cursor) });
    if (words.length === 0) return false;

    const word = commonStart(words);
    const isWholeCommand = words.length === 1 && kept === "";
    field.setRangeText(isWholeCommand ? `${word} ` : word, kept.length, cursor, "end");
    this.completed = field.value;
    const shown = words.slice(0, mostCandidatesShown).join("  ");
    this.candidates.textContent =
      words.length === 1 ? "" : shown + (words.length > mostCandidatesShown ? "  …" : "");
    return true;
  }

  private forgetCandidates(): void {
    this.completed = null;
    this.candidates.textContent = "";
  }
}
