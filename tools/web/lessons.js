// Reads the lessons in docs/lessons/ when the workbench is built. A lesson is ordinary Markdown, and
// docs/lessons/README.md tells what its parts mean. Each `console` block becomes a step, of which only
// the commands are kept: the answers that the student sees come from the machine in the page. A
// lesson that the page could not run stops the build, with the place and the cause.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readMarkdown, root } from "./markdown.js";

/** @typedef {import("./src/lessons/lesson.js").Lesson} Lesson */
/** @typedef {import("./src/lessons/lesson.js").Exercise} Exercise */
/** @typedef {import("./src/lessons/lesson.js").Picture} Picture */
/** @typedef {import("./src/lessons/lesson.js").Step} Step */
/** @typedef {import("marked").Token} Token */

const folder = "docs/lessons";
const shellPrompt = "$ ";
const debugCommand = "$ rc4000 debug ";
const debuggerPrompt = "(rc4000) ";

const panels = /** @type {const} */ (["lamps", "code", "variables", "stack", "processes"]);

/** For each kind of picture, the expressions that it must have, and those that it may have. */
const pictureKinds = {
  matrix: { needs: ["of"], takes: ["finished", "beside"] },
  interval: { needs: ["low", "high"], takes: ["guess"] },
};

/** @param {string} text */
const lineCount = (text) => text.split("\n").length - 1;

/**
 * @param {string} declaration Such as `matrix; of: a; lines: 27-57`.
 * @returns {Picture}
 */
function pictureOf(declaration) {
  const [kind, ...settings] = declaration.split(";").map((each) => each.trim());
  if (kind !== "matrix" && kind !== "interval")
    throw new Error(`there is no picture ${kind ?? ""}`);
  const { needs, takes } = pictureKinds[kind];
  /** @type {Picture} */
  const picture = { kind, expressions: {}, lines: null };
  for (const setting of settings) {
    const [, name = "", value = ""] = /^(\w+): *(.+)/.exec(setting) ?? [];
    const range = /^(\d+)-(\d+)$/.exec(value);
    if (name === "lines" && range) picture.lines = [Number(range[1]), Number(range[2])];
    else if ([...needs, ...takes].includes(name)) picture.expressions[name] = value;
    else throw new Error(`a picture of this kind does not take "${setting}"`);
  }
  const missing = needs.find((name) => !(name in picture.expressions));
  if (missing) throw new Error(`the picture needs "${missing}"`);
  return picture;
}

/** Goes through a lesson's blocks in order, and sorts them into prose, steps and exercises. */
class LessonReader {
  /** @type {Lesson["parts"]} */
  parts = [];
  /** @type {Lesson["tapes"]} */
  tapes = [];
  /** @type {Exercise | null} */
  exercise = null;
  /** Where the next block goes: into the lesson itself, a question or a solution. */
  current = this.parts;
  /** @type {Map<string, number>} */
  linesBefore = new Map();

  /** @param {(tokens: Token[]) => string} toHtml */
  constructor(toHtml) {
    this.toHtml = toHtml;
  }

  /** @param {Token} block */
  take(block) {
    if (block.type === "space") return;
    if (block.type === "heading") this.endExercise();
    if (block.type === "heading" && /^Exercise \d/.test(String(block.text))) {
      this.beginExercise(String(block.text));
    } else if (block.type === "code" && block.lang === "console") {
      this.takeConsole(String(block.text));
    } else if (block.type === "html") {
      this.takeMarkup(block.raw.trim());
    } else {
      this.current.push({ kind: "prose", html: this.toHtml([block]) });
    }
  }

  /** @param {string} title */
  beginExercise(title) {
    this.exercise = {
      kind: "exercise",
      title,
      question: [],
      form: "answer",
      right: [],
      within: 0,
      remarks: [],
      hint: "",
      solution: [],
    };
    this.parts.push(this.exercise);
    this.current = this.exercise.question;
  }

  endExercise() {
    const { exercise } = this;
    if (exercise && (exercise.right.length === 0 || exercise.solution.length === 0)) {
      throw new Error(`"${exercise.title}" must have an answer and a solution before this place`);
    }
    this.exercise = null;
    this.current = this.parts;
  }

  /**
   * A block is one step, unless it starts the debugger again halfway.
   * @param {string} text
   */
  takeConsole(text) {
    /** @type {Step | null} */
    let step = null;
    for (const line of text.split("\n")) {
      const loadsTape = line.startsWith(shellPrompt);
      if (!loadsTape && !line.startsWith(debuggerPrompt)) continue;
      if (loadsTape) this.loadTape(line);
      if (this.tapes.length === 0) throw new Error(`the first step must be "${debugCommand}..."`);
      if (loadsTape || !step) {
        step = {
          kind: "step",
          tape: this.tapes.length - 1,
          loadsTape,
          commands: [],
          panel: null,
          picture: null,
        };
        this.current.push(step);
      }
      if (!loadsTape) step.commands.push(this.withJoinedLines(line.slice(debuggerPrompt.length)));
    }
  }

