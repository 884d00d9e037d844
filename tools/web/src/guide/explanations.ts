// What the words on the page mean. Nothing is explained in this file: every explanation is a row of
// a table in the manual, with the words in its first cell and their meaning in the second. The same
// word may mean several things, as `read` is both a phase and a procedure, so there are three
// vocabularies. The tables are read when the first word is asked for, to keep the start quick.
import { bodyOf, type PageName } from "./pages";

/** A label of the page, a word of an instruction or of a SLANG text, or a word of an Algol text. */
export type Vocabulary = "label" | "slang" | "algol";

export interface Explanation {
  /** The word as the manual gives it, which for a procedure includes its parameters. */
  heading: string;
  /** The table's cell. Whoever shows it must copy what it holds. */
  meaning: Element;
}

interface Row {
  section: string;
  /** The headings of the table's two columns. */
  columns: string[];
  words: Element;
  meaning: Element;
}

const algolSections = ["keywords-and-signs", "standard-names", "standard-names-of-algol-60"];

/** The rows of all the tables of two columns on a page of the manual. */
function rowsOf(page: PageName): Row[] {
  const rows: Row[] = [];
  let section = "";
  let columns: string[] = [];
  for (const element of bodyOf(page).querySelectorAll<HTMLElement>("[data-section], tr")) {
    const [words, meaning, ...others] = element.querySelectorAll("td");
    if (element.dataset.section) section = element.dataset.section;
    else if (!words) columns = Array.from(element.children, (cell) => cell.textContent);
    else if (meaning && others.length === 0)
      rows.push({ section, columns, words, meaning: withoutReferences(meaning) });
  }
  return rows;
}

/** Takes a cell's links away, which a tip cannot follow, and its marks such as [C]. */
function withoutReferences(cell: Element): Element {
  for (const link of cell.querySelectorAll("a, .elsewhere")) link.replaceWith(...link.childNodes);
  for (const node of cell.childNodes) {
    if (node instanceof Text) node.data = node.data.replace(/ \[[CFR]\]/g, "");
  }
  return cell;
}

const spellingsIn = ({ words }: Row): string[] =>
  Array.from(words.querySelectorAll("code"), (code) => code.textContent);

class Dictionary {
  private readonly entries = new Map<string, Explanation[]>();

  constructor() {
    for (const row of rowsOf("library")) {
      const [subject, verb] = row.columns;
      if (subject !== "Procedure") continue;
      if (verb === "Gives") {
        row.meaning.prepend("Gives ");
        if (!row.meaning.textContent.endsWith(".")) row.meaning.append(".");
      }
      this.addAlgol(row);
    }
    for (const row of rowsOf("slang")) {
      if (row.section === "directives" || row.section === "expressions") this.addSlang(row);
    }
    for (const row of rowsOf("glossary")) {
      if (row.section === "instructions") this.addSlang(row);
      else if (algolSections.includes(row.section)) this.addAlgol(row);
      else this.addLabels(row);
    }
  }

  find(vocabulary: Vocabulary, word: string): Explanation[] {
    return this.entries.get(`${vocabulary} ${word}`) ?? [];
  }

  private add(vocabulary: Vocabulary, word: string, explanation: Explanation): void {
    this.entries.set(`${vocabulary} ${word}`, [...this.find(vocabulary, word), explanation]);
  }

  /** A procedure is found by its name alone. Algol 60's may be written in capitals or not. */
  private addAlgol(row: Row): void {
    for (const heading of spellingsIn(row)) {
      const name = heading.replace(/\(.*/, "");
      this.add("algol", name.toLowerCase(), { heading, meaning: row.meaning });
    }
  }

  /** This takes a directive such as `w.` out of an example of its use, and a mnemonic as it is. */
  private addSlang(row: Row): void {
    for (const spelling of spellingsIn(row)) {
      const heading = /\b[a-z]\.|^[a-z]{1,2}$/.exec(spelling)?.[0];
      if (heading) this.add("slang", heading, { heading, meaning: row.meaning });
    }
  }

  /** A row may serve several words, with commas between them. The registers are SLANG's words too. */
  private addLabels({ words, meaning }: Row): void {
    for (const heading of words.textContent.split(", ")) {
      this.add("label", heading.toLowerCase(), { heading, meaning });
      if (/^[wx]\d$/.test(heading)) this.add("slang", heading, { heading, meaning });
    }
  }
}

let dictionary: Dictionary | undefined;

/** The meanings of a word. Most words have one, and an unknown word none. */
export function explain(vocabulary: Vocabulary, word: string): Explanation[] {
  dictionary ??= new Dictionary();
  return dictionary.find(vocabulary, word.trim().toLowerCase().replaceAll("’", "'"));
}
