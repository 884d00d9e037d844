// One step of a lesson: its commands, the button that does them, and the machine's answers.
import { make, makeButton } from "../dom";
import type { Reply } from "../protocol";
import { replyLines } from "./reply-lines";
import type { LessonTape, Step } from "./lesson";
import { PictureView } from "./picture-view";

export class StepView {
  readonly element = make("div", "lesson-step");
  readonly picture: PictureView | null;
  private readonly button: HTMLButtonElement;
  private readonly outputs: HTMLElement[] = [];
  /** Counts the presses, as the button may be pressed again before the step is over. */
  private presses = 0;

  constructor(
    readonly step: Step,
    readonly tape: LessonTape,
    /** The steps that lead up to this one, from the loading of the tape. */
    readonly earlier: StepView[],
    private readonly play: (view: StepView) => Promise<boolean>,
  ) {
    this.button = makeButton("button", () => void this.press());
    const loading = step.loadsTape ? [`Load ${tape.files.join(" and ")}`] : [];
    this.button.title = [...loading, ...step.commands].join("; ");
    this.element.append(this.button, ...loading.map((text) => make("p", "loading", text)));
    for (const command of step.commands) {
      const output = make("samp");
      this.outputs.push(output);
      this.element.append(make("code", "command", command), output);
    }
    this.picture = step.picture && new PictureView(step.picture, () => this.pictureBefore());
    if (this.picture) this.element.append(this.picture.element);
    this.setState("waiting");
  }

  /** The earlier answers stay until new ones take their place, so that the text does not jump. */
  begin(): void {
    this.picture?.begin();
  }

  showReplies(command: number, replies: Reply[]): void {
    this.outputs[command]?.replaceChildren(...replyLines(replies));
  }

  end(): void {
    this.setState("done");
  }

  private pictureBefore(): PictureView | null {
    return this.earlier.findLast(({ picture }) => picture)?.picture ?? null;
  }

  private async press(): Promise<void> {
    // A screen reader is to say the answers of this step, and not of those that are done on the way.
    this.element.setAttribute("aria-live", "polite");
    this.setState("running");
    const presses = ++this.presses;
    // The earlier steps may grow as they are done, and would push this one out of sight.
    const keepInSight = new ResizeObserver(() => this.bringIntoSight());
    for (const { element } of [...this.earlier, this]) keepInSight.observe(element);
    const isDone = await this.play(this);
    keepInSight.disconnect();
    if (presses !== this.presses) return;
    if (isDone) this.bringIntoSight();
    else this.setState("waiting");
    setTimeout(() => this.element.removeAttribute("aria-live"), 1000);
  }

  /** If there is no room for the whole step, its picture matters most. */
  private bringIntoSight(): void {
    this.element.scrollIntoView({ block: "nearest" });
    this.picture?.element.scrollIntoView({ block: "nearest" });
  }

  private setState(state: "waiting" | "running" | "done"): void {
    this.element.dataset.state = state;
    this.button.textContent = { waiting: "Do it", running: "Running", done: "Again" }[state];
  }
}
