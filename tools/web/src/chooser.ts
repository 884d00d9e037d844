// Which tape is open, and the saving of it.
//
// The user opens a tape by the menu, by the address, with New or from a file. It comes with the
// user's own settings and breakpoints, and every change is saved. A lesson, the tour or a shared link
// only lends the page a tape, with settings and breakpoints of its own. Nothing of that is saved
// until the user edits it, and then it is saved beside the user's other texts. The lent settings
// never become the user's own.
import type { Content } from "./checks";
import { byId, make, onClick, setText } from "./dom";
import type { Fragment } from "./fragment";
import { isMatrixJob } from "./matrices";
import { Preferences } from "./preferences";
import type { Breakpoint } from "./protocol";
import { remark } from "./session";
import { defaultSettings, settingsFor, type Settings } from "./settings";
import { exampleCalled, isExample, languageOf, originalOf, type Shelf, type Tape } from "./shelf";
import { onStoredElsewhere } from "./storage";
import type { Workbench } from "./workbench";

const newProgram = `begin
  integer i;
  for i := 1 step 1 until 10 do
    write(out, <<ddd>, i, i * i, <:<10>:>)
end
`;

export class Chooser {
  private readonly menu = byId("menu", HTMLSelectElement);
  private readonly preferences: Preferences;
  /** False while the tape is only lent, and while one is being opened. */
  private isUsers = false;

  constructor(
    private readonly bench: Workbench,
    private readonly shelf: Shelf,
    private readonly fragment: Fragment,
  ) {
    this.preferences = new Preferences(bench);
    bench.on("edit", () => this.keep());
    bench.on("draw", () => {
      if (this.isUsers) this.preferences.remember();
    });
    fragment.on("tape", (id, keys) => this.followLink(id, keys.has("run")));
    this.menu.addEventListener("change", () =>
      this.open(shelf.find(this.menu.value) ?? shelf.last()),
    );
    onClick("discard", () => this.discard());
    onClick("new", () => {
      this.openNew("new.alg", { language: "algol", text: newProgram, data: "", frames: [] });
    });
    onStoredElsewhere(() => {
      if (shelf.isOverwritten(bench.tape)) this.keep();
      else this.draw();
    });
    window.addEventListener("beforeunload", (event) => {
      if (shelf.labels().some((each) => shelf.isUnsaved(each))) event.preventDefault();
    });
  }

  /** Opens what the address asks for, or else the tape that was open last. */
  start(): void {
    if (!this.fragment.has("tape")) this.openLast();
    this.fragment.follow();
  }

  /** Whether this browser holds any text of the user's. */
  get hasSavedWork(): boolean {
    return !this.shelf.labels().every(isExample);
  }

  get isLent(): boolean {
    return !this.isUsers;
  }

  /** Goes back to the user's own tape, settings and breakpoints, as after a lesson or the tour. */
  openLast(): void {
    this.show(this.shelf.last());
  }

  /** Adds a text to the user's files, and opens it. */
  openNew(name: string, content: Content): void {
    this.open(this.shelf.named(name, content));
    this.keep();
  }

  /** Lends the page an example as it came. */
  openExample(id: string): void {
    const example = exampleCalled(id);
    if (!example) throw new Error(`there is no example called ${id}`);
    this.lend(example, settingsFor(example, defaultSettings), []);
  }

  /** Lends the page a text that is not on the shelf. */
  openGiven(name: string, text: string, data = "", settings: Partial<Settings> = {}): void {
    const tape = this.shelf.named(name, { language: languageOf(name), text, data, frames: [] });
    this.lend(tape, { ...defaultSettings, ...settings }, []);
  }

  /** The address stays as it is. */
  lend(tape: Tape, settings: Settings, breakpoints: Breakpoint[]): void {
    this.isUsers = false;
    this.shelf.take(tape);
    this.bench.open(tape, settings, breakpoints);
    this.preferences.takeAsGiven();
    this.draw();
  }

