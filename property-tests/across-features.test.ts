// Where features meet. The oracle of each is the same job done the plain way.
import fc from "fast-check";
import { readdirSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { readCommandLine } from "../cli/arguments/command-line.ts";
import { scan } from "../cli/arguments/scan.ts";
import { dispatch } from "../cli/commands/dispatch.ts";
import { CompiledProgram } from "../src/program/compiled-program.ts";
import { Failure } from "../src/program/failure.ts";
import { MemoryHost, readChunks, writeChunks } from "../src/host/memory.ts";
import { run, type CompileOptions } from "../src/index.ts";
import { temporaryDirectory } from "../test/support/shell.ts";
import { check, ENGINES, pick, SCALE } from "./support/check.ts";
import { filePrograms, operandLists, recordSeparators, REGEX_RS, smallFiles, spelled } from "./support/file-jobs.ts";
import { t } from "./support/programs.ts";

const inputsOf = ({ "-": input, ...files }: Record<string, string>): CompileOptions => ({ input, files });

/** Prints each reading of a file to a file of its own, named by its place in ARGV. */
const TO_OTHER_FILES = `BEGIN { out = "/dev/stdout" }
BEGINFILE { last = ARGIND; out = FILENAME != "-" && inplace::enable ? "new" ARGIND : "/dev/stdout"; printf "" > out }
END { out = "/dev/stdout" }\n`;

test("editing in place gives each file what its last reading would print to another", () => {
  check(
    3000,
    fc.property(
      filePrograms,
      operandLists("inplace::enable=0", "inplace::enable=1"),
      smallFiles,
      recordSeparators,
      pick(...ENGINES),
      (program, args, texts, RS, engine) => {
        const variables = { RS, "inplace::enable": 1, "inplace::suffix": "~" };
        const given = { ...inputsOf(texts), args, variables, engine };
        const beforeSkip = 'skipped[ARGIND] = 1; out = "/dev/stdout"';
        const twin = spelled(program, { redirection: "> out", beforeSkip });
        const plain = run(TO_OTHER_FILES + twin, { ...given, globals: ["ARGV", "skipped", "last"] });
        const {
          ARGV,
          skipped = {},
          last = 0,
        } = plain.globals as { ARGV: Record<string, string>; skipped?: object; last?: number };
        // With a BEGINFILE, as the twin has one, a getline that opens a file empties $0.
        const edited = run(`@include "inplace"\nBEGINFILE { }\n${spelled(program, {})}`, given);

        expect([edited.output, edited.status]).toEqual([plain.output, plain.status]);
        for (const name of ["f", "g"]) {
          const places = Object.keys(ARGV)
            .map(Number)
            .filter((i) => ARGV[i] === name);
          const readings = places.filter((i) => plain.files?.[`new${i}`] !== undefined && !(i in skipped));
          const isCutShort = places.some((i) => i > last) || (plain.status !== 0 && readings.includes(last));
          // Whether an exit in a reading that edits nothing has cut that short shows only in the warning.
          const isInDoubt = places.includes(last) && !readings.includes(last);
          const isLeft = isCutShort || (isInDoubt && edited.errorOutput?.includes(`"${name}" is left`));
          const expected = isLeft || readings.length === 0 ? [] : [plain.files![`new${readings.at(-1)}`], texts[name]];
          expect([name, `${name}~`].flatMap((file) => edited.files?.[file] ?? [])).toEqual(expected);
        }
      },
    ),
  );
});

test("a program that edits or assigns RT does what one does that works on a copy", () => {
  check(
    1000,
    fc.property(
      filePrograms,
      operandLists(),
      smallFiles,
      recordSeparators,
      pick("", 'BEGIN { RT = "" }\n', 'NR == 2 { RT = "!" }\n'),
      pick(...ENGINES),
      (program, args, texts, RS, claim, engine) => {
        const given = { ...inputsOf(texts), args, variables: { RS }, engine };
        const copy = claim === "" || RS === REGEX_RS ? "copy = RT" : "";
        const twin = `{ ${copy} }\n${spelled(claim + program, { RT: "copy", afterGetline: copy })}`;
        expect(run(spelled(claim + program, {}), given)).toEqual(run(twin, given));
      },
    ),
  );
});

test("a program does the same from the cache as without it, and reads each of its files once", () => {
  const directory = temporaryDirectory();
  vi.stubEnv("XDG_CACHE_HOME", directory).stubEnv("PAWK_NO_CACHE", "");
  const compilations = vi.spyOn(CompiledProgram.prototype, "toStored");
  onTestFinished(() => void (vi.unstubAllEnvs(), compilations.mockRestore()));

  /** The included file is a pipe: it gives its text once. */
  function outcome(args: string[], texts: Record<string, string>, library: string, digest?: string) {
    const files = new Map<string, Iterable<Uint8Array>>(
      Object.entries(texts).map(([name, text]) => [name, [Buffer.from(text)]]),
    );
    const host = new MemoryHost(files.set("lib", [Buffer.from(library)].values()), new Map());
    let log = "";
    const stream = writeChunks((chunk) => (log += Buffer.from(chunk).toString()));
    const standard = { stdin: readChunks(files.get("-")!), stdout: stream, stderr: stream };
    try {
      const status = dispatch(readCommandLine(scan(args), host, standard), { digest }, host, standard, true);
      return { status, log, written: host.written };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return { report: error.report, log, written: host.written };
    }
  }

  const libraries = t`${pick("BEGIN { print 1 }", "{ s++ }", "END { print 1 / x }", "ENDFILE { print RT }")}\n`;
  const options = fc.subarray([["-i", "inplace"], ["--csv"], ["--header"], ["-v", "x=2"], ["--csv-output"], ["-b"]]);
  let cases = 0;
  check(
    200,
    fc.property(
      filePrograms,
      operandLists(),
      smallFiles,
      options,
      fc.tuple(libraries, libraries),
      (program, operands, texts, chosen, twoLibraries) => {
        const text = `# ${cases++} ${"-".repeat(2000)}\n${spelled(program, {})}`;
        const args = ["--jobs=1", ...chosen.flat(), "-i", "lib", text, ...operands];
        for (const library of twoLibraries) {
          const expected = outcome(args, texts, library);
          expect(outcome(args, texts, library, "digest")).toEqual(expected);
          compilations.mockClear();
          expect(outcome(args, texts, library, "digest")).toEqual(expected);
          expect(compilations).not.toHaveBeenCalled();
        }
      },
    ),
  );
  expect(readdirSync(`${directory}/pawk`).length).toBeGreaterThan(100 * Math.min(1, SCALE));
});

test("a CRLF file gives the numbers of its LF twin", () => {
  const number = pick("$NF", "$2", "last", "parts[2]", 'gensub(/%/, "", 1, $2)');
  const use = fc.oneof(
    t`print (${number} ${pick("<", "==", ">=")} ${pick("20", "$1", "most", "x")}), !${number}`,
    t`if (${number} > most) most = ${number}`,
    t`s += ${number}; printf "%d %.2f\\n", ${number}, s`,
    t`all[NR] = ${number}`,
    t`switch (${number}) { case 0: print "none"; break; case 9: print "nine" }`,
    pick("if ((getline line) > 0) split(line, parts)", "getline", "if (NR > 3) nextfile", "if (NR > 7) exit"),
  );
  const program = t`BEGINFILE { most = 0 } { last = $NF; split($0, parts); ${use}; ${use} }
END { for (i = asort(all); i; i--) print all[i] + 0; print most + 0 }`;
  const cell = pick("0", "9", "20", "100", "-3", "2.50", "1e2", "+7", ".5", "010", "1234567890123456789");
  const rows = fc.array(fc.tuple(cell, cell), { maxLength: 6 });
  check(
    1000,
    fc.property(
      program,
      operandLists(),
      rows,
      pick(" ", ",", "\t", "[,;]"),
      pick(...ENGINES),
      (text, args, cells, FS, engine) => {
        const outputWith = (lineEnd: string) => {
          const input = cells.map((row) => row.join(FS.length > 1 ? ";" : FS) + lineEnd).join("");
          return run(text, { input, files: { f: input, g: input }, args, variables: { FS }, engine });
        };
        expect(outputWith("\r\n")).toEqual(outputWith("\n"));
      },
    ),
  );
});

test("a table with another separator gives the result of its twin with commas, or a warning that names it", () => {
  const cell = pick("1", "20", "a b", '"x;y"', '"p,q|r"', '"two\nlines"', "");
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 14 });
  check(
    400,
    fc.property(
      rows,
      pick(";", "\t", "|"),
      pick("\n", "\r\n"),
      pick(...ENGINES),
      (cells, separator, lineEnd, engine) => {
        const saved = (by: string) =>
          [["id", "unit price", "n"], ...cells].map((row) => row.join(by) + lineEnd).join("");
        const byName = (by: string) =>
          run('{ print NR, $COLUMN["unit price"] }', { input: saved(by), csv: true, header: true, engine });
        expect(byName(separator)).toEqual({ ...byName(","), errorOutput: expect.stringMatching(/^[^\n]*-F[^\n]*\n$/) });
        const input = saved(separator).replace(/"[^"]*"/g, "text");
        expect(run("{ s += $2 }", { input, csv: true, engine }).errorOutput).toMatch(/^[^\n]*try -F[^\n]*\n$/);
      },
    ),
  );
});
