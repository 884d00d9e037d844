// Published Algol 60 underlines its keywords with a combining character after each letter. Many
// fonts draw that line beside the letter. So the editor hides the character, which stays in the
// text, and draws the line itself.
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";

const underlined = Decoration.mark({ tagName: "u" });
const hidden = Decoration.replace({});

const decorator = new MatchDecorator({
  regexp: /[^\u0332]\u0332/g,
  decorate(add, from, to) {
    add(from, to - 1, underlined);
    add(to - 1, to, hidden);
  },
});

class Underlines {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = decorator.createDeco(view);
  }

  update(update: ViewUpdate): void {
    this.decorations = decorator.updateDeco(update, this.decorations);
  }
}

export const underlines = ViewPlugin.fromClass(Underlines, {
  decorations: (plugin) => plugin.decorations,
});
