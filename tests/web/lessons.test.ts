// Takes every lesson in docs/lessons/ to its end in the page. The tests read the Markdown for
// themselves, so a new lesson is covered, and the page's machine must say what the Markdown shows.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import type { Locator } from "playwright-core";
import { means } from "../../tools/web/src/lessons/answers";
import { benchTest, type Bench } from "./bench";

const folder = "docs/lessons";
const lessonIds = readdirSync(folder)
  .filter((file) => file.endsWith(".md") && file !== "README.md")
  .map((file) => file.replace(/\.md$/, ""));

/** Without what may differ in the page: the folders of files, and the widths of columns. */
const plain = (text: string) =>
  text
    .replace(/tapes\/\S*\//g, "")
    .replace(/\s+/g, " ")
    .trim();

/** The page joins several files into one text, which gives their lines other numbers. */
const withoutLineNumbers = (text: string) => text.replace(/:\d+ \d+ /g, " ");

/** What the Markdown shows as the machine's answers, for each step. */
function writtenSteps(markdown: string): { answers: string; isJoined: boolean }[] {
  let isJoined = false;
  const blocks = [...markdown.matchAll(/^```console\n(.*?)^```/gms)].map((found) => found[1] ?? "");
  return blocks
    .flatMap((block) => block.split(/^(?=\$ )/m))
    .map((step) => {
      if (step.startsWith("$ ")) isJoined = /^.* tapes\/.* tapes\//.test(step);
      return { answers: plain(step.replace(/^(\$|\(rc4000\)) .*/gm, "")), isJoined };
    });
}

const stepWith = ({ page }: Bench, command: string): Locator =>
  page.locator(".lesson-step", { has: page.getByText(command, { exact: true }) }).first();

async function answersOf(part: Locator): Promise<string> {
  return plain((await part.locator("samp").allTextContents()).join(" "));
}

/** Presses a step's button, and gives the machine's answers. */
async function doStep(step: Locator): Promise<string> {
  // The waiting is done in the page, which is much quicker than asking it again and again.
  const state = await step.evaluate(async (element) => {
    element.querySelector("button")?.click();
    for (let waited = 0; element.dataset.state === "running" && waited < 3000; waited++) {
      await new Promise((wake) => setTimeout(wake, 10));
    }
    return element.dataset.state;
  });
  assert.equal(state, "done");
  return answersOf(step);
}

async function openLesson({ page }: Bench, id: string): Promise<void> {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.evaluate((fragment) => (location.hash = fragment), `#lesson=${id}`);
  await page.waitForSelector("article.lesson");
}

/** Answers an exercise in the way that it asks for, and gives the verdict. */
async function answer(bench: Bench, exercise: Locator, form: string, text: string) {
  if (form === "answer") await exercise.getByLabel("Your answer").fill(text);
  else if (form === "choice") await exercise.locator(`[value="${text}"]`).check();
  else await bench.write(text);
  await exercise.getByRole("button", { name: "Check" }).dispatchEvent("click");
  return (await exercise.locator(".verdict[data-right]:not(:empty)").textContent()) ?? "";
}

/** Tries wrong answers and then the right one, which the machine must bear out. */
async function solve(bench: Bench, exercise: Locator, markdown: string): Promise<void> {
  const [, form = "", right = "", within = "0"] =
    /<!-- (answer|choice|prints): (.*?)(?: \|.*?)?(?: within (.*?))? -->/.exec(markdown) ?? [];
  const say = (text: string) => answer(bench, exercise, form, text);
  if (form === "prints") {
    assert.match(await say("begin write(out, -1) end"), /printed -1\. Not yet/);
    assert.match(await say(`begin write(out, <:It is:>, ${right}) end`), /That is right/);
    assert.match(await say(`begin write(out, 1, <: or:>, ${right}) end`), /Not yet/);
    assert.match(await say("begin write(out, end"), /compiler has found a mistake/);
    assert.match(await say(/```algol\n(.*?)```/s.exec(markdown)?.[1] ?? ""), /That is right/);
    return;
  }

  const otherChoice = right === "1" ? "2" : "1";
  assert.match(await say(form === "choice" ? otherChoice : "-12345"), /^Not yet/);
  const [, foreseen, feedback = ""] = /<!-- if (.*?): (.*?) -->/s.exec(markdown) ?? [];
  if (foreseen && foreseen !== right) {
    assert.equal(await say(foreseen), `Not yet. ${feedback.replace(/\s+/g, " ")}`);
  }
  assert.match(await say(right), /^That is right/);

  if (!markdown.includes("```console")) return;
  const printed = await answersOf(exercise);
  const evidence = /<!-- evidence: (.*?) -->/.exec(markdown)?.[1];
  const isBorneOut = evidence
    ? printed.includes(plain(evidence))
    : form === "choice" || printed.split(/[ ,]/).some((word) => means(word, right, Number(within)));
  assert.ok(isBorneOut, `the machine does not show ${evidence ?? right} in: ${printed}`);
}

for (const id of lessonIds) {
  benchTest(
    `the lesson ${id} can be taken to its end, and fails wrong answers`,
    async (bench) => {
      const { page } = bench;
      const markdown = readFileSync(`${folder}/${id}.md`, "utf8");
      await page.emulateMedia({ reducedMotion: "reduce" });
      const lesson = page.locator("article.lesson");
      assert.doesNotMatch((await lesson.textContent()) ?? "", /terminal|rc4000 (run|debug)| --\w/);
      assert.equal(await answersOf(lesson), "");

      for (const summary of await lesson.getByText("Show the solution").all()) {
        await summary.dispatchEvent("click");
      }
      const steps = lesson.locator(".lesson-step");
      const written = writtenSteps(markdown);
      assert.equal(await steps.count(), written.length);
      for (const [index, { answers, isJoined }] of written.entries()) {
        const shown = await doStep(steps.nth(index));
        if (isJoined) assert.equal(withoutLineNumbers(shown), withoutLineNumbers(answers));
        else assert.equal(shown, answers);
      }
      const pictures = markdown.match(/<!-- picture:/g) ?? [];
      assert.equal(await lesson.locator("figcaption").count(), pictures.length);

      const exercises = markdown.split(/^### Exercise /m).slice(1);
      assert.ok(exercises.length > 0);
      for (const [index, text] of exercises.entries()) {
        await solve(bench, lesson.locator(".lesson-exercise").nth(index), text);
      }
    },
    `#lesson=${id}`,
  );
}

benchTest(
  "a lesson's step works out of order, twice, and after the student has played",
  async (bench) => {
    await openLesson(bench, "first");
    const step = stepWith(bench, "continue 3");
    assert.match(await doStep(step), /i = 4 sum = 6$/);
    assert.match(await doStep(step), /i = 4 sum = 6$/);
    assert.equal(await bench.variable("sum"), "6");

    await doStep(stepWith(bench, "break 5"));
    await bench.press("Step", "line 4");
    await bench.clickLineNumber(5);
    assert.match(await doStep(step), /i = 4 sum = 6$/);

    // An endless loop of the student's is still running at this press.
    await bench.run("begin integer i; for i := 1 while true do end", "Running");
    assert.match(await doStep(stepWith(bench, "stepi")), /w1=19/);
    await bench.sees("#registers", /w1\s*19/);
  },
);

benchTest(
  "a lesson loses neither the student's own text nor an edit of the lesson's",
  async (bench) => {
    const { page } = bench;
    await page.click("#new");
    await bench.write("begin comment my own; end");
    await page.getByRole("button", { name: "Lessons" }).click();
    assert.equal(await page.locator(".lesson-link").count(), lessonIds.length);
    await page.getByRole("link", { name: "call by name" }).click();
    await bench.sees("#source", "Jensen");
    await page.locator("#lesson-column").getByRole("button", { name: "Close" }).click();
    await bench.sees("#source", "my own");

    await openLesson(bench, "first");
    await doStep(stepWith(bench, "list 1, 7"));
    await bench.write("begin comment my edit; end");
    await doStep(stepWith(bench, "break 5"));
    await bench.sees("#source", "sum := sum + i");
    await bench.sees("#messages", "your sum.alg is in the Tape menu");
    await page.reload();
    await page.waitForSelector("article.lesson");
    await bench.sees("#messages", "your sum.alg is in the Tape menu");
    await page.selectOption("#menu", { label: "sum.alg" });
    await bench.sees("#source", "my edit");

    const check = page.getByRole("button", { name: "Check my program" });
    await bench.write("begin integer i;\nfor i := 1 while true do\ni := 2 end");
    await check.click();
    await bench.sees(".verdict", "Pause stops it");
    await bench.press("Pause", "Paused");
    await bench.sees(".verdict", "was stopped before its end");
    await bench.clickLineNumber(3);
    await check.click();
    await bench.sees(".verdict", "stopped at a breakpoint");
    await page.setInputFiles("#file", "tapes/slang/echo.tape");
    await bench.sees("#menu", "echo.tape");
    await check.click();
    await bench.sees(".verdict", "is not Algol");

    await page.evaluate(() => (location.hash = "#lesson=<b>none"));
    await bench.sees(".lesson", "There is no lesson called “<b>none”");
  },
);

benchTest(
  "the pictures of the lesson on householder come from the store, and are accessible",
  async (bench) => {
    const { page } = bench;
    await openLesson(bench, "householder");
    const cells = (step: Locator) => step.locator("td").allTextContents();
    const first = stepWith(bench, "print a");
    await doStep(first);
    assert.deepEqual((await cells(first)).slice(20), ["1", "3", "5", "7", "9"]);

    // The picture follows what the student does next.
    await page.click("#run");
    await first.getByText("−9.17").first().waitFor();
    assert.deepEqual((await cells(first)).slice(20), ["0", "0", "0", "−9.17", "9"]);

    const last = stepWith(bench, "until 64");
    await doStep(last);
    const isFarFromDiagonal = (index: number) => Math.abs(Math.floor(index / 5) - (index % 5)) > 1;
    const numbers = await cells(last);
    assert.deepEqual(
      numbers.map((text) => text === "0"),
      numbers.map((_, index) => isFarFromDiagonal(index)),
    );

    const search = stepWith(bench, "continue 5");
    await doStep(search);
    const widths = await search
      .locator(".span")
      .evaluateAll((bars) => bars.map(({ style }) => Math.round(parseFloat(style.width))));
    assert.deepEqual(widths, [100, 50, 25, 13, 6, 3]);
    assert.deepEqual(await search.locator("dd").allTextContents(), [
      "21.059519282",
      "22.814479223",
    ]);

    await answer(bench, page.locator(".lesson-exercise").nth(0), "answer", "35");
    await answer(bench, page.locator(".lesson-exercise").nth(1), "answer", "2");
    await bench.checkAccessibility("#lesson-column");
  },
);

test("an answer to a lesson's exercise may be spelt in many ways", () => {
  const spellings = [
    " 4454 ",
    "4 454",
    "4,454",
    "4454.",
    "+4454.0",
    "0x1166",
    "0o10546",
    "4.454e3",
    "4.454'3",
    "w1 = 4454",
    "4454 bytes",
  ];
  for (const text of spellings) assert.ok(means(text, "4454", 0), text);
  for (const text of [
    "",
    "44 54",
    "4452",
    "44540",
    "-4454",
    "4.454",
    "4454 or 4452",
    "4452 + 4454",
  ]) {
    assert.ok(!means(text, "4454", 0), text);
  }
  assert.ok(means("33,3", "33.33", 0.04) && !means("33", "33.33", 0.04));
  assert.ok(means("Five frames", "5", 0) && means("−2", "-2", 0) && means("N (3)", "n(3)", 0));
  assert.ok(!means("", "0", 0));
});
