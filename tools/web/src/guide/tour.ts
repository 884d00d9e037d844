// The tour's strip under the controls. It has a row of its own, so it covers nothing. It opens with a
// welcome, which leaves the machine alone. Only if the visitor accepts does it open the 1970 job and
// play the scenes, each of which waits for Next. When it is closed, the visitor's own tape comes back.
import type { Chooser } from "../chooser";
import { byId, make, makeButton } from "../dom";
import type { Workbench } from "../workbench";
import { Player } from "./player";
import { example, scenes, welcome, type Scene } from "./scenes";

const firstLesson = "#lesson=first";

export class Tour {
  private readonly strip = byId("tour");
  private readonly words = make("div", "tour-words");
  private readonly count = make("span", "note");
  private readonly next = makeButton("button primary", () => this.goOn());
  private readonly leave = makeButton("button", () => this.close());
  private readonly player: Player;
  /** The scene that is on show, or null for the welcome. */
  private scene: Scene | null = null;
  /** True for a welcome that nobody asked for, which gives way to a run or to another tape. */
  private isUnasked = false;

  constructor(
    private readonly bench: Workbench,
    private readonly chooser: Chooser,
  ) {
    this.player = new Player(bench);
    this.words.setAttribute("aria-live", "polite");
    this.strip.append(this.words, make("div", "tour-buttons", this.count, this.leave, this.next));
    window.addEventListener("keydown", (event) => this.press(event), { capture: true });
    window.addEventListener("hashchange", () => {
      if (!this.scene) this.hide();
    });
    bench.on("open", () => {
      if (this.scene || this.isUnasked) this.hide();
    });
    bench.on("edit", () => {
      if (this.scene) this.hide();
    });
    bench.on("draw", () => {
      if (this.isUnasked && bench.session.machine?.atBeginning === false) this.hide();
    });
  }

  /** Shows the welcome to a new visitor, and leaves the focus where it is. */
  offer(): void {
    this.showWelcome();
    this.isUnasked = true;
  }

  /** Shows the welcome to a user who has asked for the tour. */
  open(): void {
    this.close();
    this.showWelcome();
    this.next.focus();
  }

  private showWelcome(): void {
    this.write(welcome.title, welcome.text);
    this.count.textContent = "";
    this.leave.textContent = "No, thanks";
    this.next.textContent = "Take the tour";
    this.strip.hidden = false;
  }

  private goOn(): void {
    this.isUnasked = false;
    if (!this.scene) this.chooser.openExample(example);
    const scene = scenes[this.scene ? scenes.indexOf(this.scene) + 1 : 0];
    if (scene) {
      this.play(scene);
    } else {
      this.close();
      location.hash = firstLesson;
    }
  }

  private play(scene: Scene): void {
    const isLast = scene === scenes.at(-1);
    this.scene = scene;
    this.count.textContent = `${scenes.indexOf(scene) + 1} of ${scenes.length}`;
    this.leave.textContent = "End the tour";
    this.next.textContent = isLast ? "Start the first lesson" : "Next";
    this.strip.classList.add("under-way");
    this.player.play(scene, () => this.present(scene));
    this.present(scene);
  }

  private present(scene: Scene): void {
    const { tape, session } = this.bench;
    if (session.machine) this.write(scene.title, scene.text(session.machine), scene.figure?.(tape));
    const { line } = scene;
    if (line)
      this.bench.showLine(1 + tape.text.split("\n").findIndex((each) => each.startsWith(line)));
    this.pointAt(byId(scene.subject));
  }

  /** Equal words are left alone, so that a screen reader does not say them again. */
  private write(title: string, text: string, figure?: HTMLElement): void {
    if (this.words.querySelector("p")?.textContent === text) return;
    this.words.replaceChildren(make("h2", "", title), make("p", "", text), figure ?? "");
  }

  /** Frames a part of the page and brings it into sight, or takes the frame away. */
  private pointAt(part: HTMLElement | null): void {
    document.querySelector(".tour-subject")?.classList.remove("tour-subject");
    part?.classList.add("tour-subject");
    // Where the panels scroll, the strip stays below the controls, and the part goes below both.
    this.strip.style.top = `${document.querySelector(".controls")?.clientHeight ?? 0}px`;
    part?.style.setProperty("--tour-height", `${this.strip.offsetHeight}px`);
    // The editor may scroll the page in the next frame, so this comes after it.
    requestAnimationFrame(() => part?.scrollIntoView({ block: "nearest" }));
  }

  /** Escape is first for an explanation, a menu, a dialog or the editor's search. */
  private press({ key, defaultPrevented }: KeyboardEvent): void {
    if (key !== "Escape" || defaultPrevented) return;
    if (!document.querySelector("details.menu[open], dialog[open], .cm-search")) this.close();
  }

  /** Ends the tour, and goes back to what was open before it. */
  private close(): void {
    const wasUnderWay = this.scene !== null;
    this.player.stop();
    this.hide();
    if (!wasUnderWay) return;
    this.chooser.start();
    this.strip.parentElement?.scrollTo(0, 0);
  }

  /** Ends the tour, and leaves the machine to the user, who has turned to something else. */
  private hide(): void {
    if (this.strip.contains(document.activeElement)) byId("run").focus();
    this.scene = null;
    this.isUnasked = false;
    this.strip.hidden = true;
    this.strip.classList.remove("under-way");
    this.pointAt(null);
    this.player.letGo();
  }
}
