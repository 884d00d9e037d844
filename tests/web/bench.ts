// Drives build/workbench.html, from disk, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium, type Browser, type Page } from "playwright-core";
import type { Outcome } from "./command";

export const pagePath = "build/workbench.html";
export const pageUrl = pathToFileURL(pagePath).href;

export class Bench {
  constructor(readonly page: Page) {}

  async visit(fragment = ""): Promise<void> {
    await this.page.goto(pageUrl + fragment);
    await this.page.waitForSelector("#run:not([disabled])");
  }

  /** It shares this one's storage. */
  async anotherTab(fragment = ""): Promise<Bench> {
    const other = new Bench(await this.page.context().newPage());
    await other.visit(fragment);
    return other;
  }

  /** Presses Share, and gives the fragment. */
  async share(): Promise<string> {
    await this.page.getByRole("button", { name: "Share" }).click();
    await this.sees("#messages", "a link to this moment");
    return new URL(this.page.url()).hash;
  }

  /** Any finding of axe-core in that part of the page fails the test, in either theme. */
  async checkAccessibility(part = "html"): Promise<void> {
    if (!(await this.page.evaluate(() => "axe" in window))) await this.page.evaluate(axe.source);
    for (const colorScheme of ["dark", "light"] as const) {
      await this.page.emulateMedia({ colorScheme });
      const findings = await this.page.evaluate(
        async ({ part, colorScheme }) => {
          // Only the colours differ between the themes.
          const rules = colorScheme === "dark" ? { runOnly: ["color-contrast"] } : {};
          const inPage = (window as unknown as { axe: typeof axe }).axe;
          const { violations } = await inPage.run(part, { ...rules, resultTypes: ["violations"] });
          return violations.flatMap(({ id, nodes }) =>
            nodes.map(
              ({ target, failureSummary }) => `${id} at ${target.join()}: ${failureSummary ?? ""}`,
            ),
          );
        },
        { part, colorScheme },
      );
      assert.deepEqual(
        findings,
        [],
        `axe-core finds in the ${colorScheme} theme:\n${findings.join("\n")}`,
      );
    }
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

  async download(item: string | RegExp): Promise<Buffer> {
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
      const faults: string[] = [];
      context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
      context.on("console", (message) => {
        if (message.type() === "error") faults.push(message.text());
      });
      context.on("request", (request) => {
        if (!/^(file|data|blob):/.test(request.url()))
          faults.push(`a request for ${request.url()}`);
      });
      const bench = new Bench(await context.newPage());
      await bench.visit(fragment);
      await body(bench);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      closeUnlessNeededSoon();
    }
  });
}
