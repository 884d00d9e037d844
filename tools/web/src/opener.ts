// The Open button, and files that are dropped on the page. They become a program, its data, or the
// job that finds a matrix's eigenvalues.
import type { Chooser } from "./chooser";
import { byId, onClick } from "./dom";
import { Refusal } from "./engine";
import { hasMatrixName, isMatrixJob, nameOfMatrixJob, readMatrix, storeFor } from "./matrices";
import type { Diagnostic, MatrixJob } from "./protocol";
import { remark } from "./session";
import { readFiles } from "./uploads";
import type { Workbench } from "./workbench";

export class Opener {
  constructor(
    private readonly bench: Workbench,
    private readonly chooser: Chooser,
  ) {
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
      this.chooser.openNew(program.name, program);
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
  }

  /** Opens the job and runs it. Without a job, it only shows why there is none. */
  private openMatrix(name: string, job: MatrixJob | null, notices: Diagnostic[]): void {
    const howToGiveData = "to give a file to a program as its data, open the Data tab first";
    if (job) {
      const { session } = this.bench;
      const needed = storeFor(job);
      const { text, data } = job;
      this.chooser.openNew(nameOfMatrixJob(name), { language: "algol", text, data, frames: [] });
      if (session.settings.storeWords < needed) {
        session.settings = { ...session.settings, storeWords: needed };
        this.bench.restart();
      }
    }
    const outcome = job ? `is read as a matrix of order ${job.order}` : "is not opened";
    this.bench.notify([...notices, remark("info", `${name} ${outcome}; ${howToGiveData}`)]);
    if (job) byId("run").click();
  }
}
