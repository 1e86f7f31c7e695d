import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { Nfa } from "../src/regex/nfa.ts";
import { Match, Regex } from "../src/regex/regex.ts";
import { simulate } from "../src/regex/simulate.ts";
import { fromByteString, toByteString } from "../src/syntax/text.ts";
import { ALPHABET, bruteForce, ends, sourceOf, trees, type Tree } from "./support/brute-force.ts";
import { check, pick, textOf } from "./support/check.ts";

const match = new Match();
const subjects = textOf(ALPHABET, 10);
const bytesTo = (text: string, at: number) => toByteString(text.slice(0, at)).length;
const compiled = (source: string) => new Regex(toByteString(source), true);

test("the matchers find the leftmost-longest match", () => {
  check(
    5000,
    fc.property(
      trees,
      pick("", "", "^"),
      fc.array(fc.tuple(subjects, fc.nat(3)), { minLength: 3, maxLength: 3 }),
      (body, anchor, searches) => {
        const tree: Tree = anchor ? { kind: "sequence", items: [{ kind: "atom", source: "(^)" }, body] } : body;
        const regex = compiled(anchor + sourceOf(body).replace(/^\(/, "a{0}("));
        for (const [text, skip] of searches) {
          const from = Math.min(skip, text.length);
          const expected = bruteForce(tree, text, from)?.map((at) => bytesTo(text, at));
          const [bytes, start] = [toByteString(text), bytesTo(text, from)];
          for (const matcher of [regex, compiled(sourceOf(tree))]) {
            expect(matcher.search(bytes, start, match) ? [match.start, match.end] : undefined).toEqual(expected);
            expect(matcher.test(bytes, start)).toBe(expected !== undefined);
          }
          const simulated = simulate(new Nfa(regex.parsed.root, true), bytes, start);
          expect(simulated.start < 0 ? undefined : [simulated.start, simulated.end]).toEqual(expected);
        }
      },
    ),
  );
});

test("groups take the longest text from left to right, and the shortest where marked", () => {
  check(
    2500,
    fc.property(trees, trees, trees, subjects, fc.boolean(), (first, repeated, last, text, shortest) => {
      const middle: Tree = { kind: "repeat", body: repeated, bounds: ["*", 0, Infinity] };
      const parts = [first, middle, last];
      const sources = [sourceOf(first), sourceOf(middle) + (shortest ? "?" : ""), sourceOf(last)].map(
        (source) => `(${source})`,
      );
      const regex = compiled(sources.join(""));
      const whole = bruteForce({ kind: "sequence", items: parts }, text);
      expect(regex.search(toByteString(text), 0, match)).toBe(whole !== undefined);
      if (!whole) return;
      const cuts = [whole[0]];
      parts.forEach((part, i) => {
        const restEnds = (at: number) => ends({ kind: "sequence", items: parts.slice(i + 1) }, text, [at]);
        const viable = ends(part, text, [cuts[i]]).filter((at) =>
          shortest ? restEnds(at).length > 0 : restEnds(at).includes(whole[1]),
        );
        cuts.push(shortest && i === 1 ? Math.min(...viable) : Math.max(...viable));
      });
      const groups = regex.groups(toByteString(text), match.start, match.end);
      const numbers = sources.map((_, i) => sources.slice(0, i).join("").split("(").length);
      expect([groups[0], ...numbers.map((number) => groups[2 * number + 1])]).toEqual(
        cuts.map((at) => bytesTo(text, at)),
      );
      expect(match.end).toBe(bytesTo(text, cuts[3]));
    }),
  );
});

function substituted(tree: Tree, text: string): string {
  let result = "";
  let copied = 0;
  for (let from = 0, lastEnd = -1, found; (found = bruteForce(tree, text, from));) {
    const [start, end] = found;
    from = Math.max(end, start + 1);
    if (end === lastEnd) continue;
    result += `${text.slice(copied, start)}<${text.slice(start, end)}>`;
    copied = lastEnd = end;
  }
  return result + text.slice(copied);
}

test("patterns, match and gsub on records agree with it, once the input is large enough for the kernel", () => {
  const filler = `${"-".repeat(9000)}\n`;
  check(
    600,
    fc.property(trees, fc.array(textOf(ALPHABET, 40), { minLength: 5, maxLength: 8 }), (tree, lines) => {
      const regex = `/${sourceOf(tree)}/`;
      const { output } = run(`NR > 1 { print ${regex}, match($0, ${regex}), RLENGTH; gsub(${regex}, "<&>"); print }`, {
        input: `${filler}${lines.join("\n")}\n`,
      });
      const expected = lines.map((line) => {
        const [start, end] = bruteForce(tree, line) ?? [-1, -2];
        return `${Number(start >= 0)} ${start + 1} ${end - start}\n${substituted(tree, line)}\n`;
      });
      expect(output).toBe(expected.join(""));
    }),
  );
});

test("rules that all start with an ERE see every record that matches, and END sees the last", () => {
  const lines = fc.array(fc.oneof(textOf(ALPHABET, 12), pick("", "-".repeat(700))), {
    minLength: 1,
    maxLength: 30,
    size: "max",
  });
  check(
    500,
    fc.property(fc.array(trees, { minLength: 1, maxLength: 2 }), lines, (bodies, records) => {
      const patterns = bodies.map((body): Tree => ({ kind: "sequence", items: [{ kind: "atom", source: "Q" }, body] }));
      const rules = patterns.map((tree) => `/${sourceOf(tree)}/ { print NR }`);
      const { output } = run(`${rules.join("\n")} END { print NR, $0 }`, {
        input: `${"-".repeat(9000)}\n${records.join("\n")}\n`,
      });
      const expected = records.flatMap((line, i) =>
        patterns.filter((tree) => bruteForce(tree, line)).map(() => `${i + 2}\n`),
      );
      expect(output).toBe(`${expected.join("")}${records.length + 1} ${records.at(-1)}\n`);
    }),
  );
});

test("a search that wastes too much time falls back, with the same result", () => {
  check(
    30,
    fc.property(trees, subjects, (last, tail) => {
      const tree: Tree = {
        kind: "sequence",
        items: [
          { kind: "repeat", body: { kind: "atom", source: "[ab]" }, bounds: ["+", 1, Infinity] },
          { kind: "atom", source: "Q" },
          last,
        ],
      };
      const text = `${"ab".repeat(80)} ab${tail}bQ${tail}`;
      const regex = compiled(sourceOf(tree));
      const bytes = toByteString(text);
      const found = regex.search(bytes, 0, match)
        ? [match.start, match.end].map((at) => fromByteString(bytes.slice(0, at)).length)
        : undefined;
      expect(found).toEqual(bruteForce(tree, text));
    }),
  );
});
