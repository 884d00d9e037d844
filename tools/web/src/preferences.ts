// What the browser remembers besides the texts: the settings, the speed and the unit of a step, and
// each tape's breakpoints. Only a change is written, so a tab that stands idle undoes nothing that
// the user has chosen in another.
import { checkedBreakpoints, fieldsOf } from "./checks";
import type { Breakpoint, Unit } from "./protocol";
import { fullSpeed, speeds } from "./runner";
import { checkedSettings, defaultSettings, settingsFor } from "./settings";
import { originalOf, type Tape } from "./shelf";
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

export class Preferences {
  private choices = storedChoices();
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
  }

  /** Takes what is in force now as the user's own choice. */
  remember(): void {
    const { session, speed, tape } = this.bench;
    // What an example needs is no choice of the user's, and must not follow to the next tape.
    const { monitor } = originalOf(tape)?.monitor ? this.choices.settings : session.settings;
    const choices = {
      settings: { ...session.settings, monitor },
      speed,
      unit: session.runner.unit,
    };
    if (JSON.stringify(choices) !== JSON.stringify(this.choices)) {
      this.choices = choices;
      store(preferencesKey, JSON.stringify({ ...choices, speed: speed.name }));
    }
    this.rememberBreakpoints(tape, session.breakpoints);
  }

  forget(tape: Tape): void {
    removeStored(breakpointsKey(tape));
  }

  private rememberBreakpoints(tape: Tape, breakpoints: Breakpoint[]): void {
    const state = JSON.stringify([tape.id, breakpoints]);
    if (state === this.writtenBreakpoints) return;
    this.writtenBreakpoints = state;
    if (breakpoints.length > 0) store(breakpointsKey(tape), JSON.stringify(breakpoints));
    else this.forget(tape);
  }
}
