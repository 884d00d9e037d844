// Usage: node page.js PAGE SOURCE PROOF
// Runs an Algol text in the workbench, in Chromium, and prints the seconds from the key that starts
// the run until the page says that it has finished. The printout must hold the text PROOF. The page
// always keeps times by line. tests/bench/run calls this.
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

async function measure(browser, pagePath, sourcePath, proof) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(pagePath).href);
  await page.waitForSelector("#run:not([disabled])");
  await page.focus("#source .cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(readFileSync(sourcePath, "utf8"));

  // The page notes the times itself, so that the delays of remote control are not counted.
  await page.evaluate(() => {
    const status = document.querySelector("#status");
    let began = 0;
    addEventListener("keydown", () => (began = performance.now()), { capture: true });
    window.seconds = new Promise((resolve) => {
      new MutationObserver(() => {
        if (status.textContent.includes("Finished")) resolve((performance.now() - began) / 1000);
      }).observe(status, { childList: true, characterData: true, subtree: true });
      setTimeout(() => resolve(null), 300_000);
    });
  });
  await page.keyboard.press("Control+Enter");
  const seconds = await page.evaluate(() => window.seconds);
  const printout = await page.textContent("#printout");
  if (seconds === null || !printout.includes(proof)) {
    throw new Error(`the page did not finish with '${proof}', but printed: ${printout}`);
  }
  return seconds;
}

async function main() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu"],
  });
  try {
    console.log(await measure(browser, ...process.argv.slice(2)));
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
