// The debugging views: the command line, the timeline, the paper, the stack and the processes.
import assert from "node:assert/strict";
import { benchTest, type Bench } from "./bench";
import { runNatively, scratchFile } from "./command";

async function show(bench: Bench, name: string): Promise<void> {
  await bench.page.getByRole("button", { name, exact: true }).click();
}

/** Gives a command, and waits for a reply to it. */
async function command(bench: Bench, line: string, reply: string | RegExp): Promise<void> {
  await bench.page.fill("#command", line);
  await bench.page.press("#command", "Enter");
  await bench.sees("#commands .exchange:last-child", reply);
}

/** Clicks on the first character of a text that is on the paper. */
async function clickOnPaper(bench: Bench, text: string): Promise<void> {
  const { x, y } = await bench.page.locator("#printout").evaluate((printout, text) => {
    const node = [...printout.childNodes].find((each) => each.nodeValue?.includes(text));
    const offset = node?.nodeValue?.indexOf(text) ?? 0;
    const range = document.createRange();
    range.setStart(node ?? printout, offset);
    range.setEnd(node ?? printout, offset + 1);
    const box = range.getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, text);
  await bench.page.mouse.click(x, y);
}

const exactly = (text: string) => new RegExp(`^${text}$`);
const slider = (bench: Bench) => bench.page.getByRole("slider", { name: "Moment of the run" });

async function openTimeline(bench: Bench, end: string | RegExp): Promise<void> {
  await show(bench, "Timeline");
  await bench.sees('#timeline[aria-busy="false"] .end', end);
}

benchTest(
  "views: commands, buttons and the margin share breakpoints and the place",
  async (bench) => {
    const { page } = bench;
    const marks = page.locator("#source .cm-lineNumbers .breakpoint");
    await show(bench, "Commands");
    await command(bench, "break 12 if last = 3", "Breakpoint 1 at");
    assert.deepEqual(await marks.allTextContents(), ["12"]);
    await bench.press("Run", "Breakpoint at line 12");
    assert.equal(await bench.variable("s"), "not assigned");
    await command(bench, "print last", "last = 3");

    await command(bench, "next", "13");
    await command(bench, "deposit s = 1000", "s = 1000");
    assert.equal(await bench.variable("s"), "1000");
    await command(bench, "watch s", "Watchpoint 2");
    await bench.press("Run", "Watchpoint at line 13");
    await bench.sees("#commands .exchange:last-child", "New value = 1011");

    await bench.clickLineNumber(12);
    await bench.clickLineNumber(14);
    await command(bench, "info breakpoints", /watch +s.*\n3 +break +\S+:14$/);
    await command(bench, "delete", "delete");
    assert.equal(await marks.count(), 0);
    await command(bench, "continue", "The program has ended");
    await bench.sees("#printout", "1066.000000");
    await bench.checkAccessibility("#desk");
    await command(bench, "print <img src=x>", "<img src=x>");
    assert.equal(await page.locator("#commands img").count(), 0);
  },
  "#tape=jensen",
);

benchTest("views: the command line completes, remembers and lets go", async (bench) => {
  const { page } = bench;
  await bench.write(
    "begin integer count, colour;\ncount := 0;\nagain: count := 1 - count;\ngoto again\nend",
  );
  await show(bench, "Commands");
  await command(bench, "start", "program at");
  const complete = async (start: string) => {
    await page.keyboard.type(start);
    await page.keyboard.press("Tab");
  };
  await complete("pri");
  await complete("co");
  await bench.sees("#commands .candidates", /colour\s+count/);
  await complete("u");
  assert.equal(await page.inputValue("#command"), "print count");
  await page.keyboard.press("Tab");
  assert.notEqual(await page.evaluate(() => document.activeElement?.id), "command");

  await command(bench, "continue", "continue");
  await bench.sees("#status", "Running");
  await page.keyboard.press("Escape");
  await bench.sees("#commands .exchange:last-child", "Interrupted");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  assert.equal(await page.inputValue("#command"), "start");

  // The timeline of an endless run has an open end, which moves on when it is reached.
  await openTimeline(bench, "and more");
  const before = await bench.text("#timeline .end");
  await slider(bench).press("End");
  await page.locator('#timeline[aria-busy="false"] .end', { hasNotText: before }).waitFor();
  assert.ok(Number(await slider(bench).inputValue()) < 800);
});

benchTest(
  "views: the timeline and the paper reach every program of a job",
  async (bench) => {
    const job =
      "p = algol\nbegin integer n; read(in, n); write(out, <:æ<0>:>, n * n) end\np\n35\np\n78\n";
    await bench.write(job);
    await openTimeline(bench, /^[\d.]+ s$/);
    await slider(bench).press("End");
    await bench.sees("#status", "Finished");
    const whole = runNatively(scratchFile("squares.job", job));
    assert.deepEqual(await bench.outcome(), whole);

    await clickOnPaper(bench, "84");
    await bench.sees("#printout", /1225\s+end\s+æ 608$/);
    await clickOnPaper(bench, "æ");
    await bench.sees("#printout", exactly("æ"));
    assert.equal(await bench.variable("n"), "35");

    const box = await slider(bench).boundingBox();
    assert.ok(box);
    await bench.page.mouse.move(box.x + box.width / 2, box.y + 5);
    await bench.page.mouse.down();
    await bench.page.mouse.move(0, box.y, { steps: 3 });
    await bench.sees("#status", "Ready");
    await bench.page.mouse.move(box.x + box.width + 9, box.y, { steps: 3 });
    await bench.page.mouse.up();
    await bench.sees("#status", "Finished");
    assert.deepEqual(await bench.outcome(), whole);
  },
  "#tape=hello",
);

benchTest(
  "views: typed keys show on the paper, and go back with the run",
  async (bench) => {
    const keys = () => bench.page.locator("#printout kbd").allTextContents();
    await bench.sees("#status", "Waiting for you to type");
    await bench.page.keyboard.type("<b>\n");
    await bench.sees("#printout kbd", ">");
    await bench.press("End of input", "Finished");
    const typed = await keys();
    assert.equal(typed.join(""), "<b>\n");
    await bench.press("Run back", "Ready");
    assert.deepEqual(await keys(), []);
    await bench.press("Run", "Finished");
    assert.deepEqual(await keys(), typed);
  },
  "#tape=echo&run",
);

benchTest(
  "views: the stack shows static links, and where name parameters lead",
  async (bench) => {
    const { page } = bench;
    const card = (frame: number) => `#stack-page [data-frame="${frame}"]`;
    await show(bench, "Commands");
    await page.getByRole("tab", { name: "Stack" }).click();
    await command(bench, "break 13 if last = 3 and j = 3 and a(1, 1) = 11", "Breakpoint 1");
    await command(bench, "run", "Breakpoint 1");
    await command(bench, "continue 2", "Breakpoint 1");
    // The inner sum of line 23 is called from the thunk of the outer one's term.
    await bench.sees("#stack-page .depth", "4 frames");
    await bench.sees(`${card(1)} .head`, /thunk sum\(j, 1, 3, a\(i, j\)\).*inside #3/);
    await bench.sees(`${card(0)} [data-name="i"]`, "→ j of #3");
    await bench.sees(`${card(0)} [data-name="term"]`, "→ a(i, j) in #1");
    assert.equal(await page.locator("#stack-page svg .by-name").count(), 2);
    assert.equal(await page.locator("#stack-page svg .static").count(), 3);

    await openTimeline(bench, "s");
    await bench.checkAccessibility("#inspector, #timeline-strip");

    await bench.write(
      "begin procedure p(n, x); value n; integer n, x;\nif n > 0 then p(n - 1, x) else\nx := 1;\ninteger k; p(3000, k) end",
    );
    await command(bench, "tbreak 3", "Temporary breakpoint");
    await command(bench, "run", "(n = 0");
    await bench.sees(`${card(0)} [data-name="x"]`, "not assigned→ k of #3001");
    await page.getByRole("button", { name: "2,995 more frames" }).click();
    await bench.sees(`${card(15)} [data-name="n"]`, exactly("n15"));
  },
  "#tape=jensen",
);

benchTest(
  "views: processes run under the nucleus, with their messages as arrows",
  async (bench) => {
    const { page } = bench;
    const row = (name: string) => `#processes-page tr:has(th :text-is("${name}"))`;
    await show(bench, "Commands");
    await command(bench, "break 29", "Breakpoint 1");
    await page.getByRole("tab", { name: "Processes" }).click();
    await bench.press("Run", "Breakpoint at line 29");
    await bench.sees(row("producer"), /waits for an answer from consumer14/);
    await bench.sees(row("consumer"), /running29/);
    await page.getByRole("button", { name: "producer", exact: true }).click();
    await bench.sees("#frame", "producer, line 14");

    await command(bench, "delete", "delete");
    await bench.press("Run", "Finished");
    assert.deepEqual(
      await bench.outcome(),
      runNatively("--monitor", "tapes/monitor/producer-consumer.job"),
    );
    const arrows = (kind: string, hasText: RegExp) =>
      page.locator(`#processes-page svg .${kind}`, { hasText }).count();
    assert.equal(await arrows("message", /producer sends .* to consumer/), 3);
    assert.equal(await arrows("answer", /consumer answers producer/), 3);

    await page.getByText("The last events in words").click();
    await bench.checkAccessibility("#processes-page");
    await page.getByRole("button", { name: "consumer answers producer" }).last().click();
    await bench.sees(row("consumer"), /running31/);

    await bench.visit("#tape=deadlock&run");
    await bench.sees("#messages", /^Deadlock.*deadlock: no process can go on/);
  },
  "#tape=producer-consumer",
);
