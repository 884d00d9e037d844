// Where each moment of a run lies along the timeline, as a fraction from 0 to 1.
//
// A run spends most of its time waiting for the reader and the typewriter, and by the clock its
// computing would be too thin to point at. So waiting is drawn shorter, by one factor for the whole
// run, until it takes no more room than the computing does. The loading of tapes is then shortened
// in the same way, to a small part of the whole.
import type { Activity, Place, Sample, Survey } from "../protocol";

/** The most room that loading gets, as a part of what the rest of the run has. */
const roomForLoading = 1 / 6;

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
/** What a length must be multiplied by, to be no more than `most`. With no room given, it stays. */
const shortening = (length: number, most: number): number =>
  length > most && most > 0 ? most / length : 1;

/** For each sample, the length on the timeline of the stretch that ends with it. */
function lengthsOf(samples: Sample[]): number[] {
  const stretches = samples.map(({ computing, waiting, activity }, index) => ({
    computing: computing - (samples[index - 1]?.computing ?? 0),
    waiting: waiting - (samples[index - 1]?.waiting ?? 0),
    isLoading: activity === "loading",
  }));
  const running = stretches.filter(({ isLoading }) => !isLoading);
  const computed = sum(running.map(({ computing }) => computing));
  const waited = sum(running.map(({ waiting }) => waiting));
  const loaded =
    sum(stretches.map(({ computing, waiting }) => computing + waiting)) - computed - waited;
  const forWaiting = shortening(waited, computed);
  const forLoading = shortening(loaded, roomForLoading * (computed + forWaiting * waited));
  return stretches.map(({ computing, waiting, isLoading }) =>
    isLoading ? forLoading * (computing + waiting) : computing + forWaiting * waiting,
  );
}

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
    const lengths = lengthsOf(samples);
    const whole = sum(lengths);
    let covered = 0;
    this.times = samples.map(({ computing, waiting }) => computing + waiting);
    this.fractions = lengths.map((length) => (whole > 0 ? (covered += length) / whole : 0));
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