  /**
   * The page has one text where the command may have several files, so they are joined.
   * @param {string} line
   */
  loadTape(line) {
    if (!line.startsWith(debugCommand)) throw new Error(`the page cannot do "${line}"`);
    const words = line.slice(debugCommand.length).trim().split(/ +/);
    const paths = words.filter((word) => word !== "--monitor");
    let text = "";
    this.linesBefore.clear();
    for (const path of paths) {
      if (!path.startsWith("tapes/") || !existsSync(join(root, path))) {
        throw new Error(`${path} is neither a file under tapes/ nor an option that the page takes`);
      }
      this.linesBefore.set(basename(path), lineCount(text));
      text += readFileSync(join(root, path), "utf8");
    }
    const files = paths.map((path) => basename(path));
    this.tapes.push({ files, text, monitor: words.includes("--monitor") });
  }

  /**
   * Turns a place such as `order5.job:32` into that line of the joined text, which has the last file's name.
   * @param {string} command
   */
  withJoinedLines(command) {
    const joined = this.tapes.at(-1)?.files.at(-1) ?? "";
    return command.replace(/([\w./-]+):(\d+)/g, (place, file, line) => {
      const before = this.linesBefore.get(basename(String(file)));
      return before === undefined ? place : `${joined}:${before + Number(line)}`;
    });
  }

  /** @param {string} html */
  takeMarkup(html) {
    if (this.exercise && /^<details>\s*<summary>.*<\/summary>$/.test(html)) {
      this.current = this.exercise.solution;
    } else if (this.exercise && html === "</details>") {
      this.endExercise();
    } else if (html.startsWith("<!--")) {
      for (const [, note = ""] of html.matchAll(/<!--(.*?)-->/gs)) this.takeNote(note);
    } else {
      throw new Error(`a lesson cannot hold ${html}`);
    }
  }

  /**
   * A note is a comment of the form `name: value`, which a reader of the Markdown does not see.
   * @param {string} note
   */
  takeNote(note) {
    const [, name = "", value = ""] = /^(.*?): (.*)/.exec(note.replace(/\s+/g, " ").trim()) ?? [];
    const { exercise } = this;
    const last = this.current.at(-1);
    if (name === "picture" && last?.kind === "step") {
      last.picture = pictureOf(value);
    } else if (name === "show" && last?.kind === "step") {
      last.panel = panels.find((panel) => panel === value) ?? null;
      if (!last.panel) throw new Error(`a step can show only ${panels.join(", ")}`);
    } else if (exercise && (name === "answer" || name === "choice" || name === "prints")) {
      const [answers = "", within = "0"] = value.split(" within ");
      if (!(Number(within) >= 0)) throw new Error(`"within" must be followed by a number`);
      if (name === "choice" && !(last?.kind === "prose" && last.html.startsWith("<ol>"))) {
        throw new Error("a choice must follow a numbered list");
      }
      exercise.form = name;
      exercise.right = answers.split("|").map((each) => each.trim());
      exercise.within = Number(within);
    } else if (exercise && name.startsWith("if ")) {
      exercise.remarks.push({ answer: name.slice("if ".length), feedback: value });
    } else if (exercise && name === "hint") {
      exercise.hint = value;
    } else if (!(exercise && name === "evidence")) {
      // Evidence is for the tests, and the page has no use for it.
      throw new Error(`the note <!--${note}--> means nothing in this place`);
    }
  }
}

/**
 * @param {string} file
 * @returns {Lesson}
 */
function readLesson(file) {
  const path = `${folder}/${file}`;
  const { title: heading, blocks, firstLine, toHtml } = readMarkdown(path);
  const [, number, title] = /^Lesson (\d+): (.+)/.exec(heading) ?? [];
  if (!title) throw new Error(`${path}:1: the title must begin with "Lesson" and its number`);
  const reader = new LessonReader(toHtml);
  let line = firstLine;
  try {
    for (const block of blocks) {
      reader.take(block);
      line += lineCount(block.raw);
    }
    reader.endExercise();
  } catch (cause) {
    throw new Error(`${path}:${line}: ${cause instanceof Error ? cause.message : ""}`, { cause });
  }
  const [summary, ...parts] = reader.parts;
  if (summary?.kind !== "prose" || reader.tapes.length === 0) {
    throw new Error(`${path}: a lesson must begin with a summary, and have a step`);
  }
  const id = basename(file, ".md");
  return { id, number: Number(number), title, summary: summary.html, tapes: reader.tapes, parts };
}

/** What `built:lessons` holds. */
export function lessons() {
  return readdirSync(join(root, folder))
    .filter((file) => file.endsWith(".md") && file !== "README.md")
    .map(readLesson)
    .sort((a, b) => a.number - b.number);
}
