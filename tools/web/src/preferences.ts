// What the browser remembers besides the texts: the settings, the speed and the unit of a step, and
// each tape's breakpoints. Only a change is written, so a tab that stands idle undoes nothing that
// the user has chosen in another.
import { checkedBreakpoints, fieldsOf } from "./checks";
import type { Breakpoint, Unit } from "./protocol";
import { fullSpeed, speeds } from "./runner";
import { checkedSettings, defaultSettings, settingsFor } from "./settings";
import type { Tape } from "./shelf";
import { readStoredJson, removeStored, store } from "./storage";
import type { Workbench } from "./workbench";

const preferencesKey = "preferences";
const breakpointsKey = ({ id }: Tape): string => `breakpoints/${id}`;
const units: Unit[] = ["line", "instruction", "cycle"];

function storedChoices() {
  const { settings, speed, unit } = fieldsOf(readStoredJson(preferencesKey));
  return {
    settings: checkedSettings(settings) ?? defaultSettings,
    speed: speeds.find(({ name }) => name === speed) ?? fullSpeed,
    unit: units.find((each) => each === unit) ?? "line",
  };
}

type Choices = ReturnType<typeof storedChoices>;

/** The fields of `now` that are not as they were `before`. */
function changedFields<Fields extends object>(before: Fields, now: Fields): Partial<Fields> {
  const changed: Partial<Fields> = {};
  for (const name in now) if (now[name] !== before[name]) changed[name] = now[name];
  return changed;
}

export class Preferences {
  private choices = storedChoices();
  /** What was in force at the last look. It may hold what a link, a lesson or an example brought. */
  private seen = this.choices;
  private writtenBreakpoints = "";

  constructor(private readonly bench: Workbench) {}

  /** Opens a tape as the user left it. */
  open(tape: Tape): void {
    const { settings, speed, unit } = this.choices;
    const breakpoints = checkedBreakpoints(readStoredJson(breakpointsKey(tape))) ?? [];
    this.writtenBreakpoints = JSON.stringify([tape.id, breakpoints]);
    this.bench.session.runner.unit = unit;
    this.bench.open(tape, settingsFor(tape, settings), breakpoints);
    this.bench.speed = speed;
    this.takeAsGiven();
  }

  /** What is in force now came with the tape, and must not follow the user to the next one. */
  takeAsGiven(): void {
    this.seen = this.inForce();
  }

  /** Stores what the user has changed since the last look, and the tape's breakpoints. */
  remember(): void {
    const before = this.seen;
    const now = this.inForce();
    this.seen = now;
    const choices = {
      ...this.choices,
      ...changedFields(before, now),
      settings: { ...this.choices.settings, ...changedFields(before.settings, now.settings) },
    };
    if (JSON.stringify(choices) !== JSON.stringify(this.choices)) {
      this.choices = choices;
      store(preferencesKey, JSON.stringify({ ...choices, speed: choices.speed.name }));
    }
    this.rememberBreakpoints(this.bench.tape, this.bench.session.breakpoints);
  }

  forget(tape: Tape): void {
    removeStored(breakpointsKey(tape));
  }

  private inForce(): Choices {
    const { session, speed } = this.bench;
    return { settings: session.settings, speed, unit: session.runner.unit };
  }

  private rememberBreakpoints(tape: Tape, breakpoints: Breakpoint[]): void {
    const state = JSON.stringify([tape.id, breakpoints]);
    if (state === this.writtenBreakpoints) return;
    this.writtenBreakpoints = state;
    if (breakpoints.length > 0) store(breakpointsKey(tape), JSON.stringify(breakpoints));
    else this.forget(tape);
  }
}
