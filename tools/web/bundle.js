// Usage: node bundle.js WASM-FOLDER OUTPUT
// Puts the page, its styles, fonts, examples, lessons, manual and the engine into one HTML file.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { lessons } from "./lessons.js";
import { manual } from "./markdown.js";

const web = dirname(fileURLToPath(import.meta.url));
const tapes = join(web, "../../tapes");
const [wasm, output] = process.argv.slice(2).map((path) => resolve(path));
if (!wasm || !output) throw new Error("Usage: node bundle.js WASM-FOLDER OUTPUT");

/** @param {string[]} path */
const read = (...path) => readFileSync(join(...path), "utf8");

/** @param {string[]} path */
const readIfThere = (...path) => (existsSync(join(...path)) ? read(...path) : "");

/**
 * The files of a folder under tapes/ that have the ending.
 * @param {string} folder
 * @param {string} ending
 */
function texts(folder, ending) {
  return readdirSync(join(tapes, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ id: parse(name).name, name, text: read(tapes, folder, name) }))
    .sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
}

/**
 * An example's title is the first clause of its heading.
 * @param {string} text
 */
const titleOf = (text) => /^[;\s]*(?:comment |c̲o̲m̲m̲e̲n̲t̲ )?([^.,:(\n]*)/.exec(text)?.[1]?.trim() ?? "";

/** @returns {import("./src/shelf.js").Example[]} */
function examples() {
  const jobs = texts("householder", ".job")
    .filter(({ id }) => existsSync(join(tapes, "householder", `${id}.tape`)))
    .map((job) => ({
      ...job,
      group: "The 1970 report",
      title: `householder, ${job.id.replace(/\d+/, " $&").replace("-as-", ", as ")}`,
      data: "",
      published: read(tapes, "householder", `${job.id.split("-")[0] ?? ""}.published.txt`),
    }));
  const others = [
    { group: "Algol 5", folder: "examples", ending: ".alg" },
    { group: "Algol 60", folder: "examples", ending: ".a60" },
    { group: "SLANG", folder: "slang", ending: ".slang" },
    { group: "Several processes", folder: "monitor", ending: ".job" },
  ].flatMap(({ group, folder, ending }) =>
    texts(folder, ending).map((example) => ({
      ...example,
      group,
      title: titleOf(example.text),
      data: readIfThere(tapes, folder, `${example.id}.txt`),
      published: "",
      monitor: folder === "monitor",
    })),
  );
  return [...jobs, ...others];
}

/** @type {Record<string, import("esbuild").OnLoadResult>} */
const built = {
  "built:examples": { contents: JSON.stringify(examples()), loader: "json" },
  "built:lessons": { contents: JSON.stringify(lessons()), loader: "json" },
  "built:manual": { contents: JSON.stringify(manual()), loader: "json" },
  "built:engine.js": { contents: read(wasm, "engine.js"), loader: "js" },
  "built:engine.wasm.gz": {
    contents: gzipSync(readFileSync(join(wasm, "engine.wasm"))),
    loader: "base64",
  },
};

const { outputFiles, metafile } = await build({
  absWorkingDir: web,
  entryPoints: ["src/main.ts", "styles/main.css"],
  outdir: "unwritten",
  write: false,
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  loader: { ".woff2": "dataurl" },
  logLevel: "warning",
  plugins: [
    {
      name: "built",
      setup(plugin) {
        plugin.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
        plugin.onLoad({ filter: /./, namespace: "built" }, ({ path }) => built[path]);
      },
    },
  ],
});

/** The licences of the npm packages that went into the page, which ask to be passed on. */
function licences() {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map(
    (folder) => `${folder.replace("node_modules/", "")}\n\n${read(web, folder, "LICENSE")}`,
  );
  return notices.join("\n\n").replaceAll("--", "- ");
}

/** @param {string} ending */
const bundled = (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";

// The page is kept in ASCII. With one other character, the browser would hold all of its text in two
// octets to a character, and take a tenth of a second longer to start. esbuild sees to the strings,
// but not to the regular expressions.
const script = bundled(".js").replace(
  /[\u0080-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
const markup = read(web, "page.html").replace(
  /\P{ASCII}/gu,
  (character) => `&#${String(character.codePointAt(0))};`,
);

/** @type {Record<string, string>} */
const parts = {
  style: `<style>${bundled(".css")}</style>`,
  // esbuild escapes the script's end tag, but the start of a comment would also mislead the parser.
  script: `<script>${script.replaceAll("<!--", "\\x3c!--")}</script>`,
  licences: `<!--\n${licences()}\n-->`,
};
const page = markup.replace(/<!-- (\w+) -->/g, (all, name) => parts[String(name)] ?? all);
writeFileSync(`${output}.new`, page);
renameSync(`${output}.new`, output);
console.log(`${output}: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
