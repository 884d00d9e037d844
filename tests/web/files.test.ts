import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { benchTest } from "./bench";
import { rc4000, runNatively, scratch, scratchFile } from "./command";

benchTest("the tapes that it punches are the command's, and it opens them again", async (bench) => {
  const image = "tapes/householder/order5.tape";
  assert.deepEqual(await bench.download("Punched tape of the text"), readFileSync(image));
  const binary = join(scratch, "binary.tape");
  rc4000("compile", image, "-o", binary);
  assert.deepEqual(await bench.download("Punched tape of the program"), readFileSync(binary));

  for (const path of [image, binary]) {
    await bench.page.setInputFiles("#file", path);
    await bench.sees("#status", "Ready");
    await bench.sees("#menu", path.replace(/.*\//, ""));
    await bench.press("Run", "Finished");
    assert.deepEqual(await bench.outcome(), runNatively(path));
  }
});

benchTest("a tape that was read upside down runs, with a note", async (bench) => {
  const upright = "tapes/householder/order5.tape";
  const mirror = (frame: number) =>
    parseInt(frame.toString(2).padStart(8, "0").split("").reverse().join(""), 2);
  const path = scratchFile("mirrored.tape", Buffer.from(readFileSync(upright).map(mirror)));
  await bench.page.setInputFiles("#file", path);
  await bench.sees("#messages", "upside down");
  await bench.press("Run", "Finished");
  assert.equal(await bench.text("#printout"), runNatively(upright).printout);
});

benchTest("Algol 60 runs as in the command, with a note on its spelling", async (bench) => {
  const path = scratchFile(
    "squares.txt",
    `'BEGIN' 'INTEGER' 'ARRAY' A[1:3]; 'INTEGER' I;
       'FOR' I := 1, 2, 3 'DO' A[I] := I 'POWER' 2;
       OUTINTEGER(1, A[2] + A[3])
     'END'`,
  );
  await bench.page.setInputFiles("#file", path);
  await bench.sees("#menu", "squares.txt");
  await bench.press("Run", "Finished");
  await bench.sees("#messages", "Algol 60");
  await bench.sees("#source .keyword >> nth=1", "'INTEGER'");
  assert.match(await bench.text("#printout"), /^13 /);
  assert.deepEqual(await bench.outcome(), runNatively(path));
});

benchTest("dropped files become an external, a program and its data", async (bench) => {
  const files = {
    "main.alg": "begin integer i; read(in, i); write(out, <:æble:>, twice(i)) end\r\n",
    "twice.alg": "external integer procedure twice(i); value i; integer i; twice := 2 * i; end",
    "numbers.txt": "21",
  };
  const dataTransfer = await bench.page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) {
      const latin1 = Uint8Array.from(text, (each) => each.charCodeAt(0));
      transfer.items.add(new File([latin1], name));
    }
    return transfer;
  }, files);
  await bench.page.dispatchEvent("#source .cm-content", "drop", { dataTransfer });
  await bench.sees("#menu", "main.alg");
  await bench.page.reload();
  await bench.press("Run", "Finished");
  assert.match(await bench.text("#printout"), /^æble +42/);
});

benchTest("a file of the same name does not overwrite the user's edits", async (bench) => {
  const path = scratchFile("mine.alg", "begin end\n");
  await bench.page.setInputFiles("#file", path);
  await bench.sees("#menu", "mine.alg");
  await bench.write("begin comment precious; end");
  await bench.page.setInputFiles("#file", path);
  await bench.sees("#menu", "mine-2.alg");
  await bench.page.selectOption("#menu", { label: "mine.alg" });
  await bench.sees("#source .cm-line", "precious");
});

benchTest("bad files are refused with the cause, and the text stays", async (bench) => {
  const damaged = readFileSync("tapes/householder/order5.tape");
  damaged.writeUInt8(damaged.readUInt8(999) ^ 1, 999);
  const files: [string, Buffer, RegExp][] = [
    ["damaged.tape", damaged, /damaged\.tape.*frame 1000/],
    ["paper.pdf", Buffer.from("%PDF-1.4\n\x00\x01\x02\xff", "latin1"), /paper\.pdf.*PDF/],
    ["huge.alg", Buffer.alloc(4_000_001, " "), /huge\.alg is over 4 MB/],
  ];
  for (const [name, content, message] of files) {
    await bench.page.setInputFiles("#file", scratchFile(name, content));
    await bench.sees("#messages", message);
  }
  await bench.press("Run", "Finished");
  await bench.sees("#verdict", "All 18");
});

benchTest("a browser whose storage is full says so", async (bench) => {
  await bench.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await bench.run("begin write(out, 1) end");
  await bench.sees("#messages", "will not store this text");
});
