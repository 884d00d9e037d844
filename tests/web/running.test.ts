import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { benchTest } from "./bench";
import { runNatively, scratchFile } from "./command";

benchTest("one click runs order 5 to the command's digits and emulated time", async (bench) => {
  assert.match(await bench.text("#published"), /22\.406875316/);
  await bench.press("Run", "Finished");
  assert.deepEqual(await bench.outcome(), runNatively("tapes/householder/order5.tape"));
  assert.match(await bench.text("#verdict"), /^All 18 numbers as published, to the last digit/);
  assert.equal(await bench.page.locator("#paper mark").count(), 0);
});

benchTest(
  "the fragment runs a tape, and a differing digit is marked",
  async (bench) => {
    await bench.sees("#verdict", "All 18 numbers");
    await bench.visit("#tape=order10&run");
    await bench.sees("#verdict", /9 of 10 numbers.*erratum 5/);
    assert.deepEqual(await bench.page.locator("#paper mark").allTextContents(), ["0", "8"]);
    await bench.visit("#tape=nonesuch&run");
    await bench.sees("#messages", "there is no tape called nonesuch");
  },
  "#tape=order5&run",
);

benchTest("every Algol example in the menu agrees with the command", async (bench) => {
  const options = await bench.page.locator('#menu optgroup[label="Algol 5"] option').all();
  assert.ok(options.length >= 10);
  for (const id of await Promise.all(options.map((option) => option.getAttribute("value")))) {
    const stem = `tapes/examples/${id ?? ""}`;
    await bench.page.selectOption("#menu", id);
    await bench.press("Run", "Finished");
    const data = existsSync(`${stem}.txt`) ? ["--data", `${stem}.txt`] : [];
    assert.deepEqual(await bench.outcome(), runNatively(`${stem}.alg`, ...data));
  }
});

benchTest("an edit is run, survives a reload, and can be undone", async (bench) => {
  await bench.page.selectOption("#menu", "hello");
  await bench.run("begin write(out, 6 * 7) end");
  assert.match(await bench.text("#printout"), /42/);
  await bench.run("begin write(out, 6 * 9) end");
  assert.match(await bench.text("#printout"), /^ *54\s+end\n$/);
  await bench.page.reload();
  await bench.sees("#source .cm-line", "6 * 9");
  bench.page.once("dialog", (question) => void question.dismiss());
  await bench.press("Undo all edits", "Ready");
  await bench.page.reload();
  await bench.sees("#source .cm-line", "6 * 9");
  bench.page.once("dialog", (question) => void question.accept());
  await bench.press("Undo all edits", "Ready");
  await bench.page.reload();
  await bench.sees("#source .cm-line", "Hello from the RC 4000");
});

benchTest(
  "the Data tab shows the data in the 1970 job, and an edit there is run",
  async (bench) => {
    const { page } = bench;
    await page.getByRole("tab", { name: "Data" }).click();
    assert.match(await bench.text("#data .cm-content"), /^5, 3, 5, '-8.*1 3 5 7 9$/);
    await page.focus("#data .cm-content");
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText("2, 1, 2, -'-10\n2\n1 2");
    await bench.press("Run", "Finished");
    assert.match(await bench.text("#printout"), /1 +1\.000000000\s+2 +3\.000000000/);
    assert.match(
      (await bench.download(/^The text/)).toString(),
      /testprogram\n2, 1, 2, -'-10\n2\n1 2$/,
    );
  },
);

benchTest("messages name the page's settings, and no flag", async (bench) => {
  const { page } = bench;
  await bench.run("begin array a(1:100000); a(1) := 0 end", "Alarm");
  await bench.sees("#messages", "Store under Settings");
  await bench.run("begin integer i; i := 8388607; i := i + 1; write(out, i) end");
  await bench.sees("#messages", "Alarm at overflow under Settings");
  await page.getByText("Settings", { exact: true }).click();
  await page.getByLabel("Alarm at overflow").check();
  await bench.press("Run", "Alarm");
  await page.setInputFiles("#file", scratchFile("small.csv", "2,1\n1,2\n"));
  await bench.sees("#source", "with a store of 65536 words");
});

benchTest("a job of several programs runs them all, with the settings", async (bench) => {
  const job =
    "p = algol\nbegin real x; read(in, x); write(out, <<d.dddddddddd>, 1 / x) end\np\n3\np\n7\n";
  await bench.page.getByText("Settings").click();
  await bench.page.getByLabel("Low precision").check();
  await bench.run(job);
  assert.deepEqual(
    await bench.outcome(),
    runNatively("--low-precision", scratchFile("two.job", job)),
  );
  assert.match(await bench.text("#printout"), /0\.33333[^]*0\.14285/);
});

benchTest("endless loops leave the page alive, silent or typing", async (bench) => {
  for (const body of ["i := 1 - i", "write(out, <:again<10>:>)"]) {
    await bench.run(`begin integer i;\nagain: ${body};\n goto again\nend`, "Running");
    await bench.sees("#time", /^\d{3}/);
    await bench.sees("#no-variables", "shown at a pause");
    await bench.press("Pause", "Paused at line");
    await bench.sees("#variables", "integer");
    const paused = await bench.clock();
    await bench.press("Back", "Paused at line");
    assert.ok((await bench.clock()) < paused);
  }
});

benchTest("a slow speed holds the machine back", async (bench) => {
  const slider = bench.page.getByLabel("Speed");
  await slider.fill("5");
  await bench.sees("#speed-name", "as in 1970");
  const began = performance.now();
  await bench.press("Run", "Reading the tape");
  await bench.sees("#tape-place", /frame \d,\d{3} of/);
  assert.ok((await bench.clock()) / 2000 <= performance.now() - began);

  await slider.fill("0");
  await bench.sees("#source .current-line", /\w/);
  await bench.press("Pause", "Paused at line");
  await slider.press("End");
  await bench.press("Run", "Finished");
});

benchTest(
  "the typewriter takes keys",
  async (bench) => {
    await bench.sees("#status", "Waiting for you to type");
    await bench.press("Pause", "Paused");
    await bench.press("Run", "Waiting for you to type");
    await bench.page.keyboard.type("hej\n");
    // The paper has each key, and then the program's echo of it.
    await bench.sees("#printout", "hheejj");
    await bench.press("End of input", "Finished");
  },
  "#tape=echo&run",
);

benchTest("deep programs compile, and one that is too deep does no harm", async (bench) => {
  const tooDeep = /too much for the browser|500/;
  const programs: [text: string, where: string, seen: string | RegExp][] = [
    [
      `${"begin integer i;\n".repeat(300)} write(out, 11)\n${"end\n".repeat(300)}`,
      "#printout",
      "11",
    ],
    [`begin write(out, ${"(\n".repeat(200)} 12 ${")".repeat(200)}) end`, "#printout", "12"],
    [`begin write(out, ${"(\n".repeat(5000)} 1 ${")".repeat(5000)}) end`, "#messages", tooDeep],
    [`begin integer i; i := 1; write(out, i${"\n+ i".repeat(1000)}) end`, "#printout", "1001"],
    [
      `begin integer i; i := 14;\n${"if i = 0 then i := 1 else\n".repeat(700)} write(out, i) end`,
      "#printout",
      "14",
    ],
  ];
  for (const [index, [text, where, seen]] of programs.entries()) {
    await bench.page.setInputFiles("#file", scratchFile(`deep${index}.alg`, text));
    await bench.sees("#menu", `deep${index}.alg`);
    await bench.sees("#status", where === "#printout" ? "Ready" : "error");
    await bench.page.keyboard.press("Control+Enter");
    await bench.sees(where, seen);
  }
});
