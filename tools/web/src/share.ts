// The Share button, and the opening of the links that it makes. A link holds no state of the machine.
// It holds all that went into the run, and the visitor's browser runs it again to the same cycle.
import type { Chooser } from "./chooser";
import { onClick } from "./dom";
import { Refusal } from "./engine";
import { grouped } from "./format";
import type { Fragment } from "./fragment";
import { packLink, unpackLink } from "./link";
import { remark } from "./session";
import { exampleCalled, originalOf, type Shelf } from "./shelf";
import type { Workbench } from "./workbench";

/** In characters. */
const longLink = 8000;

/** A browser may lack a clipboard, or keep the page away from it. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export class Share {
  /** Counts the tapes and edits, so that a link can tell that the user has gone on to something else. */
  private changes = 0;
  /** The settings and breakpoints of a tape on the shelf, while the address has a link to it. */
  private sharedSetup: string | null = null;
  /** The machine's time, while the notes about a new link are shown. */
  private notedTime: number | null = null;

  constructor(
    private readonly bench: Workbench,
    private readonly chooser: Chooser,
    private readonly shelf: Shelf,
    private readonly fragment: Fragment,
  ) {
    onClick("share", () => void this.reportRefusal(this.share()));
    fragment.on("share", (link) => void this.reportRefusal(this.follow(link)));
    for (const happening of ["open", "edit"] as const) {
      bench.on(happening, () => {
        this.changes++;
        this.sharedSetup = null;
        this.notedTime = null;
      });
    }
    bench.on("draw", () => {
      this.dropStaleNotes();
      this.dropStaleLink();
    });
  }

  private async share(): Promise<void> {
    const { bench } = this;
    const { session } = bench;
    bench.catchUp();
    if (session.runner.isMoving) session.runner.pause();
    const link = await packLink({
      ...bench.tape,
      example: originalOf(bench.tape)?.id ?? "",
      settings: session.settings,
      breakpoints: session.breakpoints,
      moment: session.machine && session.moment(),
    });
    this.fragment.set("share", link);
    this.watchSetup();

    const where = (await copy(location.href))
      ? "is copied, and in the address bar"
      : "is in the address bar";
    const notices = [remark("info", `a link to this moment ${where}`)];
    if (location.protocol === "file:") {
      notices.push(
        remark(
          "info",
          "the page is a file on this computer; on another, put the part from # on after that page's address",
        ),
      );
    }
    if (link.length > longLink) {
      notices.push(
        remark(
          "warning",
          `the link has ${grouped(link.length)} characters, and some mail and chat programs cut such links`,
        ),
      );
    }
    bench.notify(notices);
    this.notedTime = session.machine?.time ?? null;
  }

  private async follow(link: string): Promise<void> {
    const { bench, shelf } = this;
    const shared = await unpackLink(link);
    const original = exampleCalled(shared.example);
    const tape = original ? shelf.madeFrom(original, shared) : shelf.named(shared.name, shared);
    this.chooser.lend(tape, shared.settings, shared.breakpoints);

    const changes = this.changes;
    const { moment } = shared;
    const hasArrived = !moment || !bench.session.machine || (await bench.session.restore(moment));
    if (changes !== this.changes) return;
    this.watchSetup();
    if (!hasArrived) {
      bench.notify([
        remark("warning", "the run has stopped before the moment that the link names"),
      ]);
    }
  }

  /** A text that is not on the shelf has only the link to bring it back, so that link must stay. */
  private watchSetup(): void {
    this.sharedSetup = this.shelf.find(this.bench.tape.id) ? this.setup : null;
  }

  private get setup(): string {
    return JSON.stringify([this.bench.session.settings, this.bench.session.breakpoints]);
  }

  /** They speak of "this moment". */
  private dropStaleNotes(): void {
    if (this.notedTime === null || this.notedTime === this.bench.session.machine?.time) return;
    this.notedTime = null;
    this.bench.notify([]);
  }

  /** A reload would follow the link, and so undo what the user has set since making or opening it. */
  private dropStaleLink(): void {
    if (this.sharedSetup === null || this.sharedSetup === this.setup) return;
    this.sharedSetup = null;
    if (this.fragment.has("share")) this.chooser.adopt();
  }

  private async reportRefusal(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.bench.notify([remark("error", error.message)]);
    }
  }
}
