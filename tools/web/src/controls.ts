// The buttons and keys that move the machine.
import { byId, isAvailable, onClick, setAvailable, setText } from "./dom";
import type { Move, Unit } from "./protocol";
import { fullSpeed, speeds } from "./runner";
import { statusOf } from "./status";
import type { Workbench } from "./workbench";

export class Controls {
  constructor(private readonly bench: Workbench) {
    const { runner } = bench.session;
    const actions: Record<string, () => void> = {
      run: () => this.runOrPause(),
      restart: () => bench.restart(),
      "run-back": () => this.move("run", true),
      back: () => this.move(runner.unit, true),
      step: () => this.move(runner.unit),
      over: () => this.move("over"),
      out: () => this.move("out"),
      "operator-key": () => {
        bench.engine.call("operatorKey");
        if (!runner.request) runner.pause();
      },
    };
    for (const [id, action] of Object.entries(actions)) {
      onClick(id, () => {
        bench.catchUp();
        if (isAvailable(id)) action();
      });
    }
    byId("unit").addEventListener("input", ({ target }) => {
      runner.unit = (target as HTMLInputElement).value as Unit;
      if (runner.unit !== "line") bench.showCode();
      bench.redraw();
    });
    window.addEventListener("keydown", (event) => this.press(event), { capture: true });
    bench.on("draw", () => this.draw());
    this.connectSpeed();
    byId("run", HTMLButtonElement).disabled = false;
  }

  private draw(): void {
    const { session, speed } = this.bench;
    const { machine, runner } = session;
    const { text, tone } = statusOf(session);
    setText("status", text);
    byId("status").className = tone;
    setText("run-label", runner.request ? "Pause" : "Run");
    byId("run").classList.toggle("running", runner.request !== null);

    const hasPast = machine !== null && (!machine.atBeginning || runner.isMoving);
    const hasFuture = machine !== null && (machine.ending === null || machine.hasNextProgram);
    for (const id of ["run", "restart", "operator-key"]) setAvailable(id, machine !== null);
    for (const id of ["back", "run-back"]) setAvailable(id, hasPast);
    for (const id of ["step", "over", "out"]) setAvailable(id, hasFuture);
    const slider = byId("speed", HTMLInputElement);
    slider.valueAsNumber = speeds.indexOf(speed);
    slider.setAttribute("aria-valuetext", speed.name);
    setText("speed-name", speed.name);
    for (const choice of byId("unit").querySelectorAll("input"))
      choice.checked = choice.value === runner.unit;
  }

  private move(move: Move, backward = false): void {
    this.bench.session.move(move, backward);
  }

  /** At the end of a job, it starts again. */
  private runOrPause(): void {
    const { runner, machine } = this.bench.session;
    if (runner.request) {
      runner.pause();
      return;
    }
    if (machine?.ending && !machine.hasNextProgram) this.bench.restart();
    this.move("run");
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (key === "Enter" && (event.ctrlKey || event.metaKey)) {
      byId(shiftKey ? "run-back" : "run").click();
    } else if (key === "F8") {
      byId(shiftKey ? "over" : "step").click();
    } else if (key === "F7" && shiftKey) {
      this.bench.catchUp();
      if (isAvailable("back")) this.move("over", true);
    } else if (key === "F7") {
      byId("back").click();
    } else if (key === "F9") {
      this.bench.toggleBreakpoint();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  private connectSpeed(): void {
    const slider = byId("speed", HTMLInputElement);
    slider.max = String(speeds.length - 1);
    slider.addEventListener("input", () => {
      this.bench.speed = speeds[slider.valueAsNumber] ?? fullSpeed;
    });
  }
}
