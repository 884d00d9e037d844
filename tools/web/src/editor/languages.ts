// Colouring. It only has to look right: the compiler has its own scanner.
import {
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  type StringStream,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { keywords, markedWord, withoutMarks } from "../keywords";
import type { Language } from "../protocol";
import { underlines } from "./underlines";

const name = /^[a-zæøå][a-zæøå\d_]*/i;

interface AlgolState {
  /** Outside any text stand headings, commands and data. */
  within: "job" | "text" | "comment" | "string" | "after end";
  depth: number;
  /** The text's first `begin` was marked, and so all its keywords are. */
  marked: boolean;
}

/** The marked word that comes next, without its marks. The stream stays where it is. */
function nextMarkedWord(stream: StringStream): string {
  return withoutMarks(markedWord.exec(stream.string.slice(stream.pos))?.[0] ?? "");
}

function jobToken(stream: StringStream, state: AlgolState): string | null {
  state.marked = nextMarkedWord(stream) === "begin";
  if (state.marked || stream.match(/^\s*(begin|external)\b/, false)) {
    state.within = "text";
    return textToken(stream, state);
  }
  const isCommandOrData = stream.match(/^\s*([-+'.\d]|\w+\s*(=|$))/, false);
  stream.skipToEnd();
  return isCommandOrData ? null : "comment";
}

function wordToken(word: string, state: AlgolState): string | null {
  if (word === "comment" || word === "message") {
    state.within = "comment";
    return "comment";
  }
  if (word === "begin" || word === "external") state.depth++;
  if (word === "end") state.within = --state.depth > 0 ? "after end" : "job";
  return keywords.has(word) ? "keyword" : null;
}

function textToken(stream: StringStream, state: AlgolState): string | null {
  if (stream.match("<:")) {
    state.within = "string";
    return "string";
  }
  if (stream.match(/^<<[^>]*>/)) return "string";
  if (state.marked && stream.match(markedWord)) {
    return wordToken(withoutMarks(stream.current()), state);
  }
  if (stream.match(name)) return state.marked ? null : wordToken(stream.current(), state);
  if (stream.match(/^(\d*\.?\d+('[-+]?\d+)?|'[-+]?\d+)/)) return "number";
  stream.next();
  return null;
}

function endsCommentAfterEnd(stream: StringStream, state: AlgolState): boolean {
  if (state.marked && ["end", "else"].includes(nextMarkedWord(stream))) return true;
  return Boolean(stream.match(/^(;|end\b|else\b)/, false));
}

function algolToken(stream: StringStream, state: AlgolState): string | null {
  if (stream.eatSpace()) return null;
  switch (state.within) {
    case "job":
      return jobToken(stream, state);
    case "text":
      return textToken(stream, state);
    case "after end":
      if (endsCommentAfterEnd(stream, state)) {
        state.within = "text";
        return textToken(stream, state);
      }
      if (!stream.match(name)) stream.next();
      return "comment";
    default: {
      const style = state.within;
      if (stream.match(style === "string" ? /^.*?:>/ : /^[^;]*;/)) state.within = "text";
      else stream.skipToEnd();
      return style;
    }
  }
}

function slangToken(stream: StringStream): string | null {
  if (stream.match(/^;.*/)) return "comment";
  if (stream.match(/^<:.*?:>/)) return "string";
  if (stream.match(/^([a-z]{2}\b\.?|[a-z]\.)/)) return "keyword";
  if (stream.match(/^\d[\d.]*/)) return "number";
  if (!stream.match(name)) stream.next();
  return null;
}

const languages: Record<Language, Extension> = {
  algol: StreamLanguage.define<AlgolState>({
    startState: () => ({ within: "job", depth: 0, marked: false }),
    token: algolToken,
  }),
  slang: StreamLanguage.define({ token: slangToken }),
  binary: [],
};

const style = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
]);

export function colouring(language: Language): Extension {
  return [languages[language], syntaxHighlighting(style), underlines];
}
