/**
 * Random expressions. They change nothing but for creating array elements, so the order in which their parts are
 * evaluated cannot show. Each has only the parentheses that precedence needs.
 */
import fc from "fast-check";

/** From the loosest binding to the tightest. */
const LEVELS = ["?:", "||", "&&", "~", "<", "join", "+", "*", "unary", "^", "atom"] as const;
type Level = (typeof LEVELS)[number];

export interface Expression {
  readonly text: string;
  readonly level: Level;
}

const atom = (text: string): Expression => ({ text, level: "atom" });

/** The text of an expression that must bind at least as tightly as `level`, or with `strictly` more tightly. */
export function at(level: Level, { text, level: own }: Expression, strictly = false): string {
  return LEVELS.indexOf(own) >= LEVELS.indexOf(level) + Number(strictly) ? text : `(${text})`;
}

export const pick = <const T>(...choices: T[]): fc.Arbitrary<T> => fc.constantFrom(...choices);

/** The first choice is what the others shrink to. */
export function weighted<T>(...choices: (readonly [weight: number, fc.Arbitrary<T>])[]): fc.Arbitrary<T> {
  return fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** No `f` or `l` is among them, which some awks take for part of a number. */
export const WORDS = [
  "a",
  "1",
  "b",
  "ab",
  "abc",
  "Ba",
  "aab",
  "0",
  "2",
  "10",
  "9",
  "-3",
  "+4",
  "2.5",
  ".5",
  "1.0",
  "1e2",
  "017",
  "3c",
  "a:b",
  "c,d",
];

export function regexes(): fc.Arbitrary<string> {
  const single = pick(
    "a",
    "b",
    "c",
    "1",
    ".",
    "[ab]",
    "[^a]",
    "[0-9]",
    "[a-c]",
    "[[:digit:]]",
    "[[:alpha:]]",
    "[.]",
    " ",
    ":",
  );
  const repetition = weighted([12, pick("")], [9, pick("*", "+", "?")], [1, pick("{2}", "{1,2}", "{0,1}", "{2,}")]);
  const branchOf = (part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc.array(fc.tuple(part, repetition), { minLength: 1, maxLength: 3 }).map((parts) => parts.flat().join(""));
  const choiceOf = (branch: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    weighted([3, branch], [1, fc.tuple(branch, branch).map((branches) => branches.join("|"))]);
  const group = choiceOf(branchOf(single)).map((body) => `(${body})`);
  const anchored = fc.tuple(pick("", "", "", "^"), branchOf(weighted([5, single], [1, group])), pick("", "", "", "$"));
  return choiceOf(anchored.map((parts) => parts.join("")));
}

/** A conversion of a format, and whether it takes a number. */
function conversions(): fc.Arbitrary<readonly [string, boolean]> {
  const spec = (flags: string[], letters: string[]): fc.Arbitrary<string> =>
    fc
      .tuple(pick(...flags), pick("", "", "1", "5", "8"), pick("", "", ".0", ".1", ".3"), pick(...letters))
      .map((parts) => `%${parts.join("")}`);
  return weighted<readonly [string, boolean]>(
    [3, spec(["", "", "-"], ["s"]).map((text) => [text, false])],
    [3, spec(["", "", "-", "+", " ", "0"], ["d", "i"]).map((text) => [text, true])],
    [3, spec(["", "", "-", "+", " ", "0", "#"], ["f", "e", "g", "E", "G"]).map((text) => [text, true])],
    [1, spec(["", "-", "0", "#"], ["x", "o", "X"]).map((text) => [text, true])],
  );
}

export interface Expressions {
  readonly number: fc.Arbitrary<Expression>;
  readonly text: fc.Arbitrary<Expression>;
  readonly any: fc.Arbitrary<Expression>;
  readonly condition: fc.Arbitrary<Expression>;
  /** A format without its closing quotation mark, and the text of its arguments with their commas. */
  readonly format: fc.Arbitrary<readonly [string, string]>;
}

function formatsOf(number: fc.Arbitrary<Expression>, text: fc.Arbitrary<Expression>): Expressions["format"] {
  const part = fc
    .tuple(conversions(), number, text)
    .map(([[spec, isNumeric], n, s]) => [spec, `, ${at("join", isNumeric ? n : s)}`]);
  return fc
    .array(
      weighted<readonly string[]>(
        [8, part],
        [1, pick(["%c", ", 65"], ["%3c", ', "ba"'], ["%%", ""], ["%*d", ", 4, 7"])],
      ),
      {
        minLength: 1,
        maxLength: 2,
      },
    )
    .map((parts) => [`"${parts.map(([spec]) => spec).join("|")}`, parts.map(([, argument]) => argument).join("")]);
}

function leaves(hasRecord: boolean): Expressions {
  const field = pick("$1", "$2", "$3", "$NF", "$0", "$(1 + NR % 2)");
  const ofRecord = (weight: number, choices: fc.Arbitrary<string>): [number, fc.Arbitrary<string>] => [
    hasRecord ? weight : 0,
    choices,
  ];
  const number = weighted(
    [16, pick("1", "0", "2", "3", "7", "10", "255", "0.5", "2.25", "0.1", "1e3", "123456.789")],
    [1, pick("2147483647", "4294967296", "1e-5")],
    [12, pick("m", "n", "NR", "a[1]", 'a["b"]')],
    ofRecord(12, fc.oneof(pick("NF", "FNR"), field)),
  ).map(atom);
  const text = weighted(
    [4, pick(...WORDS, "", " ", "a b", " 7 ", "a\\tb").map((word) => `"${word}"`)],
    [3, pick("s", "t", "a[2]", "a[1, 2]")],
    ofRecord(5, field),
  ).map(atom);
  return { number, text, any: fc.oneof(number, text), condition: number, format: formatsOf(number, text) };
}

function binary(
  level: Level,
  operator: fc.Arbitrary<string>,
  left: fc.Arbitrary<Expression>,
  right = left,
): fc.Arbitrary<Expression> {
  const isAssociative = level !== "<" && level !== "~";
  return fc
    .tuple(left, operator, right)
    .map(([a, sign, b]) => ({ level, text: `${at(level, a, !isAssociative)} ${sign} ${at(level, b, true)}` }));
}

function call(name: string, ...args: fc.Arbitrary<Expression>[]): fc.Arbitrary<Expression> {
  return fc.tuple(...args).map((values) => atom(`${name}(${values.map(({ text }) => text).join(", ")})`));
}

/** The expressions whose operands are those of `inner`. */
function around(inner: Expressions): Expressions {
  const { number: n, text: s, any, condition: c } = inner;
  const constants = (...texts: string[]): fc.Arbitrary<Expression> => pick(...texts).map(atom);
  const prefixed = (sign: string, operand: fc.Arbitrary<Expression>): fc.Arbitrary<Expression> =>
    operand.map((value) => ({ level: "unary", text: sign + at("unary", value, true) }));
  const choice = (value: fc.Arbitrary<Expression>): fc.Arbitrary<Expression> =>
    fc
      .tuple(c, value, value)
      .map(([test, a, b]) => ({ level: "?:", text: `${at("||", test)} ? ${at("||", a)} : ${at("?:", b)}` }));
  // A sign would join the operand before it.
  const joined = (value: Expression): string => (/^[-+!]/.test(value.text) ? `(${value.text})` : at("+", value));
  const pattern = fc
    .tuple(regexes(), fc.boolean())
    .map(([text, isString]) => atom(isString ? `"${text}"` : `/${text}/`));
  const test = weighted(
    [6, binary("<", pick("==", "!=", "<", "<=", ">", ">="), any)],
    [
      3,
      binary(
        "~",
        pick("~", "!~"),
        s.map((value) => atom(at("join", value))),
        pattern,
      ),
    ],
    [1, binary("&&", pick("&&"), c)],
    [1, binary("||", pick("||"), c)],
    [1, prefixed("!", any)],
  );
  const number = weighted(
    [30, n],
    [16, binary("+", pick("+", "-"), any, n)],
    [8, binary("*", pick("*"), n)],
    [8, binary("*", pick("/", "%"), n, constants("2", "3", "7", "0.5", "10"))],
    [1, binary("^", pick("^"), constants("2", "3", "(-2)", "10"), constants("0", "2", "3", "5"))],
    [3, prefixed("-", any)],
    [3, call("int", n)],
    [4, call("length", any)],
    [3, call("index", s, s)],
    [2, choice(n)],
    [1, call("sum", constants("0", "1", "3"))],
    [6, test],
  );
  const text = weighted(
    [10, s],
    [6, fc.tuple(any, any).map(([a, b]): Expression => ({ level: "join", text: `${at("join", a)} ${joined(b)}` }))],
    [3, call("substr", s, constants("1", "2", "3", "9"), constants("1", "0", "2", "9", "-1"))],
    [1, call("substr", any, constants("1", "2", "4"))],
    [1, call("toupper", s)],
    [1, call("tolower", s)],
    [2, inner.format.map(([format, args]) => atom(`sprintf(${format}"${args})`))],
    [1, choice(any)],
    [1, call("same", any)],
  );
  return {
    number,
    text,
    any: fc.oneof(number, text),
    condition: weighted([1, c], [6, test], [1, any]),
    format: formatsOf(n, s),
  };
}

/** With `hasRecord`, they may use the fields. */
export function expressions(hasRecord: boolean): Expressions {
  return around(around(leaves(hasRecord)));
}
