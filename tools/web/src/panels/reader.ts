// The paper tape on its way through the reader, from right to left.
import { byId, setText } from "../dom";
import type { Engine } from "../engine";
import { grouped } from "../format";
import type { Machine } from "../protocol";

/** From the top edge: the bit of each track, with the sprocket holes between the third and fourth. */
const tracks = [0, 1, 2, "sprocket", 3, 4, 5, 6, 7] as const;
/** A longer move than so many frames is not drawn gliding. */
const longestGlide = 400;

export class ReaderPanel {
  private readonly canvas = byId("tape", HTMLCanvasElement);
  private readonly isStill = matchMedia("(prefers-reduced-motion: reduce)");
  private machine: Machine | null = null;
  /** The frame under the head as drawn, which lags behind the machine's. */
  private position = 0;
  private animation = 0;

  constructor(private readonly engine: Engine) {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  show(machine: Machine | null): void {
    this.machine = machine;
    setText("tape-place", machine ? placeOf(machine) : "empty");
    this.glide();
  }

  private glide(): void {
    cancelAnimationFrame(this.animation);
    const goal = this.machine?.tapePosition ?? 0;
    const left = Math.max(Math.min(goal - this.position, longestGlide), -longestGlide) * 0.7;
    this.position = Math.abs(left) < 0.05 || this.isStill.matches ? goal : goal - left;
    this.draw();
    if (this.position !== goal) this.animation = requestAnimationFrame(() => this.glide());
  }

  private draw(): void {
    const { canvas } = this;
    const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const pen = canvas.getContext("2d");
    if (!pen || !this.machine || height === 0) return;
    const colour = (name: string) => getComputedStyle(canvas).getPropertyValue(name);

    // Tracks and frames are both a tenth of an inch apart, on a tape one inch wide.
    const pitch = height / 10;
    const head = Math.round(width / 2);
    const first = Math.floor(this.position - head / pitch) - 1;
    const count = Math.ceil(width / pitch) + 3;
    const frames = this.engine.call("reader", { first: Math.max(first, 0), count });

    pen.fillStyle = colour("--tape");
    pen.fillRect(0, 0, width, height);
    pen.fillStyle = colour("--console");
    pen.beginPath();
    for (let index = first; index < first + count; index++) {
      const frame = frames[index - Math.max(first, 0)] ?? 0;
      const x = head + (index - this.position + 0.5) * pitch;
      tracks.forEach((track, row) => {
        if (track !== "sprocket" && ((frame >> track) & 1) === 0) return;
        const radius = pitch * (track === "sprocket" ? 0.19 : 0.37);
        pen.moveTo(x + radius, (row + 1) * pitch);
        pen.arc(x, (row + 1) * pitch, radius, 0, 2 * Math.PI);
      });
    }
    pen.fill();

    pen.globalAlpha = 0.18;
    pen.fillRect(0, 0, head, height);
    pen.globalAlpha = 1;
    pen.fillStyle = colour("--tape-head");
    pen.fillRect(head - pitch / 4, 0, pitch / 2, height);
  }
}

function placeOf({ tapePosition, tapeLength, dataStart }: Machine): string {
  const part = tapePosition === 0 ? "" : tapePosition <= dataStart ? ", program" : ", data";
  return `frame ${grouped(tapePosition)} of ${grouped(tapeLength)}${part}`;
}
