import assert from "node:assert/strict";
import { benchTest, type Bench } from "./bench";

const sum = `begin
  integer i, s; real x;
  s := 0; x := 0.1;
  for i := 1 step 1 until 3 do
  begin
    s := s + 10 * i;
    x := x + 2.7;
    write(out, s)
  end
end
`;

async function stopAt(bench: Bench, line: number): Promise<void> {
  await bench.page.getByRole("button", { name: "Machine code" }).click();
  await bench.write(sum);
  await bench.clickLineNumber(line);
  await bench.press("Run", `Breakpoint at line ${line}`);
}

benchTest("it stops at a breakpoint, and steps and runs back", async (bench) => {
  await stopAt(bench, 6);
  const first = await bench.clock();
  await bench.page.keyboard.press("Control+Enter");
  await bench.sees("#printout", "10");
  await bench.sees("#status", "Breakpoint at line 6");
  assert.deepEqual([await bench.variable("i"), await bench.variable("s")], ["2", "10"]);
  assert.match(await bench.text("#source .current-line"), /s := s \+ 10/);
  assert.equal(await bench.text("#code .current .line"), "6");
  assert.match(await bench.text(".line-time"), /\d µs/);

  await bench.press("Step", "Paused at line 7");
  assert.equal(await bench.variable("s"), "30");
  await bench.press("Back", "line 6");
  assert.equal(await bench.variable("s"), "10");
  await bench.press("Run back", "Breakpoint at line 6");
  assert.equal(await bench.clock(), first);
  assert.equal(await bench.text("#printout"), "");
  await bench.press("Run back", "Ready");
});

benchTest("a breakpoint follows its line through an edit", async (bench) => {
  await stopAt(bench, 7);
  await bench.page.focus("#source .cm-content");
  await bench.page.keyboard.press("Control+Home");
  await bench.page.keyboard.insertText("A title\n\n");
  await bench.press("Run", "Breakpoint at line 9");
  await bench.clickLineNumber(9);
  await bench.press("Run", "Finished");
});

benchTest(
  "it steps by instruction and by cycle, and shows the machine's addition",
  async (bench) => {
    const { page } = bench;
    await stopAt(bench, 7);
    await page.getByRole("radio", { name: "instruction" }).check();
    const ic = Number(await bench.text("#register-ic"));
    await page.keyboard.press("F8");
    await bench.sees("#step-text", /^fa/);
    assert.equal(Number(await bench.text("#register-ic")), ic + 2);
    assert.equal(await bench.text(".part-F .digits"), "110000");
    assert.match(await bench.text("#sentence"), /^Add the real/);

    const lamps = await page
      .locator(".register:has(#register-ic) .lamp")
      .evaluateAll((all) => all.map((lamp) => Number(lamp.classList.contains("lit"))).join(""));
    assert.equal(parseInt(lamps, 2), ic + 2);

    const start = await bench.clock();
    await page.getByRole("radio", { name: "cycle" }).check();
    for (const key of ["F8", "F8", "F8", "F7"]) await page.keyboard.press(key);
    assert.equal(await bench.clock(), start + 2);
    assert.equal(await page.locator("#phases .done").count(), 2);

    await page.getByRole("button", { name: "Show the addition" }).click();
    assert.deepEqual(
      [await page.inputValue("#real-left"), await page.inputValue("#real-right")].sort(),
      ["0.1", "2.7"],
    );
    assert.deepEqual(await page.locator("#addition .stage th").allTextContents(), [
      "Align",
      "Add",
      "Normalise",
      "Round",
    ]);
    await bench.sees("#addition", "5 places to the right");
  },
);

benchTest("a real shows its 48 bits, and nonsense is refused", async (bench) => {
  await bench.page.getByRole("tab", { name: "Reals" }).click();
  await bench.page.fill("#real-left", "-0.75");
  assert.equal(await bench.text("#real-bits .word"), "101".padEnd(48, "0"));
  await bench.page.fill("#real-right", "0.75");
  assert.equal(await bench.text("#real-result"), "= 0");
  await bench.page.fill("#real-right", "1'999");
  await bench.sees("#real-result", "size is between");
});

benchTest("the text, its code and the store are linked", async (bench) => {
  const { page } = bench;
  await stopAt(bench, 7);
  await page.locator("#source .cm-line", { hasText: "s := s + 10" }).click();
  assert.deepEqual(
    new Set(await page.locator("#code .linked .line").allTextContents()),
    new Set(["6"]),
  );

  const second = page.locator("#code .linked").nth(1);
  const address = await second.locator(".address").textContent();
  await page.focus("#source .cm-content");
  await page.keyboard.press("Control+Home");
  await page.locator(`#code-${address ?? ""} .address`).click();
  await bench.sees("#source .cm-activeLine", "s := s + 10");
  await bench.press("Run", "Breakpoint at line 6");
  assert.equal(await bench.text("#register-ic"), address);

  await page.click('#variables [data-name="s"]');
  await bench.sees('#store [aria-selected="true"]', /0000001210/);
});

benchTest("a compile error is shown in its place", async (bench) => {
  await bench.write("begin\n  integer count;\n  cuont := 1\nend\n");
  await bench.sees("#status", "1 error");
  assert.equal(await bench.text(".cm-lintRange-error"), "cuont");
  await bench.page.getByRole("button", { name: /Error, line 3.*did you mean 'count'/ }).click();
  await bench.sees("#source .cm-activeLine", "cuont");
  await bench.run("begin end");
  assert.equal(await bench.text("#messages"), "");
});

benchTest("an alarm stops at its line, with the variables in reach", async (bench) => {
  await bench.run(
    "begin\n  integer i; array a(1:5);\n  for i := 1 step 1 until 6 do\n    a(i) := i\nend\n",
    "Alarm at line 4",
  );
  assert.match(await bench.text("#printout"), /index +6/);
  assert.match(await bench.text("#messages"), /outside a\(1:5\)/);
  assert.equal(await bench.variable("i"), "6");
  await bench.press("Back", "Paused at line 4");
  assert.equal(await bench.text("#messages"), "");
});
