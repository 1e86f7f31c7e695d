import fc from "fast-check";
import { expect, test } from "vitest";
import { AwkRuntimeError, run, type CompileOptions } from "../src/index.ts";
import { check, pick, textOf } from "./support/check.ts";
import { cut } from "./support/runs.ts";

const SHOW = '{ printf "%d<%s>", NF, $0; for (i = 1; i <= NF; i++) printf "[%s]", $i; print "" }';

function outcome(program: string, options: CompileOptions): string {
  try {
    const { output, errorOutput = "" } = run(program, options);
    return output + errorOutput;
  } catch (error) {
    if (!(error instanceof AwkRuntimeError)) throw error;
    return `${error.output}${error.reason}`;
  }
}

const chunkSizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 5 });
const separators = fc.record({
  RS: pick("\n", "", ",", "é", "\n\n+", "a+", "a|ab|abb", "\r?\n", "b*", "^a", "a$", "\\<a", ",[^,]*,", "a.*?b"),
  FS: pick(" ", ",", "", "a+", "é"),
});

test("records, fields and RT are the same however the input is cut", () => {
  const program = pick(
    SHOW,
    `${SHOW} { print RT }`,
    `${SHOW} NR == 1 { RS = "\\n" }`,
    `{ getline x; print x } ${SHOW}`,
  );
  check(
    3000,
    fc.property(
      textOf(["a", "b", ",", " ", "\n", "\n", "\r", "é", "€"], 20),
      separators,
      program,
      chunkSizes,
      fc.boolean(),
      (text, variables, source, sizes, posix) => {
        const options = {
          variables,
          posix: posix && variables.RS.length < 2 && variables.FS !== "" && !source.includes("RT"),
        };
        expect(outcome(source, { ...options, input: cut(Buffer.from(text), sizes) })).toBe(
          outcome(source, { ...options, input: text }),
        );
      },
    ),
  );
});

test("so are those of --text and --csv, in any encoding", () => {
  const encodings = pick<(text: string) => Uint8Array>(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  );
  check(
    2000,
    fc.property(
      textOf(["a", ",", '"', '""', "\n", "\r\n", "\r", "é", "😀"], 16),
      encodings,
      chunkSizes,
      fc.boolean(),
      (text, encode, sizes, csv) => {
        expect(outcome(SHOW, { text: true, csv, input: cut(encode(text), sizes) })).toBe(
          outcome(SHOW, { text: true, csv, input: text }),
        );
      },
    ),
  );
});

/** Past this much input, buffers move into the WebAssembly kernel. */
const FILLER = `${"-".repeat(9000)}\n`;

test("fields are those that String.split gives, with the kernel and without", () => {
  const lines = fc.array(textOf(["a", "bc", "defghijk", " ", "  ", "\t", ",", "\0", "é", ")", "*"], 70), {
    minLength: 1,
    maxLength: 4,
  });
  check(
    600,
    fc.property(
      lines,
      pick(" ", ",", "\t", "[,\t]", "[ ,]+", ",|a", ", *", "[,é]"),
      fc.integer({ min: 1, max: 40 }),
      pick("", FILLER),
      (records, FS, field, filler) => {
        const fieldsOf = (line: string) =>
          FS === " " ? line.split(/[ \t]+/).filter(Boolean) : line === "" ? [] : line.split(new RegExp(FS));
        const options = { variables: { FS }, input: `${filler}${records.join("\n")}\n` };
        const shown = records.map(
          (line) =>
            `${fieldsOf(line).length}<${line}>${fieldsOf(line)
              .map((text) => `[${text}]`)
              .join("")}\n`,
        );
        expect(run(`/^-/ { next } ${SHOW}`, options).output).toBe(shown.join(""));
        const joined = records.map((line) => `${fieldsOf(line).join(":")}\n`).join("");
        expect(run('!/^-/ { OFS = ":"; NF += 0; print }', options).output).toBe(joined);
        expect(run(`!/^-/ { print $${field} }`, options).output).toBe(
          records.map((line) => `${fieldsOf(line)[field - 1] ?? ""}\n`).join(""),
        );
      },
    ),
  );
});

test("the kernel reads any text as the plain paths do, broken quoting included", () => {
  const text = textOf(
    ["a", ",", ",", '"', '""', ',"a",', '"\n', "\n", "\r\n", "\r\n", "\r", "some more text here"],
    60,
  );
  check(
    1200,
    fc.property(text, fc.boolean(), (input, csv) => {
      const [plainly, quickly] = ["-\n", FILLER].map((first) =>
        outcome(`NR > 1 ${SHOW}`, { text: true, csv, input: first + input }),
      );
      expect(quickly).toBe(plainly);
    }),
  );
});

test("--csv reads back the cells that were quoted, and --csv-output writes what it reads", () => {
  const cell = fc.tuple(textOf(["a", "1", ",", '"', "\n", " ", "é", "a long stretch of text"], 6), fc.boolean());
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 9 }), { minLength: 1, maxLength: 4 });
  check(
    600,
    fc.property(table, pick("\n", "\r\n"), pick("", FILLER), (rows, lineEnd, filler) => {
      const written = rows.map((row) =>
        row
          .map(([text, quoted]) => (quoted || /[,"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))
          .join(","),
      );
      const cells = (input: string) =>
        run('!/^-/ { for (i = 1; i <= NF; i++) printf "[%s]", $i; print "" }', { csv: true, input }).output;
      const input = filler + written.map((row) => row + lineEnd).join("");
      const expected = rows.map((row) => `${row.map(([text]) => `[${text}]`).join("")}\n`).join("");
      expect(cells(input)).toBe(expected);
      expect(cells(run("NR % 2 { $1 = $1 } 1", { csv: true, csvOutput: true, input }).output)).toBe(expected);
    }),
  );
});
