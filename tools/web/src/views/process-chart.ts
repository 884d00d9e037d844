// Draws who ran when: a lane for each process and device, a bar while a process has the processor,
// and an arrow for each message and answer, from when it is sent to when it is taken.
//
// A message takes less than a millisecond and a typed character 67, so no one scale shows both.
// Unless the chart is drawn to scale, the gap between two events grows with the logarithm of the time
// between them. The labels along the top give the true clock.
import { cyclesPerSecond } from "../format";
import type { ProcessEvent } from "../protocol";
import { arrowhead, draw } from "./svg";

/** In pixels. */
export const laneHeight = 38;
export const axisHeight = 22;
const margin = 14;
const barHeight = 12;
const labelSpacing = 120;
const narrowestGap = 7;
const gapForTenfold = 11;
/** In cycles: a gap begins to widen at about this time. */
const shortTime = 400;

export interface ChartInput {
  lanes: string[];
  events: ProcessEvent[];
  /** Who had the processor before the first of the events. */
  firstRunner: string;
  now: number;
  /** The room that there is. The chart is wider if its events need more. */
  width: number;
  isToScale: boolean;
}

/** The places of the events, and after them that of the present. */
function placesOf({ events, now, width, isToScale }: ChartInput): number[] {
  const times = [...events.map(({ time }) => time), now];
  let sum = 0;
  const lengths = times.map((time, index) => {
    const gap = time - (times[index - 1] ?? time);
    if (index > 0)
      sum += isToScale ? gap : narrowestGap + gapForTenfold * Math.log10(1 + gap / shortTime);
    return sum;
  });
  const room = width - 2 * margin;
  const stretch = sum > 0 && (isToScale || sum < room) ? room / sum : 1;
  return lengths.map((length) => margin + length * stretch);
}

export class ProcessChart {
  readonly element: SVGSVGElement;
  private readonly places: number[];

  constructor(private readonly input: ChartInput) {
    this.places = placesOf(input);
    const width = Math.max(input.width, Math.floor(this.xOf(input.events.length) + margin));
    const height = axisHeight + laneHeight * input.lanes.length;
    const now = this.xOf(input.events.length);
    this.element = draw(
      "svg",
      {
        width,
        height,
        role: "img",
        "aria-label": "Who ran when. The list of events has the same.",
      },
      draw("g", { class: "axis" }, ...this.labels(height)),
      ...input.lanes.map((lane) =>
        draw("line", { class: "lane", x2: width, y1: this.yOf(lane), y2: this.yOf(lane) }),
      ),
      draw("g", {}, ...this.bars()),
      draw("g", {}, ...this.arrows()),
      draw("line", { class: "now", x1: now, x2: now, y1: axisHeight, y2: height }),
    );
  }

  /** The event that lies nearest to a distance from the chart's left edge. */
  eventAt(x: number): ProcessEvent | undefined {
    const distances = this.input.events.map((_, index) => Math.abs(this.xOf(index) - x));
    return this.input.events[distances.indexOf(Math.min(...distances))];
  }

  private xOf(index: number): number {
    return this.places[index] ?? margin;
  }

  private yOf(lane: string): number {
    return axisHeight + laneHeight * (this.input.lanes.indexOf(lane) + 0.5);
  }

  private labels(height: number): SVGElement[] {
    const last = this.xOf(this.input.events.length) - labelSpacing / 2;
    let free = 0;
    return this.input.events.flatMap(({ time }, index) => {
      const x = this.xOf(index);
      if (x < free || (x > last && index > 0)) return [];
      free = x + labelSpacing;
      return [
        draw("line", { x1: x, x2: x, y1: 4, y2: height }),
        draw("text", { x: x + 4, y: 14 }, `${(time / cyclesPerSecond).toFixed(4)} s`),
      ];
    });
  }

  private bars(): SVGElement[] {
    const { events, lanes, firstRunner } = this.input;
    const bars: SVGElement[] = [];
    let turn = { runner: firstRunner, x: 0 };
    const handOver = (runner: string, x: number) => {
      if (lanes.includes(turn.runner)) {
        const y = this.yOf(turn.runner) - barHeight / 2;
        const width = Math.max(x - turn.x, 1);
        bars.push(draw("rect", { class: "runs", x: turn.x, y, width, height: barHeight, rx: 2 }));
      }
      turn = { runner, x };
    };
    events.forEach(({ kind, process }, index) => {
      if (kind === "runs" && process !== turn.runner) handOver(process, this.xOf(index));
    });
    handOver("", this.xOf(events.length));
    return bars;
  }

  /** What has not been taken yet, or has gone to a device, points straight at its receiver. */
  private arrows(): SVGElement[] {
    const { events, lanes } = this.input;
    return events.flatMap(({ kind, process, to, buffer, text }, index) => {
      const isBetweenLanes = lanes.includes(process) && lanes.includes(to) && process !== to;
      if ((kind !== "sends" && kind !== "answers") || !isBetweenLanes) return [];
      const next = events.findIndex((each, later) => later > index && each.buffer === buffer);
      const isTaken = events[next]?.kind === (kind === "sends" ? "takesMessage" : "takesAnswer");
      const edge = (Math.sign(this.yOf(to) - this.yOf(process)) * barHeight) / 2;
      const from = { x: this.xOf(index), y: this.yOf(process) + edge };
      const tip = { x: this.xOf(isTaken ? next : index), y: this.yOf(to) - edge };
      return draw(
        "g",
        { class: kind === "sends" ? "message" : "answer" },
        draw("title", {}, text),
        draw("line", { x1: from.x, y1: from.y, x2: tip.x, y2: tip.y }),
        arrowhead(from, tip),
      );
    });
  }
}
