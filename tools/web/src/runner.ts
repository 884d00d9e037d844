// Moves the machine in short slices, so that the page stays alive whatever the program does.
import type { Engine } from "./engine";
import { cyclesPerSecond } from "./format";
import type { Move, Stop, Unit } from "./protocol";

export interface Speed {
  name: string;
  stepsPerSecond?: number;
  /** Emulated seconds in each of the host's. Without this or the above, there is no pacing. */
  factor?: number;
}

export const fullSpeed: Speed = { name: "full" };
export const speeds: Speed[] = [
  { name: "1 step a second", stepsPerSecond: 1 },
  { name: "8 steps a second", stepsPerSecond: 8 },
  { name: "1970 ÷ 1000", factor: 0.001 },
  { name: "1970 ÷ 100", factor: 0.01 },
  { name: "1970 ÷ 10", factor: 0.1 },
  { name: "as in 1970", factor: 1 },
  { name: "1970 × 10", factor: 10 },
  fullSpeed,
];

/** The host's milliseconds between two chances for the browser to draw and to take input. */
const turn = 12;
/**
 * A slice is the emulated computing between two looks at the host's clock. Each look is a call of
 * the engine, so short slices slow a long run, but long ones keep the browser waiting. The slice is
 * therefore fitted to the program as it runs, between these limits.
 */
const shortestSlice = cyclesPerSecond / 8;
const longestSlice = 4 * cyclesPerSecond;
/** A paced machine makes up for no more than so many milliseconds that the host has lost. */
const longestLag = 100;
/** The milliseconds between two reports at full speed, where drawing would slow the machine. */
const reportInterval = 333;

export interface RunnerListener {
  onChange(): void;
  /** True if there is another program to go on with. */
  onProgramEnd(): boolean;
  onFailure(error: unknown): void;
}

/** A button's move, a command of the command line, or the way to a given moment. */
export interface Request {
  move: Move | "command" | "seek";
  backward: boolean;
}

export class Runner {
  unit: Unit = "line";
  /** Why the last move stopped; null if there was none, or it was paused. */
  stop: Stop | null = null;
  /** What the user has asked for, while it lasts. */
  request: Request | null = null;

  private speed = fullSpeed;
  private slice = shortestSlice;
  private timer = 0;
  private reportedAt = -Infinity;
  /** The machine asks only once, so this outlasts a pause. */
  private isOwedKeys = false;
  /** Whoever waits for the request to end. */
  private onEnd: ((stop: Stop | null) => void) | null = null;
  private pace: { wall: number; until: number } | null = null;

  constructor(
    private readonly engine: Engine,
    private readonly listener: RunnerListener,
  ) {}

  get isMoving(): boolean {
    return this.request !== null && this.stop !== "needsInput";
  }

  /** A search of the past goes to and fro, and is not worth watching. */
  get isSearching(): boolean {
    return this.isMoving && this.request?.backward === true && this.stop === null;
  }

  /** Too fast for the eye to follow from line to line. */
  get isRacing(): boolean {
    const { stepsPerSecond, factor = Infinity } = this.speed;
    return this.isMoving && (this.request?.move !== "run" || (!stepsPerSecond && factor > 0.01));
  }

  /** Moving as fast as the host can, with nothing to wait for. */
  get isFlatOut(): boolean {
    const isPaced = this.speed !== fullSpeed && this.request?.move === "run";
    return this.isMoving && !isPaced;
  }

  setSpeed(speed: Speed): void {
    this.speed = speed;
    if (this.isMoving && this.request?.move === "run") this.start("run", this.request.backward);
  }

  start(move: Move, backward = false): void {
    clearTimeout(this.timer);
    this.request = { move, backward };
    const stepwise = move === "run" && this.speed.stepsPerSecond !== undefined;
    this.engine.call("begin", { move: stepwise ? this.unit : move, backward });
    if (this.isOwedKeys && !backward) {
      this.stop = "needsInput";
      this.listener.onChange();
    } else {
      this.resume();
    }
  }

