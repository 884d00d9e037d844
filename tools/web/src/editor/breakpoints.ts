// Breakpoints belong to the editor's lines, so that they follow them through edits.
import { RangeSet, StateEffect, StateField, type EditorState } from "@codemirror/state";
import { GutterMarker, gutterLineClass } from "@codemirror/view";

const marker = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

export const setBreakpointLines = StateEffect.define<number[]>();

function markersAt(state: EditorState, lines: number[]): RangeSet<GutterMarker> {
  return RangeSet.of(
    [...new Set(lines)].map((line) => marker.range(state.doc.line(line).from)),
    true,
  );
}

function linesOf(state: EditorState, markers: RangeSet<GutterMarker>): number[] {
  const lines: number[] = [];
  markers.between(0, state.doc.length, (from) => {
    lines.push(state.doc.lineAt(from).number);
  });
  return lines;
}

export const breakpoints = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(markers, { effects, state, startState, changes, docChanged }) {
    for (const effect of effects) {
      if (effect.is(setBreakpointLines)) return markersAt(state, effect.value);
    }
    if (!docChanged) return markers;
    const kept = linesOf(startState, markers)
      .map((number) => startState.doc.line(number))
      .filter(({ from, to }) => changes.touchesRange(from, to) !== "cover")
      .map(({ from }) => state.doc.lineAt(changes.mapPos(from, 1)).number);
    return markersAt(state, kept);
  },
  provide: (field) => gutterLineClass.from(field),
});

export function breakpointLines(state: EditorState): number[] {
  return linesOf(state, state.field(breakpoints));
}
