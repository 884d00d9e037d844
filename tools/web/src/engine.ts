// The emulator, compiler and debugger, as WebAssembly.
import instantiate, { type Exports } from "built:engine.js";
import packed from "built:engine.wasm.gz";
import type { Calls } from "./protocol";

/** The user's input was turned down; the message says why. */
export class Refusal extends Error {}

async function unpack(): Promise<Exports> {
  const binary = atob(packed);
  const octets = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) octets[i] = binary.charCodeAt(i);
  const stream = new Blob([octets]).stream().pipeThrough(new DecompressionStream("gzip"));
  return instantiate({ wasmBinary: await new Response(stream).arrayBuffer() });
}

export class Engine {
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  private constructor(private wasm: Exports) {}

  static async start(): Promise<Engine> {
    return new Engine(await unpack());
  }

  /** After any failure but a Refusal, the engine's memory is not to be trusted. */
  async restart(): Promise<void> {
    this.wasm = await unpack();
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...[argument]: Parameters<Calls[Name]>
  ): ReturnType<Calls[Name]> {
    const request = this.encoder.encode(`${JSON.stringify([name, argument ?? null])}\0`);
    const pointer = this.wasm._malloc(request.length);
    if (pointer === 0) throw new Error("out of memory");
    this.wasm.HEAPU8.set(request, pointer);
    const answer = this.wasm._rc4000_call(pointer);
    this.wasm._free(pointer);

    // The heap is looked up anew, as the call may have made it grow.
    const heap = this.wasm.HEAPU8;
    const reply = JSON.parse(
      this.decoder.decode(heap.subarray(answer, heap.indexOf(0, answer))),
    ) as {
      result: ReturnType<Calls[Name]>;
      refusal?: string;
      fault?: string;
    };
    if (reply.refusal !== undefined) throw new Refusal(reply.refusal);
    if (reply.fault !== undefined) throw new Error(reply.fault);
    return reply.result;
  }
}