  /** Carries on at full speed a move that the engine has begun. Gives null if it is paused. */
  follow(request: Request): Promise<Stop | null> {
    return new Promise((resolve) => {
      this.request = request;
      this.onEnd = resolve;
      this.resume();
    });
  }

  /** For when the machine has got its keys from a command. */
  forgetOwedKeys(): void {
    this.isOwedKeys = false;
  }

  /** Goes on with the move, after the keys that it was waiting for. */
  resume(): void {
    clearTimeout(this.timer);
    this.stop = null;
    this.pace = null;
    this.slice = shortestSlice;
    this.reportedAt = -Infinity;
    this.isOwedKeys = false;
    this.work();
  }

  pause(): void {
    if (this.request) this.engine.call("cancel");
    this.halt();
    this.listener.onChange();
  }

  /** For when the machine is about to be replaced. */
  forget(): void {
    this.halt();
    this.isOwedKeys = false;
  }

  private halt(): void {
    clearTimeout(this.timer);
    this.stop = null;
    this.endRequest();
  }

  private endRequest(): void {
    this.request = null;
    this.onEnd?.(this.stop);
    this.onEnd = null;
  }

  private work(): void {
    try {
      this.takeTurn();
    } catch (error) {
      this.listener.onFailure(error);
    }
    if (this.isFlatOut && performance.now() - this.reportedAt < reportInterval) return;
    this.reportedAt = performance.now();
    this.listener.onChange();
  }

  private takeTurn(): void {
    if (!this.request) return;
    const began = performance.now();
    const until = this.allowance(began);
    // A browser makes even a timer of 0 wait for 4 ms. Set now, it is due when this turn ends.
    this.later(0, () => this.work());
    for (;;) {
      const { event, time } = this.advance(until);
      if (event) {
        this.arrive(event);
        break;
      }
      const isAhead = until !== null && time >= until;
      if (until !== null) {
        // What the host could not keep up with is forgiven.
        this.pace = { wall: began, until: Math.min(this.pace?.until ?? time, time) };
      }
      if (isAhead) this.later(turn, () => this.work());
      if (isAhead || performance.now() - began > turn) break;
    }
  }

  /** Runs one slice, and makes the next longer if it was quick, or short again if it was slow. */
  private advance(until: number | null): { event: Stop | null; time: number } {
    const began = performance.now();
    const result = this.engine.call("advance", { computing: this.slice, until });
    const took = performance.now() - began;
    if (took < turn / 4) this.slice = Math.min(2 * this.slice, longestSlice);
    if (took > turn) this.slice = shortestSlice;
    return result;
  }

  /** The emulated time that a paced run may have reached by now. */
  private allowance(now: number): number | null {
    const { factor } = this.speed;
    if (factor === undefined || this.request?.move !== "run" || this.request.backward) return null;
    if (!this.pace) return 0;
    const elapsed = Math.min(now - this.pace.wall, longestLag) / 1000;
    this.pace.until += elapsed * factor * cyclesPerSecond;
    return Math.floor(this.pace.until);
  }

  private arrive(stop: Stop): void {
    clearTimeout(this.timer);
    this.stop = stop;
    this.isOwedKeys = stop === "needsInput";
    if (this.isOwedKeys || !this.request) return;
    const { move, backward } = this.request;
    // An alarm has yet to be typed. The stack stays as it is meanwhile.
    const goesOn =
      move === "run" &&
      (stop === "arrived" ||
        stop === "alarm" ||
        (stop === "ended" && this.listener.onProgramEnd()));
    if (goesOn) {
      this.later(1000 / (this.speed.stepsPerSecond ?? Infinity), () => this.start(move, backward));
    } else {
      this.endRequest();
    }
  }

  private later(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(action, milliseconds);
  }
}
