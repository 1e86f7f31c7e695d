// A model of "Expressions in awk" that shares nothing with src/, held against real programs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { run, type CompileOptions } from "../src/index.ts";
import { awkString, check, ENGINES, pick, textOf } from "./support/check.ts";

/** A value has a string value, a numeric value, or both. */
interface Modelled {
  kind: "number" | "string" | "numeric string" | "uninitialized";
  text: string;
  number: number;
}

/** The length of the floating constant at the start of `text`, by walking it a character at a time. */
function constantLength(text: string): number {
  let at = 0;
  const digits = () => {
    const from = at;
    while (text[at] >= "0" && text[at] <= "9") at++;
    return at - from;
  };
  const sign = () => (at += Number(text[at] === "+" || text[at] === "-"));
  sign();
  if (digits() + (text[at] === "." ? (at++, digits()) : 0) === 0) return 0;
  const mantissaEnd = at;
  if (text[at] !== "e" && text[at] !== "E") return at;
  at++;
  sign();
  return digits() > 0 ? at : mantissaEnd;
}

function fromText(text: string, isInput: boolean): Modelled {
  const rest = text.trimStart();
  const length = constantLength(rest);
  const isNumeric = isInput && length > 0 && rest.slice(length).trim() === "";
  return { kind: isNumeric ? "numeric string" : "string", text, number: Number(rest.slice(0, length)) };
}

/** How a program comes by a value called `name`, and what that value is. */
interface Origin {
  value: Modelled;
  code(name: string): { setUp?: string; expression: string; options?: CompileOptions; operand?: string };
}

const texts = fc.oneof(
  textOf(["0", "1", "2", "9", "10", ".", "-", "+", "e", "E", " ", "\t", "x"], 5),
  pick("0", "1", "1.0", "+1", " 1 ", "10", "9", "1e1", "-0", "0.5", ".50", "010", "1234567890123456789", "abc"),
);

const fromInput = fc.tuple(texts, fc.nat(10)).map(([text, source]): Origin => {
  const constant = awkString(text);
  const file = (name: string) => ({ files: { [name]: `${text}\n` } });
  const sources: Origin["code"][] = [
    (name) => ({ expression: name === "l" ? "$1" : "$2" }),
    (name) => ({ setUp: `${name} = $${name === "l" ? 1 : 2}`, expression: name }),
    (name) => ({ setUp: `getline ${name} < "${name}"`, expression: name, options: file(name) }),
    (name) => ({ setUp: `getline ${name}[1] < "${name}"`, expression: `${name}[1]`, options: file(name) }),
    (name) => ({ setUp: `split(${constant} ":", ${name}, ":")`, expression: `${name}[1]` }),
    (name) => ({ expression: `ENVIRON["${name}"]`, options: { env: { [name]: text } } }),
    (name) => ({ expression: name, options: { variables: { [name]: text } } }),
    (name) => ({ expression: name, operand: `${name}=${text}` }),
    (name) => ({ expression: `same(${name})`, options: { variables: { [name]: text } } }),
    (name) => ({ expression: `ARGV[${name === "l" ? 4 : 5}]` }),
    (name) => ({ expression: `(NR ? $${name === "l" ? 1 : 2} : 0)` }),
  ];
  return { value: fromText(text, true), code: sources[source] };
});

const held = (value: Modelled, expression: string) =>
  pick<Origin["code"]>(
    () => ({ expression }),
    (name) => ({ setUp: `${name} = ${expression}`, expression: name }),
    (name) => ({ setUp: `${name}[1] = ${expression}`, expression: `${name}[1]` }),
    () => ({ expression: `same(${expression})` }),
  ).map((code): Origin => ({ value, code }));

/** Numbers whose "%.6g" is the same as JavaScript's shortest form. */
const numbers = fc.oneof(
  fc.integer({ min: -3, max: 12 }),
  fc.integer({ min: -40, max: 40 }).map((n) => n / 4),
  pick(2 ** 31, 1e15),
);

const origins = fc.oneof(
  { weight: 3, arbitrary: fromInput },
  numbers.chain((number) => held({ kind: "number", text: `${number}`, number }, `(${number})`)),
  texts.chain((text) => held(fromText(text, false), awkString(text))),
  held({ kind: "uninitialized", text: "", number: 0 }, "unset"),
);

/** The uninitialized value counts as a number beside a numeric string too: see POSIX-NOTES.md. */
function relations(left: Modelled, right: Modelled): boolean[] {
  const [a, b] =
    left.kind === "string" || right.kind === "string" ? [left.text, right.text] : [left.number, right.number];
  return [a < b, a <= b, a === b, a !== b, a > b, a >= b];
}

test("every pair of values compares, converts and tests as the standard says", () => {
  check(
    2500,
    fc.property(origins, origins, (left, right) => {
      const [l, r] = [left.code("l"), right.code("r")];
      const comparisons = ["<", "<=", "==", "!=", ">", ">="].map(
        (operator) => `(${l.expression} ${operator} ${r.expression})`,
      );
      const program = `function same(value) { return value }
        { ${l.setUp ?? ""}; ${r.setUp ?? ""}
          print ${comparisons.join(", ")}, !${l.expression}, "[" ${l.expression} "]"
          printf "%.17e\\n", ${l.expression} + 0; exit }`;
      const { value } = left;
      const isFalse = value.kind === "string" ? value.text === "" : value.number === 0;
      for (const engine of ENGINES) {
        const { output } = run(program, {
          engine,
          input: `${value.text}:${right.value.text}\n`,
          args: [l.operand ?? "", r.operand ?? "", "-", value.text, right.value.text],
          variables: { FS: ":", ...l.options?.variables, ...r.options?.variables },
          files: { ...l.options?.files, ...r.options?.files },
          env: { ...l.options?.env, ...r.options?.env },
        });
        const [line, sum] = output.split("\n");
        expect(line, program).toBe(
          `${[...relations(value, right.value), isFalse].map(Number).join(" ")} [${value.text}]`,
        );
        expect(Number(sum.replace("inf", "Infinity")), program).toBe(value.number + 0);
      }
    }),
  );
});

test("FILENAME is a numeric string", () => {
  check(
    100,
    fc.property(
      texts.filter((name) => name !== "" && name !== "-"),
      numbers,
      pick(...ENGINES),
      (name, number, engine) => {
        const { output } = run(`{ print (FILENAME < ${number}) }`, { engine, args: [name], files: { [name]: "x" } });
        expect(output).toBe(
          `${Number(relations(fromText(name, true), { kind: "number", text: `${number}`, number })[0])}\n`,
        );
      },
    ),
  );
});
