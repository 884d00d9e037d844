// Nothing that a user has typed may be lost: not to another tab, a link, or a new release.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { benchTest, type Bench } from "./bench";

const program = (words: string) => `begin write(out, <:${words}:>) end`;

/** The texts under Your files, as a new visit finds them. */
async function savedTexts(bench: Bench): Promise<string[]> {
  await bench.page.reload();
  await bench.sees("#status", "Ready");
  const texts: string[] = [];
  for (const label of await bench.page
    .locator('#menu [label="Your files"] option')
    .allTextContents()) {
    await bench.page.selectOption("#menu", { label });
    texts.push(await bench.text("#source .cm-content"));
  }
  return texts.sort();
}

benchTest("what the first release saved opens whole", async (bench) => {
  const { page } = bench;
  const saved = readFileSync("tests/web/samples/first-storage.json", "utf8");
  await page.evaluate((json) => {
    localStorage.clear();
    Object.assign(localStorage, JSON.parse(json));
  }, saved);
  await page.reload();
  await bench.sees("#source", "my own queens");

  await page.selectOption("#menu", { label: "householder, order 10 (edited)" });
  await bench.sees("#source", "my own order 10");
  await bench.sees("#published", "44.766068656");
  await page.selectOption("#menu", "own/new-2.alg");
  await bench.press("Run", "Finished");
  await bench.sees("#printout", /æble +42/);
  for (const id of ["own/halt.slang", "own/halt.tape"]) {
    await page.selectOption("#menu", id);
    await bench.press("Run", "Finished");
    assert.equal(await bench.text("#register-w1"), "42");
  }
});

benchTest("two tabs keep both texts, after New and in the same file", async (first) => {
  const second = await first.anotherTab();
  for (const tab of [first, second]) await tab.press("New", "Ready");
  await first.write(program("one"));
  await second.write(program("two"));

  await second.page.selectOption("#menu", await first.page.inputValue("#menu"));
  await second.write(program("three"));
  await first.write(program("four"));
  await first.sees("#messages", "another tab has changed");

  // This is what a tab writes that has not yet heard of the other's text.
  const key = `rc4000/tape/${await first.page.inputValue("#menu")}`;
  const blind = JSON.stringify({ language: "algol", text: program("five"), data: "", frames: [] });
  await second.page.evaluate((item) => localStorage.setItem(item.key, item.blind), { key, blind });
  await first.page.waitForFunction((old) => !old.endsWith(location.hash.slice(12)), key);

  assert.deepEqual(await savedTexts(second), ["five", "four", "three", "two"].map(program));
});

benchTest(
  "a link opens the example, and every edit of it stays in reach",
  async (bench) => {
    await bench.write(program("first"));
    await bench.visit("#tape=queens");
    await bench.sees("#messages", "your edit is in the Tape menu");
    assert.doesNotMatch(await bench.text("#source .cm-content"), /<:first:>/);
    await bench.write(program("second"));
    assert.deepEqual(await savedTexts(bench), ["first", "second"].map(program));
  },
  "#tape=queens",
);

benchTest("breakpoints and settings survive a reload", async (bench) => {
  const { page } = bench;
  await bench.write("begin real x;\n  x := 1 / 3;\n  write(out, x)\nend");
  await bench.clickLineNumber(3);
  await page.getByLabel("Speed").fill("6");
  await page.getByText("Settings").click();
  await page.selectOption("#store-words", "16384");
  await page.check("#low-precision");
  await page.reload();
  await bench.sees("#speed-name", "1970 × 10");
  assert.equal(await page.inputValue("#store-words"), "16384");
  assert.ok(await page.isChecked("#low-precision"));
  await page.getByLabel("Speed").press("End");
  await bench.press("Run", "Breakpoint at line 3");

  await page.selectOption("#menu", "queens");
  assert.equal(await page.locator("#source .breakpoint").count(), 0);
});

benchTest("without storage the texts last as long as the page, which says so", async (bench) => {
  const { page } = bench;
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("forbidden", "SecurityError");
      },
    });
  });
  await page.reload();
  await bench.sees("#status", "Ready");
  await bench.write(program("at risk"));
  await page.selectOption("#menu", "hello");
  await page.selectOption("#menu", { label: "householder, order 5 (edited) (not saved)" });
  await bench.sees("#source", "at risk");
  await bench.sees("#messages", "will not store this text");

  const question = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  assert.equal((await question).type(), "beforeunload");
});
