// Puts the debugging views on the page. Each stays out of sight until it is asked for, and is drawn
// only while it shows.
import { byId, makeButton } from "../dom";
import type { Workbench } from "../workbench";
import { CommandsView } from "./commands";
import { ProcessesView } from "./processes";
import { StackView } from "./stack";
import { TimelineView } from "./timeline";

/** A button that puts an element into a place on the page, and takes it out again. */
class Toggle {
  private readonly button: HTMLElement;

  constructor(
    label: string,
    private readonly element: HTMLElement,
    private readonly place: HTMLElement,
    private readonly onShow: () => void,
  ) {
    this.button = makeButton("toggle", () => this.set(!this.isOn), label);
    this.button.setAttribute("aria-pressed", "false");
    byId("desk-toggles").prepend(this.button);
  }

  get isOn(): boolean {
    return this.element.isConnected;
  }

  set(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.button.setAttribute("aria-pressed", String(isOn));
    if (isOn) {
      this.place.append(this.element);
      this.onShow();
    } else {
      this.element.remove();
    }
  }
}

export function mountViews(bench: Workbench): void {
  const commands = new CommandsView(bench);
  const timeline = new TimelineView(bench);
  const stack = new StackView(bench, bench.inspector.add("stack", "Stack"));
  const commandsToggle = new Toggle("Commands", commands.element, byId("desk"), () => {
    commands.show();
    commands.focus();
  });
  const timelineToggle = new Toggle("Timeline", timeline.element, byId("timeline-strip"), () => {
    bench.catchUp();
    timeline.show();
  });
  // Whoever has gone back by the paper or the chart will want a way forward again.
  const offerTimeline = () => timelineToggle.set(true);
  byId("paper").addEventListener("travel", offerTimeline);
  const processes = new ProcessesView(
    bench,
    bench.desk.add("processes", "Processes"),
    offerTimeline,
  );
  byId("processes-tab").hidden = true;

  bench.on("draw", () => {
    if (commandsToggle.isOn) commands.show();
    if (bench.session.runner.isSearching) return;
    if (timelineToggle.isOn) timeline.show();
    if (bench.inspector.current === "stack") stack.show();
    const { machine } = bench.session;
    if (machine) byId("processes-tab").hidden = !machine.hasNucleus;
    if (bench.desk.current !== "processes") return;
    if (machine?.hasNucleus) processes.show();
    else bench.desk.select("source");
  });
}
