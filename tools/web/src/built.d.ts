// What bundle.js supplies.

declare module "built:examples" {
  const examples: import("./shelf").Example[];
  export default examples;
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
