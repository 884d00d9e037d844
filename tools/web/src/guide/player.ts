// Runs the real machine through one scene of the tour. It sets the speed as the scene asks, pauses at
// the scene's end, and gives the user's own speed back. The controls keep working meanwhile: if the
// user pauses, steps or chooses a speed, the player lets go at once.
import { fullSpeed, type Speed } from "../runner";
import type { Workbench } from "../workbench";
import { Stage, stageOf, type Progress, type Scene } from "./scenes";

/** More characters than the tour's job types. */
const wholePrintout = 10_000;

interface Playing {
  scene: Scene;
  /** True while the machine is hurried over what the scene does not show. */
  isSkipping: boolean;
  usersSpeed: Speed;
  ownSpeed: Speed;
  onTurn(): void;
}

export class Player {
  private playing: Playing | null = null;
  private readonly isStill = matchMedia("(prefers-reduced-motion: reduce)");

  constructor(private readonly bench: Workbench) {
    // What the player does causes another drawing, so it waits until this one is over.
    bench.on("draw", () => queueMicrotask(() => this.follow()));
  }

  /** `onTurn` is called when the machine has come to the scene's beginning, and to its end. */
  play(scene: Scene, onTurn: () => void): void {
    this.stop();
    const { speed } = this.bench;
    this.playing = { scene, isSkipping: true, usersSpeed: speed, ownSpeed: speed, onTurn };
    this.follow();
  }

  /** Pauses the machine if it runs for the tour, and gives the speed back. */
  stop(): void {
    if (this.playing) this.bench.session.runner.pause();
    this.letGo();
  }

  /** Leaves the machine to whatever it is doing. A speed that the user has just chosen stays. */
  letGo(): void {
    const { playing, bench } = this;
    this.playing = null;
    if (bench.speed === playing?.ownSpeed) bench.speed = playing.usersSpeed;
  }

  private follow(): void {
    const { playing, bench } = this;
    if (!playing) return;
    const { runner } = bench.session;
    const progress = this.progress();
    if (!progress || bench.speed !== playing.ownSpeed) {
      this.letGo();
    } else if (playing.isSkipping) {
      if (!runner.isMoving) this.begin(playing, progress);
    } else if (stageOf(progress) >= playing.scene.to) {
      this.stop();
      playing.onTurn();
    } else if (!runner.isMoving) {
      this.letGo();
    } else {
      this.setSpeed(playing, progress);
    }
  }

  /**
   * Brings the machine to where the scene begins, and starts it. For a user who wants no motion it
   * goes straight to the scene's end instead, or stays put if the scene has only computing to show.
   */
  private begin(playing: Playing, progress: Progress): void {
    const { scene } = playing;
    const { runner } = this.bench.session;
    const stage = stageOf(progress);
    const goal = this.isStill.matches ? scene.to : scene.from;
    if (stage === Stage.loading && goal > Stage.loading) {
      // A step by line passes over the loading, to the program's first line.
      runner.start("line");
      return;
    }
    playing.isSkipping = false;
    if (stage < scene.to && (!this.isStill.matches || goal === Stage.finished)) {
      this.setSpeed(playing, progress);
      runner.start("run");
    }
    playing.onTurn();
    this.follow();
  }

  private setSpeed(playing: Playing, progress: Progress): void {
    const speed = this.isStill.matches ? fullSpeed : playing.scene.speed(progress);
    if (speed === playing.ownSpeed) return;
    playing.ownSpeed = speed;
    this.bench.speed = speed;
  }

  private progress(): Progress | null {
    const { session, engine } = this.bench;
    const machine = session.refresh();
    return machine && { machine, printout: engine.call("printout", { most: wholePrintout }) };
  }
}
