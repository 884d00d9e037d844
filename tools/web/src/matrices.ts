// A matrix that the user opens or drops. It becomes the job that `rc4000 eigen` would run.
import { byId } from "./dom";
import { Refusal, type Engine } from "./engine";
import type { Diagnostic, MatrixJob } from "./protocol";
import { remark } from "./session";
import { octetsOf } from "./uploads";

/** Such a file is meant as a matrix, even if it turns out to be a bad one. */
export const hasMatrixName = (name: string): boolean =>
  /\.(csv|tsv|mtx|xlsx?|ods|npy|mat)$/i.test(name);

export const nameOfMatrixJob = (name: string): string => name.replace(/(\.[^.]*)?$/, "-eigen.job");

/** The shelf adds a number to a name that is taken. */
export const isMatrixJob = (name: string): boolean => /-eigen(-\d+)?\.job$/.test(name);

/** The file is not in an editor, so each message names its place in words. */
export async function readMatrix(
  engine: Engine,
  file: File,
): Promise<{ job: MatrixJob | null; notices: Diagnostic[] }> {
  const { name } = file;
  const { job, diagnostics } = engine.call("matrixJob", { name, octets: await octetsOf(file) });
  const notices = diagnostics.map(({ severity, line, message, hint }) => {
    const place = line > 0 ? `${name}, line ${line}` : name;
    return { ...remark(severity, `${place}: ${message}`), hint };
  });
  return { job, notices };
}

/** Chooses a larger store under Settings, if the job needs one. */
export function makeRoomFor({ order, storeWords }: MatrixJob): void {
  const store = byId("store-words", HTMLSelectElement);
  if (Number(store.value) >= storeWords) return;
  const choice = Array.from(store.options).find(({ value }) => Number(value) >= storeWords);
  if (!choice) {
    throw new Refusal(`a matrix of order ${order} is too large for the page; use rc4000 eigen`);
  }
  store.value = choice.value;
  store.dispatchEvent(new Event("change"));
}
