// The main flow in Firefox. Playwright drives only its own build of that browser, so the system's is
// driven by Puppeteer, over the standard WebDriver BiDi.
import assert from "node:assert/strict";
import { launch, type Page } from "puppeteer-core";
import { benchTest, pageUrl } from "./bench";
import { runNatively } from "./command";

function textOf(page: Page, selector: string): Promise<string> {
  return page.$eval(selector, (element) => element.textContent);
}

async function sees(page: Page, selector: string, text: string): Promise<void> {
  const hasText = (where: string, wanted: string) =>
    document.querySelector(where)?.textContent.includes(wanted);
  await page.waitForFunction(hasText, { polling: 50 }, selector, text).catch(async () => {
    assert.fail(`${selector} should have ${text}, but has ${await textOf(page, selector)}`);
  });
}

benchTest(
  "Firefox runs the 1970 job, debugs and saves a text, and shares with Chromium",
  async (chromium) => {
    const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
    const firefox = await launch({ browser: "firefox", executablePath, timeout: 120_000 });
    try {
      const page = await firefox.newPage();
      const faults: unknown[] = [];
      page.on("pageerror", (error) => faults.push(error));
      await page.setViewport({ width: 1366, height: 768 });
      await page.goto(`${pageUrl}#tape=order5`);
      await sees(page, "#status", "Ready");
      await page.click("#run");
      await sees(page, "#verdict", "All 18 numbers");
      assert.equal(
        await textOf(page, "#printout"),
        runNatively("tapes/householder/order5.tape").printout,
      );

      await page.click("#new");
      await page.click("#source .cm-line:nth-child(2)");
      await page.keyboard.press("End");
      await page.keyboard.type(" real mine;");
      await page.click("#source .cm-line:nth-child(4)");
      await page.keyboard.press("F9");
      await page.reload();
      await sees(page, "#source", "real mine;");
      for (const round of ["1", "2"]) {
        await page.click("#run");
        await sees(page, '#variables [data-name="i"] .value', round);
      }
      await page.click("#run-back");
      await sees(page, '#variables [data-name="i"] .value', "1");

      await page.click("#share");
      await sees(page, "#messages", "a link to this moment");
      await chromium.visit(await page.evaluate(() => location.hash));
      await chromium.sees("#time", await textOf(page, "#time"));

      await chromium.press("Run", "Breakpoint at line 4");
      await page.goto("about:blank");
      await page.goto(pageUrl + (await chromium.share()));
      await sees(page, "#time", await chromium.text("#time"));
      assert.deepEqual(faults, []);
    } finally {
      await firefox.close();
    }
  },
);
