// How the page tells Algol's keywords, for colouring a text and for telling a program from data.
// Algol 5 writes them plainly. Algol 60 may mark them with quotes, underlines or capitals.

export const keywords = new Set(
  `abs add and array begin boolean case do else end entier external extract false for goto if
   integer label mod of or own procedure real round shift step string switch then true until value
   while zone`.split(/\s+/),
);

/** The four ways: 'begin', a combining underline after each letter, _b_e_g_i_n, and BEGIN. */
const markings = /'[a-zA-Z]+'|(?:[a-zA-Z]\u0332)+|(?:_[a-zA-Z])+|[A-Z]+\b/.source;

/** Matches a marked word at the start of a text. */
export const markedWord = new RegExp(`^(?:${markings})`);

export const withoutMarks = (word: string): string => word.replace(/[^a-z]/gi, "").toLowerCase();

/** Whether there is a program in the text, or a command that compiles one. */
export function holdsAlgol(text: string): boolean {
  const words = text.match(new RegExp(`${markings}|[a-zA-Z][a-zA-Z\\d]*`, "g")) ?? [];
  const opensText = (word: string) =>
    !/\d/.test(word) && ["begin", "external"].includes(withoutMarks(word));
  return words.some(opensText) || /=\s*algol\b/i.test(text);
}
