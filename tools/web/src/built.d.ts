// What bundle.js supplies.

declare module "built:examples" {
  const examples: import("./shelf").Example[];
  export default examples;
}

declare module "built:lessons" {
  const lessons: import("./lessons/lesson").Lesson[];
  export default lessons;
}

declare module "built:manual" {
  /** Pages of docs/, by their names. markdown.js says what becomes of their links. */
  const manual: Record<
    "algol" | "library" | "algol60" | "jobs" | "slang" | "machine" | "glossary",
    { title: string; html: string }
  >;
  export default manual;
}

declare module "built:engine.wasm.gz" {
  const base64: string;
  export default base64;
}

declare module "built:engine.js" {
  export interface Exports {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(pointer: number): void;
    _rc4000_call(request: number): number;
  }
  export default function instantiate(options: { wasmBinary: ArrayBuffer }): Promise<Exports>;
}
