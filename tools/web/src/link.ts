// What a shared link holds, and how it is packed into the address as `#share=1.DATA`.
//
// The 1 is the format's version. DATA is JSON, compressed in the zlib format and written in base64url.
// The zlib format ends in a checksum, so a link that a mail program has cut or changed is noticed.
// A link comes from a stranger: its size is limited before and while it is unpacked, and every field
// is checked.
import { checkedBreakpoints, checkedContent, fieldsOf, type Content } from "./checks";
import { Refusal } from "./engine";
import { grouped } from "./format";
import type { Breakpoint, Moment } from "./protocol";
import { checkedSettings, type Settings } from "./settings";

export interface Shared extends Content {
  name: string;
  /** The example that the text was made from, whose printout of 1970 goes with it; or empty. */
  example: string;
  settings: Settings;
  breakpoints: Breakpoint[];
  /** Null if the text has errors, and so no run. */
  moment: Moment | null;
}

const version = "1";
/** In characters. Firefox takes no address of more than a million. */
const longestLink = 500_000;
/** In octets, as JSON. */
const largestContent = 2_000_000;
const longestName = 255;
/** An octet can unpack to a thousand, so the unpacking is fed no more than this at a time. */
const octetsAtATime = 1024;

const damaged = () => new Refusal("this link is damaged; perhaps only a part of it was copied");

function toBase64Url(octets: Uint8Array): string {
  const binary = Array.from(octets, (octet) => String.fromCharCode(octet)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** It gives up as soon as the result is too large. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      if (fed >= packed.length) stream.close();
      else stream.enqueue(packed.subarray(fed, fed + octetsAtATime));
      fed += octetsAtATime;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > largestContent) {
      await reader.cancel();
      throw new Refusal(`this link is too large: it holds more than ${largestContent / 1e6} MB`);
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

function checkedShared(value: unknown): Shared {
  const refuse = (part: string): never => {
    throw new Refusal(`this link cannot be opened: the workbench does not understand its ${part}`);
  };
  const { name, example, settings, breakpoints, moment } = fieldsOf(value);
  const isName = typeof name === "string" && name !== "" && name.length <= longestName;
  return {
    ...(checkedContent(value) ?? refuse("text")),
    name: isName ? name : refuse("file name"),
    example: typeof example === "string" ? example : "",
    settings: checkedSettings(settings) ?? refuse("settings"),
    breakpoints: checkedBreakpoints(breakpoints) ?? refuse("breakpoints"),
    // The engine checks this one.
    moment: (moment ?? null) as Moment | null,
  };
}

/** It refuses what unpackLink() would refuse. */
export async function packLink(shared: Shared): Promise<string> {
  const json = new Blob([JSON.stringify(checkedShared(shared))]);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const link = `${version}.${toBase64Url(new Uint8Array(packed))}`;
  if (json.size > largestContent || link.length > longestLink) {
    throw new Refusal("this is too much for a link; download the text or the tape, and send that");
  }
  return link;
}

export async function unpackLink(link: string): Promise<Shared> {
  if (link.length > longestLink) {
    throw new Refusal(
      `this link is too large: it has more than ${grouped(longestLink)} characters`,
    );
  }
  const [, itsVersion, data] = /^(\d+)\.(.*)$/.exec(link) ?? [];
  if (data === undefined) throw damaged();
  if (itsVersion !== version) throw new Refusal("this link needs a newer version of the workbench");
  let value: unknown;
  try {
    value = JSON.parse(await inflate(fromBase64Url(data)));
  } catch (error) {
    throw error instanceof Refusal ? error : damaged();
  }
  return checkedShared(value);
}
