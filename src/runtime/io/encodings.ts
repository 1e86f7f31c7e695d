/**
 * The encodings of input. One that is named decodes as the WHATWG standard says. A browser's TextDecoder does that, and
 * Node's does not, so the import below is the former in a browser and a library elsewhere. The build loads it lazily.
 */
import * as standard from "@exodus/bytes/encoding-browser.js";

/** Decodes the next chunk of a text. */
export type Decode = (bytes: Uint8Array, last: boolean) => string;

/** What the start of a text shows. */
export interface Sign {
  readonly encoding: string;
  /** 0 for a guess. */
  readonly markLength: number;
}

const MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

/** Looks for a byte-order mark, and then for the NULs of UTF-16. */
export function sniff(head: string): Sign | undefined {
  const marked = MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return { encoding: marked[1], markLength: marked[0].length };
  const pairs = head.slice(0, 64).match(/[^]{2}/g) ?? [];
  const mostly = (pattern: RegExp): boolean =>
    pairs.length >= 2 && pairs.filter((pair) => pattern.test(pair)).length > pairs.length * 0.6;
  const encoding = mostly(/^[^\0]\0/) ? "utf-16le" : mostly(/^\0[^\0]/) ? "utf-16be" : undefined;
  return encoding ? { encoding, markLength: 0 } : undefined;
}

/** The standard name of an encoding, or nothing for an unknown label. */
export function encodingNamed(label: string): string | undefined {
  return standard.normalizeEncoding(label) ?? undefined;
}

function streaming(decoder: Pick<TextDecoder, "decode">): Decode {
  return (bytes, last) => decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
}

/** The standard has no UTF-32. */
function utf32(littleEndian: boolean): Decode {
  const unit = new DataView(new ArrayBuffer(4));
  let filled = 0;
  return (bytes, last) => {
    let text = "";
    for (const byte of bytes) {
      unit.setUint8(filled, byte);
      filled = (filled + 1) % 4;
      if (filled > 0) continue;
      const code = unit.getUint32(0, littleEndian);
      text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
    }
    return last && filled > 0 ? `${text}\ufffd` : text;
  };
}

/** The standard retires encodings such as ISO-2022-KR: any text in them is a single U+FFFD. */
function replacement(): Decode {
  let done = false;
  return (bytes) => {
    if (done || bytes.length === 0) return "";
    done = true;
    return "\ufffd";
  };
}

/** The decoder of an encoding that `sniff` found. UTF-8 needs none. */
export function decoderOfSign({ encoding }: Sign): Decode | undefined {
  if (encoding.startsWith("utf-32")) return utf32(encoding.endsWith("le"));
  return encoding === "utf-8" ? undefined : streaming(new TextDecoder(encoding, { ignoreBOM: true }));
}

export function decoderNamed(encoding: string): Decode | undefined {
  if (encoding === "replacement") return replacement();
  return encoding === "utf-8" ? undefined : streaming(new standard.TextDecoder(encoding, { ignoreBOM: true }));
}
