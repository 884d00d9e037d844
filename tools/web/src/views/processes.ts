// A run under the nucleus: a table of the processes and their states, the chart of who ran when, and
// the same events in words. Like the paper, all three show the run up to now, and go back with it.
import { make, makeButton, withTerm } from "../dom";
import { counted, duration, seconds } from "../format";
import type { ProcessEvent, Processes, ProcessRow } from "../protocol";
import type { Workbench } from "../workbench";
import { axisHeight, laneHeight, ProcessChart } from "./process-chart";

const mostEvents = 600;
const eventsListed = 40;
/** In milliseconds, between two drawings while the machine runs. */
const drawingInterval = 250;

const headings = ["Process", "State", "Line", "In its queue", "Has run", "Area"];

export class ProcessesView {
  private readonly rows = make("tbody");
  private readonly names = make("div", "names");
  private readonly scroller = make("div", "scroller");
  private readonly toScale = make("input");
  private readonly remark = make("span");
  private readonly list = make("ol");
  private drawn = { moment: "", at: 0 };

  constructor(
    private readonly bench: Workbench,
    page: HTMLElement,
    private readonly onTravel: () => void,
  ) {
    const { toScale, scroller } = this;
    toScale.type = "checkbox";
    toScale.addEventListener("change", () => this.draw());
    scroller.tabIndex = 0;
    scroller.setAttribute("role", "group");
    scroller.setAttribute("aria-label", "Chart");
    this.names.style.paddingTop = `${axisHeight}px`;
    this.names.style.lineHeight = `${laneHeight}px`;
    const head = make("tr", "", ...headings.map((heading) => make("th", "", heading)));
    page.append(
      make("table", "", make("thead", "", head), this.rows),
      make("div", "chart", this.names, scroller),
      make(
        "p",
        "symbols",
        make("span", "runs", "has the processor"),
        withTerm(make("span", "message", "message")),
        withTerm(make("span", "answer", "answer")),
        this.remark,
        make("label", "", toScale, " time to scale"),
      ),
      make("details", "", make("summary", "", "The last events in words"), this.list),
    );
    new ResizeObserver(() => {
      if (page.clientWidth > 0) this.draw();
    }).observe(page);
  }

  show(): void {
    const { momentMark, runner } = this.bench.session;
    const isTooSoon = runner.isMoving && performance.now() - this.drawn.at < drawingInterval;
    if (momentMark !== this.drawn.moment && !isTooSoon) this.draw();
  }

  private draw(): void {
    const { session, engine } = this.bench;
    if (!session.machine?.hasNucleus) return;
    this.drawn = { moment: session.momentMark, at: performance.now() };
    const view = engine.call("processes", { most: mostEvents });
    const buttons = () => [...this.rows.querySelectorAll("button")];
    const focused = buttons().findIndex((button) => button === document.activeElement);
    this.rows.replaceChildren(...view.processes.map((each) => this.row(each)));
    buttons()[focused]?.focus();
    this.drawChart(view, session.machine.time);
    const hadFocus = this.list.contains(document.activeElement);
    this.list.replaceChildren(...view.events.slice(-eventsListed).map((each) => this.item(each)));
    if (hadFocus) this.list.lastElementChild?.querySelector("button")?.focus();
  }

  private row({ name, kind, state, line, queue, runTime, first, top }: ProcessRow): HTMLElement {
    const lineButton =
      line === null ? "" : makeButton("link", () => this.bench.showLine(line), String(line));
    const choose = makeButton(
      "link",
      () => void this.bench.session.command(`process ${name}`),
      name,
    );
    choose.title = "Show its variables and its stack";
    const heading = make("th", "", choose);
    heading.scope = "row";
    return make(
      "tr",
      "",
      heading,
      make("td", "", make("span", `state ${kind}`, state)),
      make("td", "", lineButton),
      make("td", "", queue > 0 ? counted(queue, "buffer") : ""),
      make("td", "", duration(runTime)),
      make("td", "", `${first}–${top - 1}`),
    );
  }

  /** A device, or the nucleus's own process, gets a lane once it has a part in a message. */
  private drawChart({ processes, events, earlierEvents, firstRunner }: Processes, now: number) {
    const children = processes.map(({ name }) => name);
    const others = events.flatMap(({ process, to }) => (to ? [process, to] : []));
    const lanes = [...new Set([...children, ...others.sort()])].filter((name) => name !== "");
    this.names.replaceChildren(
      ...lanes.map((name) => make("div", children.includes(name) ? "" : "note", name)),
    );
    const width = this.scroller.clientWidth;
    const isToScale = this.toScale.checked;
    const chart = new ProcessChart({ lanes, events, firstRunner, now, width, isToScale });
    chart.element.addEventListener("click", ({ clientX }) => {
      const event = chart.eventAt(clientX - chart.element.getBoundingClientRect().left);
      if (event) this.goTo(event);
    });
    this.scroller.replaceChildren(chart.element);
    this.scroller.scrollLeft = this.scroller.scrollWidth;
    if (events.length === 0) this.remark.textContent = "No process has started yet.";
    else if (earlierEvents > 0)
      this.remark.textContent = `The last ${counted(events.length, "event")}.`;
    else this.remark.textContent = "";
  }

  private item(event: ProcessEvent): HTMLElement {
    const time = make("span", "note", `${seconds(event.time)} s`);
    return make(
      "li",
      "",
      makeButton("", () => this.goTo(event), time, " ", event.text),
    );
  }

  private goTo({ time }: ProcessEvent): void {
    const { session } = this.bench;
    void session.goTo({ program: session.machine?.program ?? 0, time });
    this.onTravel();
  }
}
