// What a run shows in the text: the line that it is at, and the time that each line has taken.
import { RangeSet, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, type DecorationSet } from "@codemirror/view";
import { make, withTerm } from "../dom";
import { duration } from "../format";
import type { LineTime } from "../protocol";

export const setCurrentLine = StateEffect.define<{ line: number | null; inAlarm: boolean }>();
export const setLineTimes = StateEffect.define<LineTime[]>();

const currentLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, state, docChanged }) {
    for (const effect of effects) {
      if (!effect.is(setCurrentLine)) continue;
      const { line, inAlarm } = effect.value;
      if (line === null || line < 1 || line > state.doc.lines) return Decoration.none;
      const mark = Decoration.line({ class: inAlarm ? "current-line alarm" : "current-line" });
      return Decoration.set(mark.range(state.doc.line(line).from));
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

class TimeMarker extends GutterMarker {
  constructor(
    readonly text: string,
    /** Of the slowest line's time. */
    readonly percent: number,
  ) {
    super();
  }

  override eq(other: TimeMarker): boolean {
    return this.text === other.text && this.percent === other.percent;
  }

  override toDOM(): Node {
    const element = withTerm(make("span", "line-time", this.text), "line time");
    element.style.setProperty("--share", `${this.percent}%`);
    return element;
  }
}

const lineTimes = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(markers, { effects, state, changes }) {
    for (const effect of effects) {
      if (!effect.is(setLineTimes)) continue;
      const times = effect.value.filter(([line]) => line >= 1 && line <= state.doc.lines);
      const longest = times.reduce((most, [, cycles]) => Math.max(most, cycles), 1);
      const ranges = times.map(([line, cycles]) =>
        new TimeMarker(duration(cycles), Math.round((100 * cycles) / longest)).range(
          state.doc.line(line).from,
        ),
      );
      return RangeSet.of(ranges, true);
    }
    return markers.map(changes);
  },
});

export const runMarks: Extension = [
  currentLine,
  lineTimes,
  gutter({ class: "times", side: "after", markers: (view) => view.state.field(lineTimes) }),
];
