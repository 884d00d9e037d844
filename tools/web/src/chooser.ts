// Which tape is open: by the menu, the address's fragment, or a file.
import { byId, make, onClick, setText } from "./dom";
import { Refusal } from "./engine";
import type { Fragment } from "./fragment";
import { hasMatrixName, isMatrixJob, makeRoomFor, nameOfMatrixJob, readMatrix } from "./matrices";
import type { Diagnostic, MatrixJob } from "./protocol";
import { remark } from "./session";
import { languageOf, type Shelf, type Tape } from "./shelf";
import { readFiles } from "./uploads";
import type { Workbench } from "./workbench";

const newProgram = `begin
  integer i;
  for i := 1 step 1 until 10 do
    write(out, <<ddd>, i, i * i, <:<10>:>)
end
`;

export class Chooser {
  private readonly menu = byId("menu", HTMLSelectElement);

  constructor(
    private readonly bench: Workbench,
    private readonly shelf: Shelf,
    private readonly fragment: Fragment,
  ) {
    bench.on("edit", () => this.keep());
    this.menu.addEventListener("change", () =>
      this.open(shelf.find(this.menu.value) ?? shelf.last()),
    );
    fragment.on("tape", (id, keys) => this.followLink(id, keys.has("run")));
    onClick("discard", () => this.discard());
    onClick("new", () => {
      this.open(
        shelf.named("new.alg", { language: "algol", text: newProgram, data: "", frames: [] }),
      );
      this.keep();
    });

    const picker = byId("file", HTMLInputElement);
    onClick("open", () => picker.click());
    picker.addEventListener("change", () => {
      void this.openFiles([...(picker.files ?? [])]);
      picker.value = "";
    });
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, (event) => this.drag(event), { capture: true });
    }
  }

  /** Opens what the address asks for, or else the tape that was open last. */
  start(): void {
    if (!this.fragment.has("tape")) this.openLast();
    this.fragment.follow();
  }

  /** Goes back to the user's own tape, settings and breakpoints, as after a lesson or the tour. */
  openLast(): void {
    this.show(this.shelf.last());
  }

  /** Whether this browser holds any text of the user's. */
  get hasSavedWork(): boolean {
    return this.shelf.all().some((tape) => !this.shelf.original(tape) || this.shelf.isEdited(tape));
  }

  /** Opens an example as it came, and leaves the address alone. */
  openExample(id: string): void {
    const example = this.shelf.example(id);
    if (!example) throw new Error(`there is no example called ${id}`);
    this.show(example);
  }

  /** Opens a text that is not on the shelf, and leaves the address alone. It is saved if it is edited. */
  openGiven(name: string, text: string, data = ""): void {
    this.show(this.shelf.named(name, { language: languageOf(name), text, data, frames: [] }));
  }

  /** `#tape=NAME` opens a tape, and `&run` runs it. */
  private followLink(id: string, shallRun: boolean): void {
    const tape = this.shelf.find(id);
    this.show(tape ?? this.shelf.last());
    if (!tape) this.bench.notify([remark("warning", `there is no tape called ${id}`)]);
    else if (shallRun) byId("run").click();
  }

  /** Saves the open tape in the browser. */
  private keep(): void {
    if (!this.shelf.keep(this.bench.tape)) {
      const message =
        "the browser will not store this text, so download it before you leave the page";
      this.bench.notify([remark("warning", message)]);
    }
    this.draw();
  }

  private open(tape: Tape): void {
    this.fragment.set("tape", tape.id);
    this.shelf.noteOpened(tape);
    this.show(tape);
  }

  private show(tape: Tape): void {
    document.body.classList.toggle("wide-paper", isMatrixJob(tape.name));
    this.bench.open(tape);
    this.draw();
  }

  private draw(): void {
    const { tape } = this.bench;
    const groups = new Map<string, HTMLOptGroupElement>();
    for (const each of this.shelf.all()) {
      const group = groups.get(each.group) ?? make("optgroup");
      group.label = each.group;
      group.append(
        new Option(each.title + (this.shelf.isEdited(each) ? " (edited)" : ""), each.id),
      );
      groups.set(each.group, group);
    }
    this.menu.replaceChildren(...groups.values());
    this.menu.value = tape.id;
    const isExample = this.shelf.original(tape) !== undefined;
    setText("discard", isExample ? "Undo all edits" : "Remove");
    byId("discard").hidden = isExample && !this.shelf.isEdited(tape);
  }

  private discard(): void {
    const { tape } = this.bench;
    const original = this.shelf.original(tape);
    if (original) {
      this.bench.change(original);
    } else if (confirm(`Remove ${tape.name}, with your edits, from this browser?`)) {
      this.shelf.remove(tape);
      this.open(this.shelf.last());
    }
    this.menu.focus();
  }

  private drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void this.openFiles([...event.dataTransfer.files]);
  }

  private async openFiles(files: File[]): Promise<void> {
    if (files.length === 0) return;
    try {
      await this.takeFiles(files);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.bench.notify([remark("error", error.message)]);
    }
  }

  /**
   * A lone file with no program in it may be a matrix or data. It is data if the Data tab is open,
   * or if it is no matrix. A matrix's own job takes no other data, so there it is always a matrix.
   */
  private async takeFiles(files: File[]): Promise<void> {
    const { bench } = this;
    const inMatrixJob = isMatrixJob(bench.tape.name);
    const mayBeMatrix = files.length === 1 && (inMatrixJob || !bench.isShowingData);
    const lone = mayBeMatrix ? files[0] : undefined;
    if (lone && hasMatrixName(lone.name)) {
      const { job, notices } = await readMatrix(bench.engine, lone);
      this.openMatrix(lone.name, job, notices);
      return;
    }

    const { program, data, warnings } = await readFiles(bench.engine, files);
    if (program) {
      this.open(this.shelf.named(program.name, program));
    } else {
      warnings.push(remark("info", "there is no program in the file, so it has become the data"));
      if (lone) {
        const { job, notices } = await readMatrix(bench.engine, lone);
        // A single number is a matrix of order 1, but is far more likely to be data.
        if (inMatrixJob || (job && job.order > 1)) {
          this.openMatrix(lone.name, job, notices);
          return;
        }
        for (const { severity, message } of notices) {
          if (severity === "error") warnings.push(remark("info", `it is not a matrix: ${message}`));
        }
      }
      bench.change({ ...bench.tape, data });
      bench.desk.select("data");
    }
    bench.notify(warnings);
    this.keep();
  }

  /** Opens the job and runs it. Without a job, it only shows why there is none. */
  private openMatrix(name: string, job: MatrixJob | null, notices: Diagnostic[]): void {
    const howToGiveData = "to give a file to a program as its data, open the Data tab first";
    if (job) {
      makeRoomFor(job);
      const { text, data } = job;
      this.open(
        this.shelf.named(nameOfMatrixJob(name), { language: "algol", text, data, frames: [] }),
      );
    }
    const outcome = job ? `is read as a matrix of order ${job.order}` : "is not opened";
    this.bench.notify([...notices, remark("info", `${name} ${outcome}; ${howToGiveData}`)]);
    if (job) {
      this.keep();
      byId("run").click();
    }
  }
}
