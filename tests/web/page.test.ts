import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { benchTest, pagePath } from "./bench";

test("the page is under 3 MB", () => {
  assert.ok(statSync(pagePath).size < 3_000_000);
});

benchTest("markup in a printout, a message and a file's name stays text", async (bench) => {
  const { page } = bench;
  const markup = "<script>document.title=1</script><img src=x>";
  const spelled = markup.replace(/[<>]/g, (sign) => `<${sign.charCodeAt(0)}>`);
  // Typed on the 1970 tape, it goes through the comparison as well.
  await bench.run(`begin write(out, <:${spelled}:>) end`);
  assert.equal(await bench.text("#printout"), `${markup}\nend\n`);

  const name = "<img src=x>.alg";
  const buffer = Buffer.from(`begin array a(1:1); comment ${markup}; a(2) := 0 end`);
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await bench.sees("#menu", name);
  await bench.press("Run", "Alarm");
  await bench.sees("#messages", "<script>");
  assert.equal(await page.locator("script, img:not(.cm-widgetBuffer)").count(), 1);
  assert.equal(await page.title(), "RC 4000 workbench");
});

benchTest(
  "it fits a laptop and a projector, with the whole printout in sight",
  async (bench) => {
    await bench.sees("#verdict", "All 18");
    for (const size of [
      { width: 1280, height: 720 },
      { width: 1920, height: 1080 },
    ]) {
      await bench.page.setViewportSize(size);
      const overflowing = await bench.page
        .locator("html, #paper, #console")
        .evaluateAll((boxes) =>
          boxes
            .filter(
              (box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth,
            )
            .map(({ id }) => id),
        );
      assert.deepEqual(overflowing, []);
    }
  },
  "#tape=order5&run",
);

benchTest(
  "Tab reaches every control, each with a name, and gets out of the editor",
  async (bench) => {
    const { page } = bench;
    const reached: string[] = [];
    for (let presses = 0; presses < 40 && reached.at(-1) !== 'tab "Variables"'; presses++) {
      await page.keyboard.press("Tab");
      const snapshot = await page.locator(":focus").ariaSnapshot();
      reached.push(/^- '?(\w+ "[^"]+"|text: \w+)/.exec(snapshot)?.[1] ?? `unnamed ${snapshot}`);
    }
    assert.deepEqual(
      reached.filter((each) => each.startsWith("unnamed")),
      [],
    );
    const wanted = [
      'combobox "Tape"',
      'button "Run"',
      'radio "line"',
      'slider "Speed"',
      'textbox "Source text"',
      'tab "Variables"',
    ];
    assert.deepEqual(
      reached.filter((each) => wanted.includes(each)),
      wanted,
    );
    await page.keyboard.press("ArrowRight");
    assert.ok(await page.getByRole("listbox", { name: "Store" }).isVisible());
  },
);
