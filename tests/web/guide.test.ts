// The tour, the explanations of terms, and the manual. The words that must have an explanation are
// taken from the emulator's sources and the manual's own lists, so that a new one cannot be forgotten.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { benchTest, type Bench } from "./bench";

const read = (path: string): string => readFileSync(path, "utf8");
const matches = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), (match) => match[1] ?? match[0]);
const between = (text: string, start: string, end: string): string =>
  text.split(start)[1]?.split(end)[0] ?? "";

const click = ({ page }: Bench, name: string | RegExp) =>
  page.getByRole("button", { name }).click();

async function fromHelp(bench: Bench, entry: RegExp): Promise<void> {
  await bench.page.getByText("Help", { exact: true }).click();
  await click(bench, entry);
}

async function reload({ page }: Bench): Promise<void> {
  await page.reload();
  await page.waitForSelector("#run:not([disabled])");
}

/** What the card says now, or nothing if there is no card. */
const tip = ({ page }: Bench): Promise<string> =>
  page.evaluate(() => document.querySelector("#tip:not([hidden])")?.textContent ?? "");

/** Those of the words for which F1 gives no explanation, when each stands on a line of the text. */
async function unexplained(bench: Bench, heading: string, words: string[]): Promise<string[]> {
  await bench.write([heading, ...words.map((word) => `${word} ;`)].join("\n"));
  await bench.page.keyboard.press("Control+Home");
  const lacking = [];
  for (const word of words) {
    await bench.page.keyboard.press("ArrowDown");
    await bench.page.keyboard.press("F1");
    if (!(await tip(bench)).toLowerCase().startsWith(word.toLowerCase())) lacking.push(word);
  }
  return lacking;
}

benchTest("the tour reads the real tape, and ends with the digits of 1970", async (bench) => {
  const { page } = bench;
  await bench.sees("#tour", "a Danish computer of 1969");
  assert.equal(await bench.clock(), 0);

  await click(bench, "Take the tour");
  await bench.sees("#speed-name", "1970 ÷");
  await bench.sees("#tape-place", /^frame [1-9]\d{0,2} of/);
  await click(bench, "Next");
  const matrix = "5 4 3 2 1\n4 6 0 4 3\n3 0 7 6 5\n2 4 6 8 7\n1 3 5 7 9";
  assert.equal(await bench.text("#tour pre"), matrix);
  await bench.sees("#tape-place", "data");
  await click(bench, "Next");
  await bench.sees("#printout", "Eig");
  assert.equal(await bench.text("#speed-name"), "as in 1970");
  await click(bench, "Next");
  await bench.sees("#verdict", "to the last digit");
  await bench.sees("#speed-name", "full");
  await bench.checkAccessibility("#tour");

  await click(bench, "Start the first lesson");
  await bench.sees("#lesson-column h2", "Lesson 1");
  assert.ok(await page.isHidden("#tour"));
});

benchTest("the tour is offered once, and not over a link or saved work", async (bench) => {
  const { page } = bench;
  const forgetOffer = () => page.evaluate(() => localStorage.removeItem("rc4000/tour"));
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#tour"));
  await reload(bench);
  assert.ok(await page.isHidden("#tour"));

  await forgetOffer();
  await reload(bench);
  assert.ok(await page.isVisible("#tour"));
  await bench.press("Run", "Finished");
  assert.ok(await page.isHidden("#tour"));

  await forgetOffer();
  await bench.visit("#tape=queens");
  await reload(bench);
  assert.ok(await page.isHidden("#tour"));

  await click(bench, /^New$/);
  await bench.visit();
  assert.ok(await page.isHidden("#tour"));
});

