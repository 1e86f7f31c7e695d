// Random well-formed programs. Their strings seldom grow fast, and their loops and calls run on `fuel`, so they end.
import fc from "fast-check";
import { pick } from "./check.ts";

type Text = fc.Arbitrary<string>;

/** A template whose holes are filled by arbitraries. */
export function t(strings: TemplateStringsArray, ...holes: Text[]): Text {
  return fc.tuple(...holes).map((parts) => strings.reduce((text, piece, i) => text + parts[i - 1] + piece));
}

/** Each record adds a little. */
const FUEL = "(fuel < 40 + NR && ++fuel)";

const often = (weight: number, arbitrary: Text) => ({ weight, arbitrary });
const several = (part: Text, separator: string, minLength: number, maxLength: number) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));

/**
 * With `portable`, expressions have no side effects and programs keep to what POSIX settles, so that other awks
 * can judge them. `scalars` and `arrays` are the names in scope; those called n and s mostly keep one type. `syntax` adds
 * that of gawk's dialect, and to portable programs its functions and variables too. With `besideGawk`, programs keep
 * clear of what gawk cannot judge: the embedding program, `rand`, and the bugs of gawk 5.2.1 that comments here name.
 */
export function language(
  portable: boolean,
  syntax: boolean,
  scalars: string[],
  arrays: string[],
  jumps: string[],
  besideGawk = false,
) {
  const alone = <T>(...choices: T[]): T[] => (besideGawk ? [] : choices);
  const own = <T>(...choices: T[]): T[] => (portable ? [] : choices);
  const gawk = <T>(...choices: T[]): T[] => (syntax ? choices : []);
  const scalar = pick(...scalars);
  const number = pick("0", "1", "2", "3", "10", "0.5", "2.25", "0.1", "1e3", "100000.5", ...own("2147483648", "1e17"));
  const string = pick(
    '""',
    '"a"',
    '"b"',
    '"ab c"',
    '"10"',
    '"1.0"',
    '" 2 "',
    '"a,b"',
    '"0"',
    ...own('"é"', '"\\377"', '"-0"'),
  );
  const regex = pick(
    "/a/",
    "/b+/",
    "/^a/",
    "/[0-9]$/",
    "/a|ab/",
    "/[ ,]+/",
    "/(a|b)c?/",
    ...own("/x*/", "/./", "/é/", "/[^ ]*1/", "/a.*?b/", "/^$/", "/B|é1/"),
  );
  const arithmetic = pick("+", "-", "*", ...own("/", "%", "^"));
  const special = pick("NF", "NR", ...own("FNR", "RSTART", "RLENGTH", "OFS", "SUBSEP", "FILENAME"));
  const formats = [
    '"%d|%s"',
    '"%5.2f|%-4s"',
    '"%s%3d"',
    '"%.3g %.2s"',
    ...own('"%c%x"', '"%*d"', '"%s"', '(1 ? "%s%s" : 0)'),
  ];

  const order = pick('"@ind_num_desc"', '"@val_type_asc"', '"@val_str_desc"', '"@val_num_asc"', '"before"', '""');

  return fc.letrec<Record<string, string>>((tie) => {
    const e = tie("expression");
    const lvalue = tie("lvalue");
    const short = t`substr(${e}, 1, 6)`;
    const field = fc.oneof(
      pick("$0", "$1", "$2", "$3", "$5", "$NF"),
      t`$(length(${e}) % 4)`,
      ...own(t`$(${e} ? 1 : 35)`, pick('$COLUMN["a"]', '$COLUMN["b"]')),
    );
    const pattern = fc.oneof(
      often(8, regex),
      often(3, pick('"a"', '"b|c"', '("a" "+")')),
      ...gawk(t`@${regex}`),
      ...own(t`(${e} ? "a" : "[1b]")`, ...alone(t`substr(${e}, 2, 1)`)),
    );
    const replacement = fc.oneof(often(3, pick('"<&>"', '""', '"1"', '"\\\\&"')), ...own(short));
    const rewritten = t`gensub(${pattern}, ${fc.oneof(replacement, pick('"[\\\\1]"'))}, ${fc.oneof(pick("1", "2", '"g"'), e)}, ${short})`;
    const subscript = fc.oneof(often(4, t`(${e})`), ...own(pick("$1", "$2", "NR % 5"), rewritten));
    const subscripts = fc.oneof(often(3, subscript), t`${subscript}, ${subscript}`);
    // Mostly `tree` has two levels, and where it has not, the engines must fail alike.
    const branch = t`tree[${fc.oneof(often(3, pick("1", '"a"', "$1")), subscripts)}]`;
    const twig = fc.oneof(
      often(30, t`${branch}[${subscripts}]`),
      ...own(...alone(branch, t`${branch}[1][${subscript}]`)),
    );
    // gawk mixes up the kinds of elements that have no value yet.
    const array = fc.oneof(often(3, pick(...arrays)), ...gawk(...own(...alone(branch))));
    const element = fc.oneof(t`${array}[${subscripts}]`, ...gawk(twig));
    // gawk 5.2.1 gives an element that was never assigned the text "0" once it is used as a number.
    const assignedElement = fc
      .tuple(pick(...arrays, "tree[1]"), subscripts)
      .map(([name, key]) => `((${key}) in ${name} ? ${name}[${key}] : 0)`);
    const anything = fc.oneof(pick("unset", "later", "tree"), scalar, array, ...alone(element), e);
    const whole = fc.oneof(often(3, scalar), element, pick("$0"));
    // gawk adds to NF, and not to $0, for a field that sub() or getline then leaves alone.
    const changed = besideGawk ? fc.oneof(scalar, element) : lvalue;
    const target = pick("$0", ...alone("$2"), scalars[0], `${arrays[0]}[1]`, `${arrays[0]}[$1]`);
    // gawk reads "-" through a buffer of its own, and so loses records of the main input.
    const source = pick('"data"', '"data"', '"none"', ...alone('"-"'));
    const bits = fc.oneof(t`length(${e})`, pick("4294967297", "2 ^ 53", "2 ^ 63", "NR"), e);
    const dialect = fc.oneof(
      t`(match(${e}, ${pattern}, groups) groups[0] groups[1] groups[1, "start"])`,
      t`split(${e}, ${array}, ${fc.oneof(pattern, pick('" "'))}, gaps)`,
      t`patsplit(${e}, ${array}${fc.oneof(pick(""), t`, ${pattern}`, t`, ${pattern}, gaps`)})`,
      t`${pick("asort", "asorti")}(${array}${fc.oneof(pick(""), t`, ${array}`, t`, ${array}, ${order}`)})`,
      t`(PROCINFO["sorted_in"] = ${order})`,
      often(2, t`(IGNORECASE = ${fc.oneof(pick("1", "NR % 2"), e)})`),
      // gawk's FPAT does not follow a later IGNORECASE.
      pick('(FPAT = "[^ ,]+")', ...alone('(FPAT = "[ab]*")'), '(FIELDWIDTHS = "1 1:2 *")', '(FIELDWIDTHS = "2 3")'),
      pick("ARGIND", "ERRNO", 'PROCINFO["FS"]', ...alone("gaps[1]")),
      // gawk leaves a shift by 64 or more to the processor.
      t`${pick("and", "or", "xor", ...alone("lshift", "rshift"))}(${bits}, ${bits})`,
      t`${pick("lshift", "rshift")}(${bits}, ${pick("1", "31", "40")})`,
      fc.oneof(t`compl(${bits})`, t`strtonum(${pick('""', '"0"', '"0x"')} ${e})`),
    );
    const readsOfRecord = [t`(getline)`, t`(getline < ${source})`, pick('("list" | getline)')];
    // gawk converts the parts of a concatenation only when it has them all.
    const newFormat = t`(CONVFMT = ${pick('"%.2f"', '"%.3g"')})`;
    const effects = [
      t`(${whole} = ${e})`,
      t`(${lvalue} = ${fc.oneof(short, t`+${e}`, t`${short} ${number}`, t`toupper(${short})`, pick("$1", "unset"))})`,
      t`(${pick(...scalars.filter((name) => name[0] === "n"))} = +${e})`,
      t`(${pick(...scalars.filter((name) => name[0] === "s"))} = ${e} "")`,
      lvalue.chain((name) => t`(${fc.constant(name)} = ${fc.constant(name)} ${short})`),
      t`(${lvalue} ${arithmetic}= ${e})`,
      t`(${lvalue}${pick("++", "--")})`,
      t`(${pick("++", "--")}${lvalue})`,
      target.chain(
        (name) =>
          t`(length(${fc.constant(name)}) < 40 ? ${pick("sub", "gsub")}(${pattern}, ${replacement}, ${fc.constant(name)}) : 0)`,
      ),
      t`split(${e}, ${array}${fc.oneof(often(4, pick("", ', ","', ", /[ab]/", ', " "')), ...own(t`, ${pattern}`))})`,
      t`(split(${e}, parts) parts[${pick("1", "2", "3")}])`,
      t`f(${e}, ${array}${pick("", ", 1", `, ${scalars[0]}`)})`,
      t`(${pick("NF = 2", "NF = 4", 'OFS = "-"', 'FS = ","', ...alone('SUBSEP = ":"'), ...own(...alone('CONVFMT = "%.2f"'), 'OFMT = "%.1f"', 'RS = ""', 'RS = "[ab]"', 'RS = "\\n"', "NR = 7", 'NR = "3x"', 'NF = "2"', ...alone("NF = 2.5"), "RSTART = x"))})`,
      ...own(
        t`sub(${pattern}, ${pick('"<&>"', '"1"')}, ${fc.oneof(changed, element)})`,
        t`gsub(${regex}, ${pick('""', '"&"')}, ${fc.oneof(often(5, changed), string)})`,
        ...alone(newFormat),
        t`(${pick("OFS", ...alone("SUBSEP"), "ORS", "FILENAME", ...alone("FNR"))} = substr(${e}, 1, 2))`,
        t`(NF = length(${e}) % 5)`,
        t`(getline ${changed})`,
        t`(getline ${changed} < (${e} ? ${source} : "data"))`,
        t`("list" | getline ${changed})`,
        // gawk's $0 points into a buffer, which a getline in the same statement overwrites.
        ...alone(...readsOfRecord),
        t`${pick("close", "fflush")}(${pick('"data"', '"out"', '"list"', '"keep"', '""')})`,
        ...alone(t`system(${short})`, t`hosted(${e}, ${e})`),
        t`g(${pick("0", "3")})`,
        dialect,
        dialect,
        ...gawk(
          t`${pick("typeof", "isarray", "length", "size", "lib::size")}(${anything})`,
          t`((name = ${pick('"size"', '"h"', '"g"', '"lib::size"', ...alone('"length"', '"typeof"'))}) @name(${pick("2", "later", ...alone("tree[1]"), "a")}))`,
          // gawk corrupts its memory where a built-in function is called by name.
          t`((name = ${pick('"f"', ...alone('"substr"', '"split"', '"gsub"', '"match"', '"hosted"'), '"none"')}) @name(${e}, ${besideGawk ? array : anything}))`,
          t`h(${e}, ${pick("later", ...alone("tree[2]", "tree[1][1]"), "1")})`,
          // gawk compares a typed regex with a number as 0.
          ...alone(t`(${lvalue} = @${regex})`),
          t`("talk" |& getline ${changed})`,
          t`close("talk"${pick("", ', "to"', ', "from"')})`,
          t`(${e} ? ${pick("later", ...alone("later[1]"), "0", "0")} : ${e})`,
        ),
      ),
    ];
    const expressions = [
      t`(${e} ${arithmetic} ${e})`,
      t`(${e} ${pick("/", "%")} ${pick("2", "3", "0.5")})`,
      often(3, t`(${e} ${pick("<", "<=", "==", "!=", ">", ">=")} ${e})`),
      t`(${e} ${pick("~", "!~")} ${pattern})`,
      t`(${e} ${pick("&&", "||")} ${e})`,
      t`(${e} ? ${e} : ${e})`,
      t`(${pick("!", "-", "+")}${e})`,
      t`(${e} ${short})`,
      t`(${short} ${number} ${e})`,
      t`((${subscripts}) in ${array})`,
      t`${pick("length", "int", "tolower", "toupper")}(${e})`,
      t`substr(${e}, ${portable ? pick("1", "2", "3") : e}${fc.oneof(pick("", ", 1", ", 2"), ...own(t`, ${e}`))})`,
      t`index(${e}, ${portable ? pick('"a"', '"b"', "1") : e})`,
      t`sprintf(${pick(...formats.slice(0, 5))}, ${portable ? pick("1", "2.5", "$1 % 99") : e}, ${portable ? pick("7", "$2 % 99") : short})`,
      t`match(${e}, ${pattern})`,
      often(2, (portable && syntax) || besideGawk ? assignedElement : element),
      ...own(
        t`length(${array})`,
        t`(${regex})`,
        rewritten,
        t`sprintf(${pick('"%*d"', '"%s"')}, ${pick("3", "65")}, ${e})`,
        ...alone(pick("rand()", "srand(1)")),
        ...effects,
      ),
    ];
    const s = tie("statement");
    const fuel = fc.constant(FUEL);
    const body = t`{ ${several(s, "\n", 0, 3)} }`;
    const labels = fc.shuffledSubarray(
      ["case 1", "case -3", 'case "a"', 'case "10"', "case /b/", 'case ""', "default"],
      { minLength: 1 },
    );
    const cases = labels.chain((chosen) =>
      fc.tuple(...chosen.map((label) => t`${fc.constant(label)}: ${fc.oneof(pick(""), s)}\n${pick("", "break\n")}`)),
    );
    const simple = fc.oneof(
      often(5, fc.oneof(...effects)),
      often(3, t`print ${several(e, ", ", 0, 3)}`),
      t`printf ${pick(...formats)} "\\n", ${pick("3", "$1 % 9", ...own(`${scalars[0]}++ % 9`))}, ${portable ? pick("7", "NR") : e}`,
      t`printf "%s|%.2f|%3s\\n", ${e}, ${portable ? number : e}, ${e}`,
      ...(besideGawk && !jumps.includes("return") ? [...readsOfRecord, newFormat] : []),
      t`delete ${fc.oneof(often(4, element), array)}`,
      ...own(
        t`print ${several(e, ", ", 0, 2)} ${fc.oneof(pick('> "out"', '>> "out"', '| "keep"', '> "/dev/stdout"'), t`> ("out" length(${e}) % 7)`)}`,
      ),
    );
    return {
      lvalue: fc.oneof(
        { maxDepth: 2, depthIdentifier: "e" },
        often(3, scalar),
        pick("$0", "$1", "$2", "$4"),
        element,
        field,
      ),
      expression: fc.oneof(
        { maxDepth: 3, depthIdentifier: "e" },
        often(
          expressions.length,
          fc.oneof(number, string, often(3, scalar), special, often(2, pick("$0", "$1", "$2", "$3"))),
        ),
        often(2, field),
        ...expressions,
      ),
      statement: fc.oneof(
        { maxDepth: 2, depthIdentifier: "s" },
        often(10, simple),
        t`if (${e}) ${simple}`,
        t`if (${e}) ${body} else if (${e}) ${simple}; else ${body}`,
        t`if (${e}) ${pick(...jumps)}`,
        t`for (i = 0; i++ < 2${fc.constant(portable ? "" : ` && ${FUEL}`)}; ) { if (${e}) ${pick("break", "continue")}; ${simple} }`,
        ...(portable
          ? gawk(
              t`match(${e}, ${pattern}, groups); print groups[0], groups[1], groups[1, "start"]`,
              t`split(${e} "", ${array}, ${pattern}, gaps); print length(gaps), gaps[1]`,
              t`patsplit(${e} "", ${array}, ${regex})`,
              t`${branch}[0] = 1; asorti(tree, sorted, ${pick('"@ind_str_desc"', '"@ind_num_asc"')}); print sorted[1]`,
              t`split(${e} " 3 b", sorted); asort(sorted); print sorted[1], sorted[2]`,
              t`name = ${pick('"toupper"', '"g"')}; print @name(length(${e})), size(tree), lib::size(${e} "")`,
              t`IGNORECASE = ${pick("0", "1")}`,
              t`typed = @${regex}; print typeof(typed), typeof(${e} ""), (${e} ~ typed), typed`,
              pick('FPAT = "[^ ,]+"', 'FIELDWIDTHS = "1 1:2 *"'),
            ).map((statements) => t`{ ${statements} }`)
          : []),
        ...gawk(
          often(3, t`switch (${e}) { ${cases.map((all) => all.join(""))} }`),
          t`{ PROCINFO["sorted_in"] = "@ind_str_asc"; ${branch}[0] = 2; for (k in tree) print k, length(tree[k]) }`,
          ...own(t`print ${e} |& "talk"`),
        ),
        ...own(
          t`for (${scalar} in ${array}) { if (!${fuel}) break; ${body} }`,
          t`${pick("if (x == 9) ; else ".repeat(51))}if (${e}) ${simple}; else ${simple}`,
          t`while (${e} && ${fuel}) ${body}`,
          t`do ${body} while (${e} && ${fuel})`,
          t`for (${simple}; ${e} && ${fuel}; ${simple}) ${simple}`,
        ),
      ),
      body,
    };
  });
}

