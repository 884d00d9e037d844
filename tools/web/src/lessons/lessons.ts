// The column of lessons. It is empty until the student asks for it, and then shows either the list of
// lessons or one of them. `#lesson=call-by-name` opens a lesson, and `#lesson` alone the list.
import lessons from "built:lessons";
import type { Chooser } from "../chooser";
import { byId, make, makeButton } from "../dom";
import type { Fragment } from "../fragment";
import { addHeaderButton } from "../menus";
import type { Workbench } from "../workbench";
import { exerciseView } from "./exercise-view";
import type { Lesson, Part } from "./lesson";
import { Player } from "./player";
import { StepView } from "./step-view";

const titleOf = ({ title }: Lesson) => title.charAt(0).toUpperCase() + title.slice(1);

/** The HTML is the project's own, made when the page was built. No text of a user's comes here. */
function elementsOf(html: string): Element[] {
  // The column has an h2 of its own, so the lesson's headings go one level down.
  const lowered = html.replace(/(?<=<\/?h)\d/g, (level) => String(Number(level) + 1));
  return [...new DOMParser().parseFromString(lowered, "text/html").body.children];
}

function linkTo(lesson: Lesson, label: string): HTMLElement {
  const link = make("a", "lesson-link", make("small", "", label), make("b", "", titleOf(lesson)));
  link.href = `#lesson=${lesson.id}`;
  link.append(...elementsOf(lesson.summary));
  return link;
}

export class Lessons {
  private readonly column = byId("lesson-column");
  private readonly player: Player;
  private readonly button = addHeaderButton("Lessons", () => {
    if (this.column.hasChildNodes()) this.close();
    else this.go(this.lastId);
  });
  /** Each lesson's view is kept with its place, so that the student's answers are there on return. */
  private readonly visited = new Map<Lesson, { view: HTMLElement; scrollTop: number }>();
  private lastId = "";

  constructor(
    bench: Workbench,
    private readonly chooser: Chooser,
    private readonly fragment: Fragment,
  ) {
    this.player = new Player(bench, chooser);
    this.button.setAttribute("aria-expanded", "false");
    fragment.on("lesson", (id) => this.show(id));
  }

  private go(id: string): void {
    this.fragment.set("lesson", id);
    this.show(id);
  }

  private show(id: string): void {
    const lesson = lessons.find((each) => each.id === id);
    this.lastId = lesson?.id ?? "";
    if (!lesson) {
      this.player.stop();
      this.fill(make("h2", "", "Lessons"), this.listView(id));
      return;
    }
    const visit = this.visited.get(lesson) ?? { view: this.lessonView(lesson), scrollTop: 0 };
    this.visited.set(lesson, visit);
    this.fill(
      makeButton("back", () => this.go(""), "All lessons"),
      visit.view,
    );
    visit.view.scrollTop = visit.scrollTop;
    visit.view.onscroll = () => (visit.scrollTop = visit.view.scrollTop);
    if (lesson.tapes[0]) this.player.load(lesson.tapes[0]);
    this.chooser.mentionEdits(lesson.tapes.flatMap(({ files }) => files));
  }

  private fill(heading: HTMLElement, view: HTMLElement): void {
    const close = makeButton("close", () => this.close(), "Close");
    this.column.replaceChildren(make("div", "bar", heading, close), view);
    this.button.setAttribute("aria-expanded", "true");
    view.tabIndex = 0;
    view.focus({ preventScroll: true });
  }

  /** The student gets back the text that was open before, unless it is theirs that is open now. */
  private close(): void {
    this.player.stop();
    this.column.replaceChildren();
    this.fragment.clear("lesson");
    if (this.player.hasTapeOpen) this.chooser.openLast();
    this.button.setAttribute("aria-expanded", "false");
    this.button.focus();
  }

  private listView(unknownId: string): HTMLElement {
    const welcome =
      unknownId === ""
        ? "Each lesson works the machine beside it, one step at a time. Begin with the first."
        : `There is no lesson called “${unknownId}”. These are the lessons that there are.`;
    const links = lessons.map((lesson) => linkTo(lesson, `Lesson ${lesson.number}`));
    return make("div", "lesson", make("p", "", welcome), ...links);
  }

  private lessonView(lesson: Lesson): HTMLElement {
    const steps: StepView[] = [];
    const play = (view: StepView) => {
      // An edit puts the student's own text into the address, and a step leads back to the lesson.
      this.fragment.set("lesson", lesson.id);
      return this.player.play(view);
    };
    const viewOf = (part: Part): Element[] => {
      if (part.kind === "prose") return elementsOf(part.html);
      if (part.kind === "exercise") return [exerciseView(part, this.player, viewsOf)];
      const tape = lesson.tapes[part.tape];
      if (!tape) throw new Error(`a step of ${lesson.id} has no tape`);
      const view = new StepView(
        part,
        tape,
        steps.filter((each) => each.tape === tape),
        play,
      );
      steps.push(view);
      return [view.element];
    };
    const viewsOf = (parts: Part[]): Element[] => parts.flatMap(viewOf);

    const title = make("h2", "", make("small", "", `Lesson ${lesson.number} `), titleOf(lesson));
    const head = make("header", "", title, ...elementsOf(lesson.summary));
    const next = lessons[lessons.indexOf(lesson) + 1];
    const end = next ? linkTo(next, "The next lesson") : make("p", "", "This was the last lesson.");
    return make("article", "lesson", head, ...viewsOf(lesson.parts), end);
  }
}