benchTest("the tour gives back the user's text, breakpoint and settings", async (bench) => {
  const { page } = bench;
  await click(bench, "No, thanks");
  await click(bench, /^New$/);
  await bench.clickLineNumber(4);
  await page.getByText("Settings", { exact: true }).click();
  await page.check("#low-precision");
  await page.fill("#speed", "6");
  const text = await bench.text("#source .cm-content");

  await fromHelp(bench, /^The tour/);
  await page.keyboard.press("Enter");
  await bench.sees("#speed-name", "1970 ÷");
  assert.equal(await page.isChecked("#low-precision"), false);
  await page.keyboard.press("Escape");

  assert.ok(await page.isHidden("#tour"));
  assert.equal(await bench.text("#source .cm-content"), text);
  assert.equal(await bench.text("#speed-name"), "1970 × 10");
  assert.ok(await page.isChecked("#low-precision"));
  await bench.press("Run", "Breakpoint at line 4");
});

benchTest("the tour yields to the controls, and to a wish for no motion", async (bench) => {
  await click(bench, "Take the tour");
  await bench.press("Pause", "Paused");
  await bench.sees("#speed-name", "full");
  await click(bench, "End the tour");

  await bench.page.emulateMedia({ reducedMotion: "reduce" });
  await fromHelp(bench, /^The tour/);
  await click(bench, "Take the tour");
  await bench.sees("#status", "Paused at line");
  const loaded = await bench.clock();
  await click(bench, "Next");
  assert.equal(await bench.clock(), loaded);
  await click(bench, "Next");
  assert.equal(await bench.text("#speed-name"), "full");
  await bench.sees("#verdict", "to the last digit");
});

benchTest(
  "terms explain themselves to the mouse, the keyboard and a finger",
  async (bench) => {
    const { page } = bench;
    await page.locator("#registers").getByText("IC", { exact: true }).hover();
    await bench.sees("#tip:visible", "The instruction counter");
    await page.keyboard.press("Escape");
    assert.equal(await tip(bench), "");
    await page.locator("#source .keyword", { hasText: /^io$/ }).first().hover();
    await bench.sees("#tip:visible", "Gives a command to a device");

    await page.keyboard.press("Escape");
    await page.focus("#console");
    assert.match(await tip(bench), /^w0 The four working registers/);
    for (let n = 0; n < 5; n++) await page.keyboard.press("ArrowRight");
    assert.match(await tip(bench), /^EX The exception register/);
    assert.equal(await page.getAttribute("#console", "aria-describedby"), "tip");
    await bench.checkAccessibility(".tip-region");

    await page.focus("#code");
    await page.keyboard.press("ArrowDown");
    const mnemonic = /[a-z]{2}/.exec(await bench.text("#code [aria-selected=true] .slang"));
    await bench.sees("#tip:visible b", new RegExp(`^${String(mnemonic)}$`));

    const box = await page.locator("#clock").getByText("waiting").boundingBox();
    const finger = await page.context().newCDPSession(page);
    const touchPoints = [{ x: (box?.x ?? 0) + 5, y: (box?.y ?? 0) + 5 }];
    await finger.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await bench.sees("#tip:visible", "waiting for a slow device");
  },
  "#tape=echo",
);

benchTest(
  "no mnemonic, directive, phase or label lacks an explanation",
  async (bench) => {
    const opcodes = between(read("emu/instruction.hpp"), "enum class Opcode", "};");
    const mnemonics = matches(opcodes, /\b([a-z]{2}),/g);
    assert.equal(mnemonics.length, 58);
    const others = "el zl w0 x3 k i. b. s. e. w. h. f. r. c. z. m. d. l.".split(" ");
    assert.deepEqual(await unexplained(bench, "", [...mnemonics, ...others]), []);

    const phases = matches(read("emu/step.cpp"), /Phase::Kind::\w+: return "(.*)"/g);
    assert.ok(phases.includes("fetch"));
    await bench.write("al w1 5");
    await bench.page.check("#unit [value=instruction]");
    await bench.press("Step", "Paused");
    // Each term is tried on one label that is in sight, since some are in closed menus and tabs.
    const lacking = await bench.page.evaluate((phases) => {
      const labels = Array.from(document.querySelectorAll<HTMLElement>("[data-term]"));
      const terms = labels.map((each) =>
        each.dataset.term ? each.dataset.term : each.textContent,
      );
      const label = document.querySelector<HTMLElement>("#store-tab");
      label?.focus();
      return [...terms, ...phases, "line time"].filter((term) => {
        label?.setAttribute("data-term", term);
        label?.dispatchEvent(new KeyboardEvent("keydown", { key: "F1" }));
        return document.querySelector("#tip:not([hidden])") === null;
      });
    }, phases);
    assert.deepEqual(lacking, []);
  },
  "#tape=echo",
);