/** Rules of the one kind that the input can be skipped for. */
const guardedRules = (body: Text): Text =>
  several(t`${pick("/B/", "/ab,/", "/1e1|2\\.5/", "$0 ~ /-3/", "/é/ && NF", "/[B-C]a*1/")} ${body}`, "\n", 1, 3);

const LIBRARY = `function size(v, k, n) { if (!isarray(v)) return length(v); for (k in v) n += size(v[k]); return n + 0 }
function ask() { return typeof(later) }
@namespace "lib"
function size(v) { return ++calls awk::size(v) }
@namespace "awk"`;

export function programs(portable: boolean, syntax = false, besideGawk = false): Text {
  const globals = ["x", "y", "n1", "n2", "s1"];
  const special = language(portable, syntax, globals, ["a", "b"], ["exit 3"], besideGawk);
  const rules = language(
    portable,
    syntax,
    globals,
    ["a", "b"],
    ["next", "exit", ...(portable ? [] : ["nextfile"])],
    besideGawk,
  );
  const inner = language(
    portable,
    syntax,
    ["p", "n3", "s3", "y"],
    ["list", "local"],
    ["return", "return p", "return n3 + 1", ...(portable ? [] : ["next", "exit 1"])],
    besideGawk,
  );
  const innerBody = portable
    ? inner.body.map((text) => text.replaceAll(/\bf\(/g, "h(").replace(/\bi\b/g, "j"))
    : t`{ if (++calls > 40 + NR) return; ${fc.constant(besideGawk ? "delete list[-1]; delete local; " : "")}${inner.body} }`;
  // To gawk, length() makes a scalar of an array that is not yet used, and SYMTAB has no element of no type.
  const declarations = besideGawk ? "BEGIN { delete a; delete b; delete tree }\n" : "";
  const rule = fc.oneof(
    often(3, rules.body),
    t`${rules.expression} ${rules.body}`,
    rules.expression,
    t`${rules.expression}, ${rules.expression} ${rules.body}`,
  );
  const fileRule = fc.oneof(
    often(6, fc.constant("")),
    t`BEGINFILE { print FILENAME, FNR, NF; if (${pick("x", "ARGIND > 1", "0")}) nextfile; ${pick("x++", "IGNORECASE = 1", "s1 = $0")} }`,
    t`ENDFILE { print FNR, $1, f(${pick("n1++", "$2")}, a) }`,
  );
  const extras = t`function before(i, u, j, v) { return length(u) != length(v) ? length(u) - length(v) : i < j ? -1 : i > j }
${fileRule}
BEGIN ${special.body}`;
  const report = portable
    ? "END { print x, y, n1, n2, s1, a[1], b[1] }"
    : 'END { print x, y, n1, n2, s1, x == 0, n1 == "", s1 == 0, NF, $0; for (k in a) print k, a[k]; for (k in b) print k, b[k] }';
  return t`${fc.constant(declarations)}function f(p, list, n3, s3, local, j) ${innerBody}
function g(n) { return n > 0 ? n + g(n - 1) : 0 }
function h(u, v, w) { v[1] = u }
${fc.constant(syntax ? LIBRARY : "")}
${portable || !syntax || besideGawk ? fc.constant("") : fc.oneof(often(4, pick("")), t`{ SYMTAB[${pick('"x"', '"n1"', '"NR"', '"a"', "$1")}]${pick("++", " = $2", "[1]++")} }`)}
${portable ? fc.constant("") : extras}
${fc.oneof(often(7, several(rule, "\n", 0, 3)), ...(portable ? [] : [guardedRules(rules.body)]))}
END ${special.body}
${fc.constant(report)}`;
}

/** Input for portable programs. */
export function inputs(): Text {
  const words = pick("a", "b", "ab", "abc", "1", "2", "10", "0", "2.50", "-3", "1e1", "010", "a,b", "B");
  return several(several(words, " ", 3, 5), "\n", 1, 4).map((text) => `${text}\n`);
}
