import assert from "node:assert/strict";
import { benchTest } from "./bench";
import { rc4000, scratchFile } from "./command";

benchTest("a matrix runs as in the command, with its notes and warnings", async (bench) => {
  const path = scratchFile("springs.csv", "a;b\r\n2,5;-1\r\n-1;2\r\n");
  await bench.page.setInputFiles("#file", path);
  await bench.sees("#status", "Finished");
  assert.equal(await bench.text("#printout"), `${rc4000("eigen", path).out}end\n`);
  await bench.sees("#messages", "springs.csv, line 1: 'a;b' is passed over");

  await bench.page.setInputFiles("#file", scratchFile("identity.txt", "1 0\n0 1\n"));
  await bench.sees("#printout", "warning: eigenvectors 1 and 2 are not orthogonal");

  await bench.page.setInputFiles("#file", scratchFile("skew.csv", "1,2\n3,4\n"));
  await bench.sees("#messages", "skew.csv, line 2: the matrix is not symmetric");
  await bench.page.setInputFiles("#file", scratchFile("book.xlsx", "PK\x03\x04\x14\x00\x00"));
  await bench.sees("#messages", "as CSV");
  assert.equal(await bench.page.inputValue("#menu"), "own/identity-eigen.job");
});

benchTest("a large matrix gets a larger store, if the page has one", async (bench) => {
  const zero = (order: number) =>
    scratchFile("zero.mtx", `%%MatrixMarket matrix coordinate real general\n${order} ${order} 0\n`);
  await bench.page.setInputFiles("#file", zero(288));
  await bench.sees("#messages", "order 288 is too large for the page");
  await bench.page.setInputFiles("#file", zero(90));
  await bench.sees("#messages", "a matrix of order 90");
  assert.equal(await bench.page.inputValue("#store-words"), "262144");
});

benchTest("a file is still data if it is no matrix, or if the Data tab is open", async (bench) => {
  await bench.write("begin integer a, b; read(in, a, b); write(out, a + b) end");
  await bench.page.setInputFiles("#file", scratchFile("pair.txt", "40 2\n"));
  await bench.sees("#messages", "it has become the data");
  await bench.press("Run", "Finished");
  await bench.sees("#printout", "42");

  await bench.page.setInputFiles("#file", scratchFile("square.csv", "70,7\n7,1\n"));
  await bench.sees("#data", "70,7");
  await bench.press("Run", "Finished");
  await bench.sees("#printout", "77");
});
