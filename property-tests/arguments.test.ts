import fc from "fast-check";
import { expect, test } from "vitest";
import { scan } from "../cli/arguments/scan.ts";
import { FOREIGN_OPTIONS } from "../src/options/foreign.ts";
import { OPTIONS } from "../src/options/own.ts";
import { readArguments } from "../src/tools/project/arguments.ts";
import { check, pick } from "./support/check.ts";

const FLAGS = [...OPTIONS.map(([usage]) => usage.split(" ")[0]), ...FOREIGN_OPTIONS.keys()];

/** The command gives these to the script after `-f`, unless their tool is asked for. */
const TOOLS = ["--gawk", "--tidy", "--audit", "--lsp"];

function scanned(words: string[]) {
  try {
    return scan(words, { mayTakeOptions: () => false });
  } catch {
    return fc.pre(false) as never;
  }
}

test("the checker divides a call into the program, files, assignments and operands that the command does", () => {
  const spellings = fc.oneof(
    pick(...FLAGS).map((flag) => [flag]),
    fc.tuple(pick(...FLAGS), pick("", "=")).map(([flag, joint]) => [`${flag}${joint}attached`]),
    fc.tuple(pick("-b", "-kP", "-nM"), pick("f", "e", "E", "F", "v", "S", "L")).map((parts) => [parts.join("")]),
    pick("--field-sep", "--as", "--sou", "--non-dec", "-We", "-Wi", "-Wfile=attached").map((word) => [word]),
    pick("exec", "interactive", "assign", "posix", "source=attached").map((word) => ["-W", word]),
  );
  const option = fc.tuple(spellings, fc.subarray(["x=value"])).map((parts) => parts.flat());
  check(
    3000,
    fc.property(fc.array(option, { maxLength: 4 }), (options) => {
      const words = [...TOOLS, ...options.flat(), "y=first", "second"];
      const command = scanned(words);
      const valuesOf = (names: RegExp) => command.options.filter(([name]) => names.test(name));
      const hasProgram = valuesOf(/^[Eef]$/).length > 0;
      // An option that the command does not know is the script's own.
      fc.pre(!command.operands[0]?.startsWith("-") || valuesOf(/^E$/).length > 0);
      const rest = command.operands.slice(hasProgram ? 0 : 1);
      const found = readArguments(words.map((text) => ({ text, isKnown: true, isAllUnknown: false, splits: false })));
      expect({
        pieces: found.pieces.map(({ word, offset }) => word.text.slice(offset)),
        files: found.files,
        assigned: found.assignments.map(({ name }) => name),
        operands: found.operands.map(({ text }) => text),
      }).toEqual({
        pieces: hasProgram ? valuesOf(/^e$/).map(([, text]) => text) : command.operands.slice(0, 1),
        files: valuesOf(/^[Efil]$/).map(([name, value]) => `-${name}${value}`),
        assigned: [...valuesOf(/^[Fv]$/).map(([name, value]) => (name === "F" ? "FS=" : value)), ...rest].flatMap(
          (text) => /^\w+(?==)/.exec(text) ?? [],
        ),
        operands: rest.filter((text) => !/^\w+=/.test(text)),
      });
    }),
  );
});
