// The dots in the margin, and how a breakpoint's line is followed through an edit.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutterLineClass, type ViewUpdate } from "@codemirror/view";

const marker = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

export const setBreakpointLines = StateEffect.define<number[]>();

export const breakpoints = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(markers, { effects, state: { doc }, changes }) {
    for (const effect of effects) {
      if (!effect.is(setBreakpointLines)) continue;
      const lines = [...new Set(effect.value)].filter((line) => line <= doc.lines);
      return RangeSet.of(
        lines.map((line) => marker.range(doc.line(line).from)),
        true,
      );
    }
    return markers.map(changes);
  },
  provide: (field) => gutterLineClass.from(field),
});

/** The number that a line has after an edit, or null if the edit has removed it. */
export function lineAfter({ startState, state, changes }: ViewUpdate, line: number): number | null {
  if (line > startState.doc.lines) return null;
  const { from, to } = startState.doc.line(line);
  if (changes.touchesRange(from, to) === "cover") return null;
  return state.doc.lineAt(changes.mapPos(from, 1)).number;
}
