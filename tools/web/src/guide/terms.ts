// Finds the term at a point of the screen, or at the place where the keyboard is. A term is one of:
//
// - an element with `data-term`, whose value or else whose own text is a word of the glossary, and
//   whose `data-detail` may add a line about this very instance;
// - a word of an instruction, in an element of the class `slang` or at the head of the console;
// - a word or a sign in the program's text.
import { syntaxTree } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import type { Language } from "../protocol";
import { explain, type Explanation } from "./explanations";

export interface Term {
  explanations: Explanation[];
  detail?: string;
  /** Where it is on the screen. */
  box: DOMRect;
}

const instructionTexts = ".slang, #step-text";

/** A directive, or a mnemonic, a register or a name. The point of `jl.` is no part of its word. */
const slangWords = /\b[a-z]\.|[a-z]+\d*/g;

/** A keyword in quotes or in two words, a layout, a sign, a name that may be underlined, or a ten. */
const algolWords =
  /'[a-z ]+'|go to\b|<<[^>]*>|<:|:>|:=|\*\*|\/\/|<>|-,|[\p{L}_][\p{L}\p{M}\d_]*|'/giu;

const isKnown = ({ explanations }: Term): boolean => explanations.length > 0;

export const holds = (box: DOMRect, x: number, y: number): boolean =>
  x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

export function termOfLabel(label: HTMLElement): Term {
  const { term = "", detail } = label.dataset;
  const explanations = explain("label", term === "" ? label.textContent : term);
  return { explanations, detail, box: label.getBoundingClientRect() };
}

/** The words of an instruction. Where the console names a step such as the autoload key, that name. */
function termsOfInstruction(element: Element): Term[] {
  const step = explain("label", element.textContent.replace(/\d+/, ""));
  if (element.id === "step-text" && step.length > 0)
    return [{ explanations: step, box: element.getBoundingClientRect() }];

  const terms: Term[] = [];
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    for (const { 0: word, index } of (text.textContent ?? "").matchAll(slangWords)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      terms.push({ explanations: explain("slang", word), box: range.getBoundingClientRect() });
    }
  }
  return terms.filter(isKnown);
}

/** All the terms that can be seen in a part of the page, in the order of reading. */
export function termsIn(part: Element): Term[] {
  return Array.from(part.querySelectorAll<HTMLElement>(`[data-term], ${instructionTexts}`))
    .flatMap((each) => (each.matches("[data-term]") ? termOfLabel(each) : termsOfInstruction(each)))
    .filter((term) => isKnown(term) && term.box.width > 0);
}

/** Whether the text seems to declare the name itself or to have it as a label, and so hides the standard one. */
function declares(text: string, name: string): boolean {
  const declarer = "integer|real|boolean|array|procedure|switch|zone|label|string";
  const bounds = String.raw`[(\[][^;()[\]]*[)\]]`;
  const earlierNames = String.raw`(\w+\s*(${bounds}\s*)?,\s*)*`;
  const declaration = String.raw`\b(${declarer})['\s]+${earlierNames}${name}\b`;
  const label = String.raw`(^|;)[ \t]*${name}\s*:(?!\s*=)`;
  return new RegExp(`${declaration}|${label}`, "im").test(text);
}

/**
 * What a word of an Algol text means. `style` is the colour that the editor gave it, which tells
 * a keyword from a name, and both from the words of a comment or a string.
 */
function explainAlgol(word: string, style: string, opensToken: boolean, text: string) {
  const bare = word.replace(/['_ \p{M}]/gu, "");
  if (style === "keyword") return explain("algol", bare);
  if (style === "comment")
    return opensToken && /^(comment|message)$/i.test(bare) ? explain("algol", bare) : [];
  if (word.startsWith("<<")) return explain("label", "layout");
  if (style === "string") return word === "<:" || word === ":>" ? explain("algol", word) : [];
  if (style === "number") return word === "'" ? explain("label", word) : [];
  if (bare === "householder") return explain("label", bare);
  const explanations = explain("algol", bare);
  const isName = /^\w+$/.test(bare);
  return explanations.length > 0 && isName && declares(text, bare) ? [] : explanations;
}

/** The terms of the text that touch a position. There are two where one ends and the next begins. */
function termsOfText(view: EditorView, position: number, language: Language): Term[] {
  const { doc } = view.state;
  const line = doc.lineAt(position);
  const terms: Term[] = [];
  for (const match of line.text.matchAll(language === "slang" ? slangWords : algolWords)) {
    const [word] = match;
    const from = line.from + match.index;
    const to = from + word.length;
    if (position < from || position > to) continue;
    const start = view.coordsAtPos(from, 1);
    const end = view.coordsAtPos(to, -1);
    if (!start || !end) continue;

    const token = syntaxTree(view.state).resolveInner(from, 1);
    const isProse = token.name === "comment" || token.name === "string";
    let explanations: Explanation[] = [];
    if (language === "algol")
      explanations = explainAlgol(word, token.name, token.from === from, doc.toString());
    else if (!isProse) explanations = explain("slang", word);
    const box = new DOMRect(start.left, start.top, end.right - start.left, end.bottom - start.top);
    terms.push({ explanations, box });
  }
  return terms.filter(isKnown);
}

/** The program's editor, if the element is a part of its text. */
function editorOf(element: Element): EditorView | null {
  const content = element.closest<HTMLElement>("#source .cm-content");
  return content && EditorView.findFromDOM(content);
}

export function termAtPoint(x: number, y: number, language: Language): Term | undefined {
  const element = document.elementFromPoint(x, y);
  if (!element) return undefined;
  const label = element.closest<HTMLElement>("[data-term]");
  const instruction = element.closest(instructionTexts);
  const editor = editorOf(element);
  if (label) return [termOfLabel(label)].find(isKnown);

  let words: Term[] = [];
  if (instruction) words = termsOfInstruction(instruction);
  else if (editor) words = termsOfText(editor, editor.posAtCoords({ x, y }, false), language);
  return words.find(({ box }) => holds(box, x, y));
}

/** The word at the editor's cursor, all the words of a list's chosen row, or a control's label. */
export function termAtFocus(focused: Element, language: Language): Term | undefined {
  const editor = editorOf(focused);
  if (editor) return termsOfText(editor, editor.state.selection.main.head, language).at(-1);

  const row = document.getElementById(focused.getAttribute("aria-activedescendant") ?? "");
  const words = row ? termsIn(row) : [];
  if (words[0]) return { ...words[0], explanations: words.flatMap((word) => word.explanations) };

  const label = focused.closest<HTMLElement>("[data-term]");
  return label ? [termOfLabel(label)].find(isKnown) : undefined;
}
