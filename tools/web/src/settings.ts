// The settings of the machine and the compiler, and the menu in which they are chosen.
import { fieldsOf } from "./checks";
import { byId } from "./dom";
import { grouped } from "./format";
import type { Language } from "./protocol";
import type { Session } from "./session";
import { originalOf, type Tape } from "./shelf";
import type { Workbench } from "./workbench";

export type Settings = Session["settings"];

export const storeSizes = [16384, 65536, 262144, 524288];
export const defaultSettings: Settings = {
  storeWords: 65536,
  lowPrecision: false,
  spill: false,
  monitor: false,
};

/** The settings that are on or off, with the ids of their boxes. */
const switches = [
  ["lowPrecision", "low-precision"],
  ["spill", "spill"],
  ["monitor", "monitor"],
] as const;

/** Null unless the menu could have given them. A setting that is left out has its default. */
export function checkedSettings(value: unknown): Settings | null {
  const fields = { ...defaultSettings, ...fieldsOf(value) } as Record<string, unknown>;
  const storeWords = storeSizes.find((size) => size === fields.storeWords);
  if (storeWords === undefined) return null;
  const settings = { ...defaultSettings, storeWords };
  for (const [name] of switches) {
    const isOn = fields[name];
    if (typeof isOn !== "boolean") return null;
    settings[name] = isOn;
  }
  return settings;
}

/** The settings with what an example cannot run without. */
export function settingsFor(tape: Tape, settings: Settings): Settings {
  return originalOf(tape)?.monitor ? { ...settings, monitor: true } : settings;
}

export function connectSettings(bench: Workbench): void {
  const { session } = bench;
  const change = (changed: Partial<Settings>) => {
    session.settings = { ...session.settings, ...changed };
    bench.restart();
  };

  const language = byId("language", HTMLSelectElement);
  language.addEventListener("change", () => {
    bench.change({ ...bench.tape, language: language.value as Language });
  });
  const store = byId("store-words", HTMLSelectElement);
  store.append(...storeSizes.map((size) => new Option(`${grouped(size)} words`, String(size))));
  store.addEventListener("change", () => change({ storeWords: Number(store.value) }));
  for (const [name, id] of switches) {
    const box = byId(id, HTMLInputElement);
    box.addEventListener("change", () => change({ [name]: box.checked }));
  }

  // The fields are written only when there is news, so that a run does not disturb an open list.
  let shown = "";
  bench.on("draw", () => {
    const { settings } = session;
    const state = JSON.stringify([settings, bench.tape.language]);
    if (state === shown) return;
    shown = state;
    language.value = bench.tape.language;
    language.disabled = bench.tape.language === "binary";
    store.value = String(settings.storeWords);
    for (const [name, id] of switches) byId(id, HTMLInputElement).checked = settings[name] === true;
    const names = Object.keys(defaultSettings) as (keyof Settings)[];
    byId("settings-mark").hidden = names.every((name) => settings[name] === defaultSettings[name]);
  });
}
