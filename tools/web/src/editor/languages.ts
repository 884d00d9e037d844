// Colouring. It only has to look right: the compiler has its own scanner.
import {
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  type StringStream,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../protocol";

const keywords = new Set(
  `abs add and array begin boolean case do else end entier external extract false for goto if
   integer label mod of or own procedure real round shift step string switch then true until value
   while zone`.split(/\s+/),
);
const name = /^[a-zæøå][a-zæøå\d_]*/i;

interface AlgolState {
  /** Outside any text stand headings, commands and data. */
  within: "job" | "text" | "comment" | "string" | "after end";
  depth: number;
}

function jobToken(stream: StringStream, state: AlgolState): string | null {
  if (stream.match(/^\s*(begin|external)\b/, false)) {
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
  if (stream.match(name)) return wordToken(stream.current(), state);
  if (stream.match(/^(\d*\.?\d+('[-+]?\d+)?|'[-+]?\d+)/)) return "number";
  stream.next();
  return null;
}

function algolToken(stream: StringStream, state: AlgolState): string | null {
  if (stream.eatSpace()) return null;
  switch (state.within) {
    case "job":
      return jobToken(stream, state);
    case "text":
      return textToken(stream, state);
    case "after end":
      if (stream.match(/^(;|end\b|else\b)/, false)) {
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
    startState: () => ({ within: "job", depth: 0 }),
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
  return [languages[language], syntaxHighlighting(style)];
}