benchTest(
  "no keyword or standard procedure lacks an explanation",
  async (bench) => {
    const keywords = between(read("docs/algol.md"), "| Reserved words [C] | `", "`").split(" ");
    const folder = "algol/runtime/standard";
    const library = readdirSync(folder).map((name) => read(`${folder}/${name}`));
    const procedures = matches(library.join("\n"), /^(?:\w+ )?procedure (\w+)/gm);
    const algol60 = matches(between(read("docs/algol60.md"), "| From |", "\n\n"), /`(\w+)/g);
    assert.ok(keywords.includes("zone") && procedures.includes("ln") && algol60.includes("NLCR"));
    const others = ["read", "write", "in", "out", "overflows", ":=", "**", "//", "<>"];
    const words = [...keywords, ...procedures, ...algol60, ...others];
    assert.deepEqual(await unexplained(bench, "begin begin", words), []);

    // A keyword may be marked. A comment has no terms, and nor has a name of the user's own.
    const explains = async (text: string) => {
      await bench.write(text);
      await bench.page.keyboard.press("F1");
      return tip(bench);
    };
    assert.match(await explains("'BEGIN' 'INTEGER'"), /^integer The type of whole numbers/);
    assert.match(await explains("b̲e̲g̲i̲n̲ o̲w̲n̲"), /^own /);
    assert.match(await explains("begin write(out, <<dd.d>"), /^layout /);
    assert.match(await explains("begin x := sign"), /^sign\(x\) Gives -1, 0 or 1/);
    assert.equal(await explains("begin integer i, sign; x := sign"), "");
    assert.equal(await explains(`begin integer ${"i , ".repeat(60)}j;\nstop: goto stop`), "");
    assert.match(await explains("begin go to"), /^goto /);
    assert.equal(await explains("begin comment if"), "");
    assert.equal(await explains("begin write(out, <:if"), "");
  },
  "#tape=hello",
);

benchTest(
  "the manual opens from Help and by a link, and fits a phone",
  async (bench) => {
    const { page } = bench;
    await bench.sees("#manual[open] h1", "The standard procedures");
    const heading = await page.locator("#manual [data-section=zones]").boundingBox();
    assert.ok(heading && heading.y > 0 && heading.y < 150);
    await page.keyboard.press("Escape");
    await page.waitForURL((url) => url.hash === "");

    await page.setViewportSize({ width: 390, height: 844 });
    await fromHelp(bench, /^The language/);
    await bench.sees("#manual[open]", "Reserved words");
    await page.locator("#manual article").getByRole("link", { name: "jobs" }).first().click();
    await bench.sees("#manual h1", "Jobs");
    // Further down, axe-core takes a link that is scrolled out of sight for a broken skip link.
    await bench.checkAccessibility(".manual-head, #manual article > :nth-child(-n + 5)");
    for (const link of await page.locator("#manual nav a").all()) {
      await link.click();
      const overhang = (each: Element) => each.scrollWidth - each.clientWidth;
      assert.equal(await page.locator("#manual article").evaluate(overhang), 0);
    }
    await click(bench, "Close");
    assert.ok(await page.isHidden("#manual"));
  },
  "#manual=library&section=zones",
);
