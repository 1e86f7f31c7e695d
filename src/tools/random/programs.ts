/**
 * Random POSIX programs with their input, after Csmith. Each ends by construction, keeps its strings short, starts no
 * command and names one file, in its directory. What depends on values, such as a division by zero, is left to the audit.
 */
import fc from "fast-check";
import { at, expressions, pick, regexes, weighted, WORDS, type Expression } from "./expressions.ts";

export interface Sample {
  readonly program: string;
  readonly lines: readonly string[];
}

type Statements = fc.Arbitrary<string>;

/** A program has those that it calls. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  same: "function same(value) { return value }",
  sum: "function sum(count) { return count < 1 ? 0 : count + sum(count - 1) }",
  put: "function put(array, key, value,    local) { local = local value; array[key] = local; value = 0 }",
};

/** The counters of loops, by depth. Nothing else assigns them. */
const COUNTERS = ["i", "j"];

const indented = (text: string): string => text.replace(/^/gm, "  ");
const braced = (body: readonly string[]): string => (body.length > 0 ? `{\n${indented(body.join("\n"))}\n}` : "{ }");

/** What is stored cannot grow from one round or record to the next. */
function bounded(value: Expression): string {
  const mayGrow = value.level === "join" || /\$0|sprintf|["\w\])] ["\w$(]/.test(value.text);
  return mayGrow ? `substr(${value.text}, 1, 20)` : value.text;
}

function simpleStatements(hasRecord: boolean): Statements {
  const { number, any, text, format } = expressions(hasRecord);
  const ifRecord = (weight: number): number => (hasRecord ? weight : 0);
  const variable = pick("s", "t", "m", "n", "a[1]", "a[2]", 'a["b"]', "a[1, 2]");
  const field = pick("$1", "$2", "$4", "$0");
  const target = weighted([3, variable], [ifRecord(1), field]);
  const key = pick("1", "2", '"b"', "m", "s", "0.5");
  const print = fc
    .array(any, { minLength: 1, maxLength: 3 })
    .map((items) => `print ${items.map((item) => at("join", item)).join(", ")}`);
  const join = (...parts: (string | fc.Arbitrary<string>)[]): Statements =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((texts) => texts.join(""));
  const subject = text.map(bounded);
  const replacement = pick('"-"', '""', '"<&>"', '"\\\\&"', '"a"');
  const substitution = fc
    .tuple(pick("sub", "gsub"), regexes(), replacement, target)
    .map(
      ([name, regex, by, of]) =>
        `if (length(${of}) < 20) {\n  count = ${name}(/${regex}/, ${by}, ${of})\n  print count, ${of}\n}`,
    );
  return weighted(
    [14, print],
    [5, format.map(([start, args]) => `printf ${start}\\n"${args}`)],
    [8, join(target, " = ", any.map(bounded))],
    [
      4,
      join(
        target,
        pick(" += ", " -= ", " *= "),
        number.map((value) => value.text),
      ),
    ],
    [1, join(variable, pick(" /= ", " %= "), pick("2", "3", "0.5"))],
    [1, join("print ", pick("++", "--"), variable)],
    [1, join("print ", variable, pick("++", "--"))],
    [3, substitution],
    [2, join("count = match(", subject, ", /", regexes(), "/); print count, RSTART, RLENGTH")],
    [
      2,
      join(
        "count = split(",
        subject,
        ", a",
        pick("", ', ":"', ', "[,:]"', ", /a+/", ', "b"'),
        "); print count, a[1], a[count]",
      ),
    ],
    [1, join("print (", key, " in a)")],
    [1, join("a[", key, "] = ", any.map(bounded))],
    [1, join("put(a, ", key, ", ", any.map(bounded), ")")],
    [1, join("delete a", fc.oneof(join("[", key, "]"), pick("")))],
    [1, pick("print length(a)", "count = 0; for (k in a) count += 1 + length(k); print count")],
    [1, join(pick("OFS", "FS", "SUBSEP"), " = ", pick('":"', '","', '"[, ]"', '" "', '"ab"'))],
    [1, join(print, ' > "f"; close("f"); while ((getline t < "f") > 0) print "<" t ">"; close("f")')],
    [ifRecord(3), pick("print", "print NF, $0", "$1 = $1; print")],
    [ifRecord(1), pick("count = getline; print count, NR, $0", "count = getline t; print count, NR, t")],
  );
}

function statements(hasRecord: boolean): fc.Arbitrary<string[]> {
  const simple = simpleStatements(hasRecord);
  const condition = expressions(hasRecord).condition.map(({ text }) => text);
  const list = (depth: number, isInLoop: boolean): fc.Arbitrary<string[]> => {
    const jumps = [...(isInLoop ? ["break", "continue"] : []), ...(hasRecord ? ["next"] : []), "exit", "exit 3"];
    const jump = fc.tuple(condition, pick(...jumps)).map(([test, how]) => `if (${test}) ${how}`);
    if (depth === COUNTERS.length) return fc.array(weighted([12, simple], [1, jump]), { maxLength: 2 });
    const branch = list(depth + 1, isInLoop);
    const counter = COUNTERS[depth];
    // The first of each list is the body alone, which the others shrink to. If that leaves a `break` outside any loop,
    // the evaluator refuses the program, and it is dropped.
    const alone = (body: string[]): string => body.join("\n");
    const choices = [
      alone,
      (body: string[], test: string): string => `if (${test}) ${braced(body)}`,
      (body: string[], test: string, other: string[]): string => `if (${test}) ${braced(other)} else ${braced(body)}`,
    ];
    const loops = [
      alone,
      (body: string[]): string => `for (${counter} = 0; ${counter} < 2; ${counter}++) ${braced(body)}`,
      (body: string[]): string => `${counter} = 2; while (${counter}-- > 0) ${braced(body)}`,
      (body: string[]): string => `${counter} = 0; do ${braced(body)} while (++${counter} < 2)`,
    ];
    const statement = weighted(
      [24, simple],
      [7, fc.tuple(pick(...choices), branch, condition, branch).map(([choose, ...parts]) => choose(...parts))],
      [4, fc.tuple(pick(...loops), list(depth + 1, true)).map(([loop, body]) => loop(body))],
      [1, jump],
    );
    return fc.array(statement, { maxLength: 4 - depth }).map((all) => all.filter(Boolean));
  };
  return list(0, false);
}

function rules(): fc.Arbitrary<string> {
  const test = fc.oneof(
    expressions(true).condition.map(({ text }) => text),
    regexes().map((regex) => `/${regex}/`),
  );
  const pattern = weighted([4, pick("")], [4, test], [1, fc.tuple(test, test).map((ends) => ends.join(", "))]);
  return fc
    .tuple(pattern, statements(true))
    .map(([when, body]) => (body.length === 0 ? when : `${when} ${braced(body)}`.trim()));
}

function lines(): fc.Arbitrary<string[]> {
  const word = fc.tuple(pick(" ", " ", " ", "  ", "\t", ":", ","), pick(...WORDS));
  const line = fc.tuple(fc.array(word, { maxLength: 5 }), pick("", "", "", " ")).map(
    ([words, end]) =>
      words
        .flat()
        .slice(end ? 0 : 1)
        .join("") + end,
  );
  return fc.array(line, { maxLength: 5 });
}

export function samples(): fc.Arbitrary<Sample> {
  const settings = fc.subarray([
    'CONVFMT = "%.2f"',
    'OFMT = "%.3e"',
    'ORS = ";\\n"',
    "m = 2; n = 5",
    's = "ab"; t = "10"',
  ]);
  const withoutRecord = statements(false);
  const report = pick([], ["print NR, m, n, s, t, a[1], a[2]"], ["print NR, m, n, s, t"]);
  return fc
    .tuple(settings, withoutRecord, fc.array(rules(), { maxLength: 3 }), withoutRecord, report, lines())
    .map(([first, begin, main, end, last, input]) => {
      const special = (name: string, body: readonly string[]): string =>
        body.length > 0 ? `${name} ${braced(body)}` : "";
      const items = [special("BEGIN", [...first, ...begin]), ...main, special("END", [...end, ...last])].filter(
        Boolean,
      );
      const called = Object.entries(FUNCTIONS).filter(([name]) => items.some((item) => item.includes(`${name}(`)));
      return { program: [...called.map(([, definition]) => definition), ...items].join("\n"), lines: input };
    });
}
