// A matrix that the user opens or drops. It becomes the job that `rc4000 eigen` would run.
import { Refusal, type Engine } from "./engine";
import type { Diagnostic, MatrixJob } from "./protocol";
import { remark } from "./session";
import { storeSizes } from "./settings";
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

/** The smallest store under Settings that has room for the job. */
export function storeFor({ order, storeWords }: MatrixJob): number {
  const size = storeSizes.find((each) => each >= storeWords);
  if (size === undefined) {
    throw new Refusal(`a matrix of order ${order} is too large for the page; use rc4000 eigen`);
  }
  return size;
}
