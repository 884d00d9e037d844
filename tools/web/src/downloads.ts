import { isAvailable, make, onClick, setAvailable } from "./dom";
import { Refusal } from "./engine";
import { remark } from "./session";
import type { Workbench } from "./workbench";

const longestPrintout = 50_000_000;

function save(name: string, content: string | number[]): void {
  const part = typeof content === "string" ? content : new Uint8Array(content);
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([part], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export class Downloads {
  constructor(private readonly bench: Workbench) {
    const { engine } = bench;
    bench.on("draw", () => this.draw());
    const stem = () => bench.tape.name.replace(/\.[^.]*$/, "");
    const actions: Record<string, () => void> = {
      "save-text-tape": () => {
        const { name, text } = bench.tape;
        save(`${stem()}.tape`, engine.call("textTape", { name, text }));
      },
      "save-program-tape": () => {
        const { language, frames } = bench.tape;
        save(`${stem()}-binary.tape`, language === "binary" ? frames : engine.call("programTape"));
      },
      "save-punched": () => save(`${stem()}-punched.tape`, engine.call("punched")),
      "save-text": () => save(bench.tape.name.replace(/\.tape$/, ".txt"), bench.tape.text),
      "save-printout": () =>
        save(`${stem()}.out`, engine.call("printout", { most: longestPrintout })),
    };
    for (const [id, action] of Object.entries(actions)) {
      onClick(id, () => {
        bench.catchUp();
        try {
          if (isAvailable(id)) action();
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          bench.notify([remark("error", error.message)]);
        }
      });
    }
  }

  private draw(): void {
    const { machine } = this.bench.session;
    for (const id of ["save-text-tape", "save-text"])
      setAvailable(id, this.bench.tape.language !== "binary");
    for (const id of ["save-program-tape", "save-printout"]) setAvailable(id, machine !== null);
    setAvailable("save-punched", machine !== null && machine.punched > 0);
  }
}
