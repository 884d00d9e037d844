// The page at the sizes of a phone, a tablet, a laptop and a projector, and as axe-core sees it.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { benchTest } from "./bench";

const phone = { width: 390, height: 844 };
const sizes = [
  phone,
  { width: 768, height: 1024 },
  { width: 1024, height: 768 },
  { width: 1366, height: 768 },
  { width: 1920, height: 1080 },
  // These are 1024x768 and 1366x768 at a zoom of 150%.
  { width: 683, height: 512 },
  { width: 911, height: 512 },
];

/** Those of the elements that reach outside the window. */
function outside(page: Page, selector: string): Promise<string[]> {
  return page.locator(selector).evaluateAll((elements) =>
    elements
      .filter((element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        return left < 0 || top < 0 || right > innerWidth || bottom > innerHeight + 1;
      })
      .map((element) => `${element.id || element.classList.value} at ${innerWidth}x${innerHeight}`),
  );
}

benchTest(
  "at every size the menus and the reals fit, and Step is seen with the lamps",
  async ({ page }) => {
    await page.getByRole("tab", { name: "Reals" }).click();
    for (const size of sizes) {
      await page.setViewportSize(size);
      for (const menu of await page.locator("details.menu").all()) {
        await menu.evaluate((details: HTMLDetailsElement) => (details.open = true));
        assert.deepEqual(await outside(page, ".menu[open] .sheet"), []);
        await menu.evaluate((details: HTMLDetailsElement) => (details.open = false));
      }
      await page
        .locator("#registers")
        .evaluate((lamps) => lamps.scrollIntoView({ block: "nearest" }));
      assert.deepEqual(await outside(page, "#step, #registers"), []);
      const tooWide = await page
        .locator("html, main, #console, #reals-page")
        .evaluateAll((boxes) =>
          boxes
            .filter((box) => box.scrollWidth > box.clientWidth)
            .map(({ id, tagName }) => id || tagName),
        );
      assert.deepEqual(tooWide, [], `at a width of ${size.width}`);
    }
  },
);

benchTest("line numbers stay beside their lines when the times appear", async (bench) => {
  const { page } = bench;
  // Lines of many lengths, so that some of them wrap anew however wide the editor is.
  const lines = Array.from({ length: 12 }, (_, index) => `i := 1${" + i".repeat(3 * index)};`);
  for (const size of [phone, { width: 1366, height: 768 }]) {
    await page.setViewportSize(size);
    await bench.run(`begin integer i;\n${lines.join("\n")}\nend`);
    await page.waitForFunction(
      () => {
        const tops = (selector: string) =>
          Array.from(
            document.querySelectorAll(selector),
            (each) => each.getBoundingClientRect().top,
          );
        // The margin's first element only gives it its width.
        const numbers = tops("#source .cm-lineNumbers .cm-gutterElement").slice(1);
        return tops("#source .cm-line").every(
          (top, index) => Math.abs(top - (numbers[index] ?? 0)) < 2,
        );
      },
      null,
      { timeout: 5000 },
    );
  }
});

benchTest("on a phone a step moves the text, and leaves the lamps in sight", async (bench) => {
  const { page } = bench;
  await page.setViewportSize(phone);
  await bench.press("Step", "Paused");
  await page.locator("#console").evaluate((box) => box.scrollIntoView());
  for (const line of [175, 176]) await bench.press("Step", `line ${line}`);
  assert.deepEqual(await outside(page, "#step, #registers"), []);
});

benchTest("axe-core finds nothing, in any tab or menu", async (bench) => {
  const { page } = bench;
  await bench.press("Run", "Finished");
  await page.getByRole("tab", { name: "Reals" }).click();
  await page.getByRole("tab", { name: "Store" }).click();
  await bench.checkAccessibility();
  for (const menu of await page.locator("details.menu > summary").all()) {
    await menu.click();
    await bench.checkAccessibility("header");
  }

  await page.getByRole("button", { name: "Machine code" }).click();
  await page.getByRole("tab", { name: "Variables" }).click();
  await bench.run(
    "begin comment a note;\n  integer i; array a(1:2);\n  write(out, <:a:>);\n  a(3) := 1\nend",
    "Alarm",
  );
  await bench.checkAccessibility();
});
