// Links that hold a text, its settings and a moment of its run.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { benchTest, type Bench } from "./bench";

const plain = {
  name: "shared.alg",
  language: "algol",
  text: "begin integer i;\nagain: i := 1 - i;\n  goto again\nend",
  data: "",
  frames: [],
  settings: {},
  breakpoints: [],
  moment: null,
};

function linkTo(content: object): string {
  const json = JSON.stringify({ ...plain, ...content });
  return `#share=1.${deflateSync(json).toString("base64url")}`;
}

function stateOf({ page }: Bench): Promise<string[]> {
  return page.locator("#time, #registers .value, #printout, #source .cm-content").allTextContents();
}

/** Shares the moment, and follows the link in a browser that has never seen the page. */
async function comesOutTheSame(bench: Bench): Promise<void> {
  const link = await bench.share();
  const state = await stateOf(bench);
  await bench.page.evaluate(() => localStorage.clear());
  await bench.page.goto("about:blank");
  await bench.visit(link);
  await bench.sees("#time", state.find((each) => / s$/.test(each)) ?? "a time");
  assert.deepEqual(await stateOf(bench), state);
}

benchTest("a link opens at the same cycle of a job's second program", async (bench) => {
  const { page } = bench;
  await page.getByText("Settings", { exact: true }).click();
  await page.check("#low-precision");
  await bench.write(
    "p = algol\nbegin real x; read(in, x);\n  write(out, <<d.dddddddddd>, 1 / x)\nend\np\n3\np\n7\n",
  );
  await bench.clickLineNumber(3);
  await bench.press("Run", "Breakpoint");
  await page.click("#run");
  await bench.sees("#variables", "7");
  await page.getByRole("radio", { name: "cycle" }).check();
  for (let cycles = 0; cycles < 3; cycles++) await page.keyboard.press("F8");
  await comesOutTheSame(bench);
  assert.ok(await page.isChecked("#low-precision"));
  await bench.press("Run back", "Breakpoint at line 3");
});

benchTest(
  "a link holds a binary tape and the keys that were typed",
  async (bench) => {
    await bench.page.setInputFiles("#file", "tapes/slang/echo.tape");
    await bench.sees("#menu", "echo.tape");
    await bench.press("Run", "Waiting for you to type");
    await bench.page.keyboard.type("hej\n");
    await bench.press("End of input", "Finished");
    await comesOutTheSame(bench);
    await bench.sees("#printout", /h+e+j/);
  },
  "#tape=hello",
);

benchTest(
  "a link of the first version opens, and leaves the visitor's work alone",
  async (bench) => {
    const { page } = bench;
    await page.setInputFiles("#file", {
      name: "sum.slang",
      mimeType: "",
      buffer: Buffer.from("; mine\n"),
    });
    await bench.sees("#menu", "sum.slang");
    await bench.visit(readFileSync("tests/web/samples/first-link.txt", "utf8").trim());
    await bench.sees("#time", "0.020 111 5 s");
    assert.equal(await bench.text("#register-w1"), "36");
    assert.equal(await bench.text("#register-w2"), "77");
    assert.equal(await page.inputValue("#store-words"), "16384");

    await page.selectOption("#menu", "own/sum.slang");
    await bench.sees("#source", "; mine");
    assert.equal(await page.inputValue("#store-words"), "65536");
    await bench.visit(linkTo({ name: "sum.slang", settings: { lowPrecision: true } }));
    await bench.sees("#source", "goto again");
    await bench.write("begin comment theirs, edited; end");
    await page.waitForURL(/#tape=own%2Fsum-2/);
    await page.getByText("Settings", { exact: true }).click();
    await page.check("#spill");
    await page.reload();
    await bench.sees("#source", "theirs, edited");
    assert.ok(await page.isChecked("#spill"));
    assert.ok(!(await page.isChecked("#low-precision")));
    await page.selectOption("#menu", "own/sum.slang");
    await bench.sees("#source", "; mine");
  },
);

benchTest("what is set after Share and a reload outlasts the next reload", async (bench) => {
  const { page } = bench;
  await bench.press("New", "Ready");
  await bench.share();
  await page.reload();
  await bench.sees("#source", "i * i");
  await page.waitForSelector("#menu option:checked[value='own/new.alg']", { state: "attached" });
  await bench.sees("#status", "Ready");
  await bench.clickLineNumber(4);
  await page.waitForURL(/#tape=own%2Fnew/);
  await page.getByText("Settings", { exact: true }).click();
  await page.check("#low-precision");
  await page.reload();
  await bench.press("Run", "Breakpoint at line 4");
  await page.selectOption("#menu", "order5");
  await bench.press("Run", "Finished");
  await bench.sees("#verdict", "Low precision is on");
});

benchTest(
  "a bad link gets a message, its text stays text, and a far time can be paused",
  async (bench) => {
    const moment = (time: number) => ({ moment: { program: 0, time, journals: [] } });
    const refusals: [link: string, message: string | RegExp][] = [
      [linkTo({}).slice(0, -6), "is damaged"],
      [linkTo({}).replace("=1.", "=2."), "newer version"],
      ["#share=1.<b>", "is damaged"],
      [`#share=1.${"A".repeat(500_000)}`, "more than 500,000 characters"],
      [linkTo({ text: " ".repeat(20_000_000) }), "more than 2 MB"],
      [linkTo({ settings: { storeWords: 1e12 } }), "its settings"],
      [linkTo({ breakpoints: [{ line: -1 }] }), "its breakpoints"],
      [linkTo({ frames: [256] }), "its text"],
      [linkTo(moment(-5)), "the run cannot be repeated"],
    ];
    for (const [link, message] of refusals) {
      await bench.visit(link);
      await bench.sees("#messages", message);
    }

    const markup = "<img src=x onerror=alert(1)>";
    await bench.visit(linkTo({ name: markup, text: `${markup}\n${plain.text}`, ...moment(1e14) }));
    await bench.sees("#menu", markup);
    await bench.sees("#run", "Pause");
    await bench.press("Pause", "Paused");
    await bench.sees("#messages", "before the moment");
    assert.equal(await bench.page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  },
);
