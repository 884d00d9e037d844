// Where each moment of a run lies along the timeline, as a fraction from 0 to 1.
//
// A run spends most of its time waiting for the reader and the typewriter, and by the clock its
// computing would be too thin to point at. So waiting is drawn shorter, by one factor for the whole
// run, until it takes no more room than the computing does.
import type { Activity, Place, Sample, Survey } from "../protocol";

export interface Band {
  activity: Activity;
  from: number;
  to: number;
}

/** Reads `ys` at the place where the rising `xs` reach `x`, along straight lines between them. */
function interpolate(xs: number[], ys: number[], x: number): number {
  const next = xs.findIndex((each) => each >= x);
  if (next < 0) return ys.at(-1) ?? 0;
  const [x0 = 0, x1 = 0, y0 = 0, y1 = 0] = [xs[next - 1], xs[next], ys[next - 1], ys[next]];
  return x1 === x0 ? y1 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

export class TimeScale {
  /** For each sample, the job's time and the fraction. */
  private readonly times: number[];
  private readonly fractions: number[];

  constructor(readonly survey: Survey) {
    const { samples } = survey;
    const last = samples.at(-1);
    const shortening = last && last.waiting > last.computing ? last.computing / last.waiting : 1;
    const lengthOf = ({ computing, waiting }: Sample) => computing + shortening * waiting;
    const whole = (last && lengthOf(last)) ?? 0;
    this.times = samples.map(({ computing, waiting }) => computing + waiting);
    this.fractions = samples.map((sample) => (whole > 0 ? lengthOf(sample) / whole : 0));
  }

  /** In cycles, as far as the run is known. */
  get length(): number {
    return this.times.at(-1) ?? 0;
  }

  fractionOf(time: number): number {
    return interpolate(this.times, this.fractions, time);
  }

  timeAt(fraction: number): number {
    return Math.round(interpolate(this.fractions, this.times, fraction));
  }

  /** Each program of a job has a clock of its own, which starts at 0. */
  placeOf(time: number): Place {
    const starts = this.survey.programStarts;
    const program = Math.max(0, starts.filter((start) => start <= time).length - 1);
    return { program, time: time - (starts[program] ?? 0) };
  }

  get bands(): Band[] {
    const bands: Band[] = [];
    this.survey.samples.forEach(({ activity }, index) => {
      const last = bands.at(-1);
      const to = this.fractions[index] ?? 0;
      if (last?.activity === activity) last.to = to;
      else bands.push({ activity, from: last?.to ?? 0, to });
    });
    return bands;
  }
}
