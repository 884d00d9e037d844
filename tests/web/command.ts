// The native command, which the page must agree with.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "rc4000-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function scratchFile(name: string, content: string | Buffer): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export function rc4000(...words: string[]): { out: string; err: string } {
  const { stdout, stderr, error } = spawnSync(process.env.RC4000 ?? "build/rc4000", words, {
    encoding: "utf8",
    input: "",
  });
  if (error) throw error;
  return { out: stdout, err: stderr };
}

export interface Outcome {
  printout: string;
  stats: string;
}

export function runNatively(...words: string[]): Outcome {
  const { out, err } = rc4000("run", "--stats", ...words);
  return { printout: out, stats: /instructions: .*\n.*\n.*/.exec(err)?.[0] ?? err };
}
