import { legacyHookDecode } from "@exodus/bytes/encoding.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../src/index.ts";
import { check, pick, textOf } from "./support/check.ts";
import { cut } from "./support/runs.ts";

const copy = compile('{ printf "%s%s", $0, RT }');
const chunkSizes = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 4 });
const withPlainLineEnds = (text: string) => text.replace(/\r\n?/g, "\n");

test("a named encoding decodes as the WHATWG standard says, in any chunks, and a fault draws a warning", () => {
  const labels = `latin1 koi8-u iso-8859-16 x-user-defined windows-949 big5 gbk gb18030 shift_jis euc-jp iso-2022-jp
    utf-16le utf-16be iso-2022-kr`.split(/\s+/);
  const bytes = fc.array(fc.oneof(fc.nat(255), pick(0, 10, 13, 27, 36, 66, 0x30, 0x81, 0xa4, 0xd8, 0xdc)), {
    maxLength: 200,
    size: "max",
  });
  check(
    600,
    fc.property(pick(...labels), bytes, chunkSizes, (encoding, list, sizes) => {
      const input = Uint8Array.from([65, ...list]);
      const expected = legacyHookDecode(input, encoding);
      const { output, errorOutput = "" } = copy.run({ encoding, input: cut(input, sizes) });
      expect(output).toBe(withPlainLineEnds(expected));
      expect(errorOutput.includes("U+FFFD")).toBe(expected.includes("\ufffd"));
    }),
  );
});

test("a byte-order mark overrides the name", () => {
  const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);
  const encoders = pick<(text: string) => Uint8Array>(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
    utf32,
    (text) => utf32(text).swap32(),
  );
  check(
    300,
    fc.property(textOf(["a", "é", "😀", "\n", "\r"], 60), encoders, chunkSizes, (text, encode, sizes) => {
      const input = cut(encode(`\ufeff${text}`), sizes);
      expect(copy.run({ encoding: "shift_jis", input })).toEqual({ output: withPlainLineEnds(text), status: 0 });
    }),
  );
});

test("text that is not UTF-8 draws a warning, and text that is draws none", () => {
  check(
    300,
    fc.property(textOf(["a", "é", "€", "😀", "\n"], 60), fc.boolean(), chunkSizes, (text, damaged, sizes) => {
      const input = Buffer.concat([Buffer.from(text), Buffer.from(damaged ? "a\xffa" : "", "latin1")]);
      expect(copy.run({ text: true, input: cut(input, sizes) }).errorOutput?.includes("not UTF-8") ?? false).toBe(
        damaged,
      );
    }),
  );
});
