// Whole random programs seldom put one particular construct inside another. These do little else.
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { check, pick } from "./support/check.ts";
import { language, t } from "./support/programs.ts";
import { outcome } from "./support/runs.ts";

const { call } = fc.letrec<Record<string, string>>((tie) => {
  const e = fc.oneof(
    { maxDepth: 2, depthIdentifier: "call" },
    pick('"ab"', '"b"', "$2", "x", "i++", "0.5"),
    tie("call"),
    tie("call"),
  );
  const regex = fc.oneof(pick("/b/", "/a*/", "/b|$/"), t`(${e} ? "^" : "b*")`);
  const target = fc.oneof(pick("x", "$1", "$0"), t`$(${e} ? 1 : 2)`, t`a[${e}]`, t`a[${e}]`, t`a[${e}, ${e}]`);
  const gensub = t`gensub(${regex}, ${pick('"<&>"', '"c"')}, 1, ${e})`;
  const substitution = t`${pick("sub", "gsub")}(${regex}, ${fc.oneof(pick('"&1"', '"2"'), t`substr(${e}, 1, 2)`)}, ${target})`;
  return {
    call: fc.oneof(
      { weight: 4, arbitrary: gensub },
      { weight: 4, arbitrary: substitution },
      t`sprintf("%s%3s", ${e}, ${e})`,
      t`toupper(${e} ${e})`,
      t`substr(${e}, match(${e}, ${regex}), RLENGTH)`,
      t`split(${e}, a, ${regex})`,
      t`(getline ${target} < (${e} ? "data" : "none"))`,
      t`(${target} ${pick("=", "+=")} ${e})`,
      t`(${e} ${pick("<", "==", "~")} ${e} "")`,
      t`((${e}) in a)`,
      t`drop(${e})`,
      target,
    ),
  };
});

test("a call or an assignment does not disturb one that it stands in", () => {
  check(
    2000,
    fc.property(call, (expression) => {
      const program = `function drop(k) { delete a[k]; delete a[k, k]; CONVFMT = "%.2f" }
        { x = a["ab"] = a["b"] = "abb"; print (${expression}); print x, i, $0; for (k in a) print k, a[k] }`;
      const attempt = (engine: "compiler" | "evaluator") =>
        outcome(program, { engine, input: "ab ba\n" }, Buffer.from("b\n1\n"));
      expect(attempt("compiler")).toEqual(tuned(PLAIN, () => attempt("evaluator")));
    }),
  );
});

test("the depth of recursion does not depend on what a function holds", () => {
  const { statement, expression } = language(false, false, ["p", "n3", "s3"], ["list"], ["return"]);
  const wrappers = pick("for (p in list) {#}", "while (p) {#}", "if (p) {#}");
  const calls = pick(
    "toupper(#)",
    "list[#]",
    "$(#)",
    "f(1, list, #)",
    'sprintf("%s%s", p, #)',
    "(p < #)",
    "substr($p, #)",
  );
  const nest = (pattern: string, count: number, inner: string): string =>
    count === 0 ? inner : pattern.replace("#", () => nest(pattern, count - 1, inner));
  const sizes = pick([300, 1, 1, 0], [300, 1, 1, 0], [1, 60, 1, 0], [1, 1, 60, 0], [1, 1, 1, 300]);
  check(
    60,
    fc.property(
      statement,
      expression,
      wrappers,
      calls,
      sizes,
      (body, value, wrapper, inner, [times, loops, levels, locals]) => {
        const unreached = `${body}\n${`${nest(wrapper, 1, "p++")}\n`.repeat(times)}${nest(wrapper, loops, `p = ${nest(inner, levels, value)}`)}`;
        const parameters = Array.from({ length: locals }, (_, i) => `, v${i}`).join("");
        const program = `function f(p, list, n3) { } function g(n) { }
        function down(n, p, n3, s3${parameters}) { if (n < 0) { ${unreached} } return n ? down(n - 1) + 1 : 0 }
        BEGIN { print down(5000) }`;
        expect(run(program).output).toBe("5000\n");
      },
    ),
  );
});
