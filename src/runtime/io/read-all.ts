import type { Readable } from "../../host/host.ts";
import { decode } from "../text/strings.ts";

/** Reads to the end, and closes. The text holds one byte a character. */
export function readAll(source: Readable): string {
  const chunk = new Uint8Array(65536);
  let text = "";
  try {
    for (let count: number; (count = source.read(chunk, 0, chunk.length)) > 0;) text += decode(chunk, 0, count);
  } finally {
    source.close();
  }
  return text;
}