  /** From now on the open tape, which must be on the shelf, is the user's, and a reload finds it. */
  adopt(): void {
    const { bench, fragment } = this;
    this.isUsers = true;
    this.shelf.noteAsLast(bench.tape);
    this.preferences.remember();
    // A lesson keeps its address, and opens with the last tape.
    if (!fragment.has("lesson")) fragment.set("tape", bench.tape.id);
  }

  /**
   * The user may have expected an earlier edit: of the example that has just been opened, or of one
   * of the named files, which a lesson lends.
   */
  mentionEdits(names: string[] = []): void {
    const { id } = this.bench.tape;
    const others = this.shelf.labels().filter((each) => !isExample(each) && each.id !== id);
    const file = others.find(({ title }) => names.includes(title));
    const place = "is in the Tape menu, under Your files";
    if (others.some((each) => originalOf(each)?.id === id)) {
      this.bench.notify([remark("info", `this is the example as it came; your edit ${place}`)]);
    } else if (file) {
      const message = `this is the lesson's text as it came; your ${file.title} ${place}`;
      this.bench.notify([remark("info", message)]);
    }
  }

  /** `#tape=NAME` opens a tape, and `&run` runs it. */
  private followLink(id: string, shallRun: boolean): void {
    const tape = this.shelf.find(id);
    if (!tape) {
      this.openLast();
      this.bench.notify([remark("warning", `there is no tape called ${id}`)]);
      return;
    }
    this.shelf.noteAsLast(tape);
    this.show(tape);
    this.mentionEdits();
    if (shallRun) byId("run").click();
  }

  private open(tape: Tape): void {
    this.fragment.set("tape", tape.id);
    this.shelf.noteAsLast(tape);
    this.show(tape);
    this.mentionEdits();
  }

  private show(tape: Tape): void {
    this.isUsers = false;
    this.shelf.take(tape);
    this.preferences.open(tape);
    this.isUsers = true;
    this.draw();
  }

  /** Saves the open tape in the browser. That may give it another place, and another name. */
  private keep(): void {
    const { bench, shelf } = this;
    const before = bench.tape;
    const tape = shelf.keep(before);
    bench.tape = tape;
    if (this.isLent) this.preferences.takeAsGiven();
    this.adopt();

    if (tape.id !== before.id && !isExample(before) && !isExample(tape)) {
      const message = `another tab has changed ${before.title}, so this text is now ${tape.title}; both are in the Tape menu`;
      bench.notify([remark("info", message)]);
    }
    this.draw();
  }

  private draw(): void {
    const { shelf } = this;
    const { tape } = this.bench;
    const labels = shelf.labels();
    const isOnShelf = labels.some(({ id }) => id === tape.id);
    if (!isOnShelf)
      labels.push({ ...tape, group: "Not saved until you edit it", title: tape.name });

    const groups = new Map<string, HTMLOptGroupElement>();
    for (const each of labels) {
      const group = groups.get(each.group) ?? make("optgroup");
      group.label = each.group;
      group.append(new Option(each.title + (shelf.isUnsaved(each) ? " (not saved)" : ""), each.id));
      groups.set(each.group, group);
    }
    this.menu.replaceChildren(...groups.values());
    this.menu.value = tape.id;
    setText("discard", originalOf(tape) ? "Undo all edits" : "Remove");
    byId("discard").hidden = isExample(tape) || !isOnShelf;
    document.body.classList.toggle("wide-paper", isMatrixJob(tape.name));
    this.bench.warnOfLoss(shelf.isUnsaved(tape));
  }

  private discard(): void {
    const { tape } = this.bench;
    const original = originalOf(tape);
    if (original) {
      const question = `Remove all your edits of ${original.title} from this browser?`;
      if (confirm(question)) this.bench.change(original);
    } else if (confirm(`Remove ${tape.name}, with your edits, from this browser?`)) {
      const isRemoved = this.shelf.remove(tape);
      if (isRemoved) this.preferences.forget(tape);
      this.open(this.shelf.last());
      if (!isRemoved) {
        const message = `${tape.name} is not removed, since another tab has changed it`;
        this.bench.notify([remark("warning", message)]);
      }
    }
    this.menu.focus();
  }
}
