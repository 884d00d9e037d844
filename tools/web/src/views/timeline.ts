// A slider along the whole run, which takes the machine to any moment of it.
//
// The run need not have been made yet: while the machine stands still, the engine surveys it on a
// second machine, in short turns. The survey of a long run stops at a horizon, which moves on as
// the machine comes nearer to it. So an endless run has an open end, which can be dragged to again
// and again.
import { make } from "../dom";
import { cyclesPerSecond, duration } from "../format";
import type { Activity, Survey } from "../protocol";
import type { Workbench } from "../workbench";
import { draw } from "./svg";
import { TimeScale, type Band } from "./time-scale";

const steps = 1000;
/** The computing that the survey covers at the least. */
const firstHorizon = 60 * cyclesPerSecond;

const activities: Activity[] = ["loading", "computing", "typing", "waiting"];

const isVisible = ({ from, to }: Band): boolean => to - from > 2 / steps;

function endOf({ end }: Survey, length: number): string {
  if (end === "ended") return duration(length);
  return `${duration(length)}, ${end === "needsInput" ? "then input" : "and more"}`;
}

export class TimelineView {
  private readonly slider = make("input");
  private readonly bands = draw("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" });
  private readonly track = make("div", "track", this.bands, make("div", "future"), this.slider);
  private readonly now = make("span", "now");
  private readonly end = make("span", "end");
  private readonly legend = make("span", "symbols");
  readonly element = make("div", "", this.now, this.track, this.end, this.legend);

  private scale = new TimeScale({ samples: [], programStarts: [], end: null });
  /** The run and the horizon for which the survey is complete. */
  private surveyed = { run: "", horizon: 0 };
  private timer: number | null = null;
  /** The scale must not change under the pointer. */
  private isDragging = false;

  constructor(private readonly bench: Workbench) {
    const { slider } = this;
    this.element.id = "timeline";
    this.bands.setAttribute("aria-hidden", "true");
    Object.assign(slider, { type: "range", min: "0", max: String(steps), value: "0" });
    slider.setAttribute("aria-label", "Moment of the run");
    slider.addEventListener("input", () => this.goTo(slider.valueAsNumber / steps));
    slider.addEventListener("pointerdown", () => (this.isDragging = true));
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, () => {
        if (!this.isDragging) return;
        this.isDragging = false;
        this.show();
      });
    }
  }

  show(): void {
    const { machine, runner } = this.bench.session;
    this.slider.disabled = machine === null;
    this.element.classList.toggle("empty", machine === null);
    if (!machine) return;
    if (this.needsSurvey) this.timer ??= window.setTimeout(() => this.survey());
    this.element.setAttribute("aria-busy", String(this.timer !== null));

    const time = machine.computing + machine.waiting;
    const fraction = this.scale.fractionOf(time);
    this.now.textContent = duration(time);
    this.track.style.setProperty("--past", String(fraction));
    // On the way to a moment, the slider stays where the user has put it.
    if (this.isDragging || runner.request?.move === "seek") return;
    this.slider.valueAsNumber = Math.round(fraction * steps);
    const whole = endOf(this.scale.survey, this.scale.length);
    this.slider.setAttribute("aria-valuetext", `${duration(time)} of ${whole}`);
  }

  private goTo(fraction: number): void {
    const { scale, bench } = this;
    // An edit that is compiled only now makes the scale that of another run.
    const run = bench.session.runMark;
    bench.catchUp();
    if (bench.session.runMark !== run) return;
    const place = scale.placeOf(scale.timeAt(fraction));
    // Only by trying to go further does the machine find that it has ended, or that it needs keys.
    if (fraction === 1) place.time += 1;
    void bench.session.goTo(place);
  }

  /** It doubles whenever the machine has come more than three quarters of the way. */
  private get horizon(): number {
    const { machine, runMark } = this.bench.session;
    let horizon = runMark === this.surveyed.run ? this.surveyed.horizon : firstHorizon;
    while ((machine?.computing ?? 0) > 0.75 * horizon) horizon *= 2;
    return horizon;
  }

  private get needsSurvey(): boolean {
    const { machine, runner, runMark } = this.bench.session;
    if (!machine || runner.isRacing || this.isDragging || !this.element.isConnected) return false;
    return runMark !== this.surveyed.run || this.horizon > this.surveyed.horizon;
  }

  private survey(): void {
    this.timer = null;
    if (!this.needsSurvey) return;
    const { session } = this.bench;
    const { horizon } = this;
    const survey = session.survey(horizon);
    if (survey?.end) this.surveyed = { run: session.runMark, horizon };
    if (survey) this.drawSurvey(survey);
    this.show();
  }

  private drawSurvey(survey: Survey): void {
    const scale = (this.scale = new TimeScale(survey));
    const { bands } = scale;
    const seams = survey.programStarts.slice(1).map((start) => scale.fractionOf(start));
    this.bands.replaceChildren(
      ...bands.map(({ activity, from, to }) =>
        draw("rect", { class: activity, x: from, width: to - from, height: 1 }),
      ),
      ...seams.map((x) => draw("line", { x1: x, x2: x, y2: 1 })),
    );
    this.track.classList.toggle("open", survey.end !== "ended");
    this.end.textContent = endOf(survey, scale.length);
    this.legend.replaceChildren(
      ...activities
        .filter((activity) => bands.some((band) => band.activity === activity && isVisible(band)))
        .map((activity) => make("span", activity, activity)),
    );
  }
}
