// Files that the user opens or drops: texts in any encoding, and tapes in any code.
import type { Content } from "./checks";
import { Refusal, type Engine } from "./engine";
import { holdsAlgol } from "./keywords";
import type { Diagnostic } from "./protocol";
import { remark } from "./session";
import { languageOf } from "./shelf";

const largestFile = 4_000_000;

export interface Upload {
  /** Null if the files were all data. */
  program: (Content & { name: string }) | null;
  data: string;
  warnings: Diagnostic[];
}

const isProgram = (name: string, text: string): boolean =>
  languageOf(name) === "slang" || /\.(alg|a60|job)$/i.test(name) || holdsAlgol(text);

export async function octetsOf(file: File): Promise<number[]> {
  const { name } = file;
  if (file.size > largestFile) {
    throw new Refusal(
      `${name} is over ${largestFile / 1e6} MB, which only the rc4000 command takes`,
    );
  }
  const content = await file.arrayBuffer().catch(() => {
    throw new Refusal(`${name} could not be read`);
  });
  return Array.from(new Uint8Array(content));
}

/** Texts become one job, with the externals first. A file that holds no program is the data. */
export async function readFiles(engine: Engine, files: File[]): Promise<Upload> {
  const upload: Upload = { program: null, data: "", warnings: [] };
  const texts: { name: string; text: string }[] = [];
  for (const file of files) {
    const { name } = file;
    const octets = await octetsOf(file);
    const read = engine.call("readFile", { name, octets });
    if (!read) {
      if (upload.program)
        throw new Refusal(`${name} is a second binary tape, and only one can run`);
      upload.program = { name, language: "binary", text: "", data: "", frames: octets };
      continue;
    }
    upload.warnings.push(
      ...read.warnings.map(({ message }) => remark("warning", `${name}: ${message}`)),
    );
    if (isProgram(name, read.text)) texts.push({ name, text: read.text });
    else upload.data += read.text;
  }

  const rank = (text: string) => (/^\s*external\b/m.test(text) ? 0 : 1);
  const main = texts.sort((a, b) => rank(a.text) - rank(b.text)).at(-1);
  if (main) {
    if (upload.program)
      throw new Refusal(`${upload.program.name} is a binary tape, which runs alone`);
    const text = texts.map((each) => each.text).join("");
    upload.program = {
      name: main.name,
      language: languageOf(main.name),
      text,
      data: "",
      frames: [],
    };
  }
  if (upload.program) upload.program.data = upload.data;
  return upload;
}
