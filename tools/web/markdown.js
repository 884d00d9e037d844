// Turns pages of the manual into HTML when the workbench is built, so that the page carries no
// Markdown parser. A link to a page that is in the workbench too becomes a fragment, which the page
// follows. A link to any other page of the manual could lead nowhere, so it becomes plain words.
import { readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { Marked, Renderer } from "marked";

/** @typedef {import("marked").Token} Token */

export const root = join(dirname(fileURLToPath(import.meta.url)), "../..");

/** The pages of docs/ that the workbench holds, besides the lessons. */
const manualPages = ["algol", "library", "algol60", "jobs", "slang", "machine", "glossary"];

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * The name by which a Markdown link finds a heading.
 * @param {string} heading
 */
const sectionName = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/**
 * The fragment that opens a page in the workbench, or null if the workbench does not hold it.
 * @param {string} path From the project's root.
 * @param {string | undefined} section
 */
function fragmentOf(path, section) {
  const { dir, name } = posix.parse(path);
  if (dir === "docs/lessons" && name !== "README") return `#lesson=${name}`;
  if (dir !== "docs" || !manualPages.includes(name)) return null;
  return section ? `#manual=${name}&section=${section}` : `#manual=${name}`;
}

/**
 * @param {string} from The page that has the link.
 * @param {string} href
 * @param {string} words As HTML.
 */
function link(from, href, words) {
  if (/^https?:/.test(href)) {
    return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${words}</a>`;
  }
  const [file, section] = href.split("#");
  const path = file ? posix.join(posix.dirname(from), file) : from;
  const fragment = fragmentOf(path, section);
  if (fragment) return `<a href="${escaped(fragment)}">${words}</a>`;
  return `<span class="elsewhere" title="${escaped(path)} in the manual">${words}</span>`;
}

/**
 * Reads a page. It gives the title, the blocks that follow it, and a function that makes HTML of
 * any of those blocks.
 * @param {string} path From the project's root.
 */
export function readMarkdown(path) {
  const marked = new Marked({
    renderer: {
      link({ href, tokens }) {
        return link(path, href, this.parser.parseInline(tokens));
      },
      heading({ depth, text, tokens }) {
        const words = this.parser.parseInline(tokens);
        return `<h${depth} data-section="${sectionName(text)}">${words}</h${depth}>`;
      },
      // What may scroll sideways must be within the keyboard's reach.
      table(table) {
        const html = Renderer.prototype.table.call(this, table);
        return `<div class="table" tabindex="0">${html}</div>`;
      },
      code: ({ text }) => `<pre tabindex="0"><code>${escaped(text)}</code></pre>`,
      image: ({ text }) => escaped(text),
      // Any other tag is a stray bracket in the prose, as Algol has many.
      html: ({ text }) => (/^<\/?(sup|sub|code|kbd|br)>$/.test(text) ? text : escaped(text)),
    },
  });
  const [first, ...blocks] = marked.lexer(readFileSync(join(root, path), "utf8"));
  if (first?.type !== "heading") throw new Error(`${path}:1: a page must begin with its title`);
  return {
    title: String(first.text),
    blocks,
    /** The line on which the first of the blocks begins. */
    firstLine: first.raw.split("\n").length,
    /** @param {Token[]} tokens */
    toHtml: (tokens) => marked.parser(tokens),
  };
}

/** What `built:manual` holds. */
export function manual() {
  const pages = manualPages.map((name) => {
    const { title, blocks, toHtml } = readMarkdown(`docs/${name}.md`);
    return /** @type {const} */ ([name, { title, html: toHtml(blocks) }]);
  });
  return Object.fromEntries(pages);
}
