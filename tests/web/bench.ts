// Drives build/workbench.html, from disk, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import type { Outcome } from "./command";

export const pagePath = "build/workbench.html";
const url = pathToFileURL(pagePath).href;

export class Bench {
  constructor(readonly page: Page) {}

  async visit(fragment = ""): Promise<void> {
    await this.page.goto(url + fragment);
    await this.page.waitForSelector("#run:not([disabled])");
  }

  async text(selector: string): Promise<string> {
    return (await this.page.textContent(selector)) ?? "";
  }

  /** Waits until the element's text is so. */
  async sees(selector: string, text: string | RegExp): Promise<void> {
    await this.page
      .locator(selector, { hasText: text })
      .first()
      .waitFor()
      .catch(async () => {
        const found = await this.page.locator(selector).allTextContents();
        assert.fail(`${selector} should have ${String(text)}, but has ${JSON.stringify(found)}`);
      });
  }

  async press(button: string, status: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name: button, exact: true }).click();
    await this.sees("#status", status);
  }

  /** Replaces the source. */
  async write(text: string): Promise<void> {
    await this.page.focus("#source .cm-content");
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async run(text: string, status: string | RegExp = "Finished"): Promise<void> {
    await this.write(text);
    await this.page.keyboard.press("Control+Enter");
    await this.sees("#status", status);
  }

  async clickLineNumber(line: number): Promise<void> {
    await this.page
      .locator("#source .cm-lineNumbers")
      .getByText(String(line), { exact: true })
      .last()
      .click();
  }

  async variable(name: string): Promise<string> {
    return this.text(`#variables [data-name="${name}"] .value`);
  }

  /** In cycles. */
  async clock(): Promise<number> {
    return Math.round(2e6 * Number((await this.text("#time")).replace(/[ s]/g, "")));
  }

  /** In the form that the command gives it. */
  async outcome(): Promise<Outcome> {
    const figure = async (id: string) => (await this.text(id)).replace(/[, s]/g, "");
    return {
      printout: await this.text("#printout"),
      stats: [
        `instructions: ${await figure("#instructions")}`,
        `computing seconds: ${await figure("#computing")}`,
        `waiting seconds: ${await figure("#waiting")}`,
      ].join("\n"),
    };
  }

  async download(item: string): Promise<Buffer> {
    await this.page.getByText("Download", { exact: true }).click();
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name: item }).click();
    return readFileSync(await (await download).path());
  }
}

let browser: Promise<Browser> | undefined;
let closing: NodeJS.Timeout | undefined;

/** Node.js 18 runs a final hook only when nothing else is open, so the browser closes when idle. */
function closeUnlessNeededSoon(): void {
  closing = setTimeout(() => {
    void browser?.then((each) => each.close());
    browser = undefined;
  }, 200);
}

/** A test on a fresh page. Any script error or use of the network fails it. */
export function benchTest(
  name: string,
  body: (bench: Bench) => Promise<void>,
  fragment = "",
): void {
  test(name, async () => {
    clearTimeout(closing);
    browser ??= chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] });
    const context = await (await browser).newContext({ viewport: { width: 1280, height: 720 } });
    try {
      const page = await context.newPage();
      const faults: string[] = [];
      page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
      page.on("console", (message) => {
        if (message.type() === "error") faults.push(message.text());
      });
      page.on("request", (request) => {
        if (!/^(file|data|blob):/.test(request.url()))
          faults.push(`a request for ${request.url()}`);
      });
      const bench = new Bench(page);
      await bench.visit(fragment);
      await body(bench);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      closeUnlessNeededSoon();
    }
  });
}
