/** Tests whose answer does not depend on the data. */
import type { RegexNode } from "../../../regex/parse.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { patternsOf } from "../patterns.ts";
import type { Report, Rule } from "../rule.ts";
import { isTest } from "../shapes.ts";

/** `$1 == "tcp" || "udp"`. To write 0 or 1 is the usual way to force an answer. */
function bareConstants(facts: Facts, report: Report): void {
  const isAssignedInTest = (node: Ast.Node): boolean => {
    const parent = facts.parentOf(node);
    return parent.kind === "assignment" && facts.isCondition(parent);
  };
  for (const node of facts.all("string", "number")) {
    const parent = facts.parentOf(node);
    const isTrue = node.kind === "string" ? node.value !== "" : node.value > 1;
    // In `$1 = "a" && $2 == "b"` the fault is the assignment.
    const followsTest = parent.kind === "logical" && parent.operands.some(isTest) && !isAssignedInTest(parent);
    const isWholeTest = node.kind === "string" && (parent.kind === "rule" || parent.kind === "if");
    if (isTrue && (followsTest || isWholeTest) && facts.constantOf(node))
      report(node.span, `${facts.textOf(node)} is compared with nothing, and by itself is always true`, {
        fix: "Give each alternative a comparison of its own. To match the record, write the text between slashes.",
      });
  }
}

/** `x != "a" || x != "b"`, and `x == "a" && x == "b"`. */
function contradictions(facts: Facts, report: Report): void {
  // "1.0" and 1 are the same to a field.
  const differ = (a: string | number, b: string | number): boolean => `${a}` !== `${b}` && Number(a) !== Number(b);
  for (const node of facts.all("logical")) {
    if (contains(node, (part) => facts.hasEffect(part))) continue;
    const [operator, answer, other] = node.operator === "||" ? ["!=", "true", "&&"] : ["==", "false", "||"];
    const seen = new Map<string, string | number>();
    for (const test of node.operands) {
      if (test.kind !== "comparison" || test.operator !== operator || test.right.kind === "variable") continue;
      const [subject, value] = [facts.textOf(test.left), facts.constantOf(test.right)?.value];
      if (value === undefined) continue;
      // A value that is not set equals both "" and 0, and Number("") is 0 too.
      if (differ(seen.get(subject) ?? value, value)) {
        report(node.span, `${subject} cannot have two values at once, so this is always ${answer}`, {
          fix: `Write ${other} between the comparisons.`,
        });
        break;
      }
      seen.set(subject, value);
    }
  }
}

/** `index(s, t) >= 0`, as where a search gives -1 for no match. */
function negativeResults(facts: Facts, report: Report): void {
  const answers: Readonly<Record<string, boolean>> = {
    ">=0": true,
    "<0": false,
    "==-1": false,
    "!=-1": true,
    ">-1": true,
  };
  for (const { left, operator, right, span } of facts.all("comparison")) {
    const name = facts.program.builtinOf(left)?.name ?? "";
    const answer = answers[operator + facts.textOf(right)];
    if (answer !== undefined && /^(?:index|match|length)$/.test(name))
      report(span, `${name}() is never below 0, so this is always ${answer}`, {
        fix: "Compare with 0, which stands for no match or no text.",
      });
  }
}

/** Whether it can match nothing at that end of any text. */
function matchesEmptyAt(node: RegexNode, end: "start" | "end"): boolean {
  switch (node.kind) {
    case "set":
      return false;
    case "assertion":
      return node.assertion === end;
    case "sequence":
      return node.items.every((item) => matchesEmptyAt(item, end));
    case "choice":
      return node.items.some((item) => matchesEmptyAt(item, end));
    default:
      return (node.kind === "repeat" && node.min === 0) || matchesEmptyAt(node.body, end);
  }
}

function matchesOfAnything(facts: Facts, report: Report): void {
  // These are meant to match anything, and a variable may hold a default that is.
  const isPlainlyMeant = /^\^?(?:\(?\.[*?]\)?)*\$?$/;
  for (const { text, root, isTest, isLiteral, spanOf } of patternsOf(facts)) {
    if (!root || !isTest || !isLiteral || isPlainlyMeant.test(text)) continue;
    if (matchesEmptyAt(root, "start") || matchesEmptyAt(root, "end"))
      report(spanOf(0, text.length), "this regular expression matches any text, as all that it asks for is optional", {
        fix: "Write + for *, remove an empty alternative, or put both ^ and $ around it.",
      });
  }
}

/** `/error/i` joins 0 or 1 to a variable, and "0" is a string that is not empty. */
function joinedTests(facts: Facts, report: Report): void {
  for (const node of facts.all("concatenation")) {
    // `// note` and `/* note */` have a rule of their own.
    const isComment = /^\/[/*]/.test(facts.textOf(node));
    if (facts.isCondition(node) && node.parts.some(isTest) && !isComment)
      report(node.span, "this joins the 0 or 1 of a test to something, and such a string is always true", {
        fix: "Put && or || between tests. A regular expression takes no flags: match tolower($0) to ignore case.",
        explains: [node.span],
      });
  }
}

function constantCondition(facts: Facts, report: Report): void {
  for (const find of [bareConstants, contradictions, negativeResults, matchesOfAnything, joinedTests])
    find(facts, report);
}

/** Whether some alternative needs a character before a `^` or after a `$`. */
function hasAnchorAmidText(node: RegexNode): boolean {
  const is = (item: RegexNode, end: string): boolean => item.kind === "assertion" && item.assertion === end;
  const needsText = (item: RegexNode): boolean =>
    item.kind === "set" || (item.kind === "repeat" && item.min > 0 && needsText(item.body));
  if (node.kind === "choice") return node.items.some(hasAnchorAmidText);
  if (node.kind === "group") return hasAnchorAmidText(node.body);
  return (
    node.kind === "sequence" &&
    node.items.some(
      (item, i, { [i - 1]: before, [i + 1]: after }) =>
        (is(item, "start") && before && needsText(before)) ||
        (is(item, "end") && after && needsText(after)) ||
        hasAnchorAmidText(item),
    )
  );
}

function misplacedAnchor(facts: Facts, report: Report): void {
  for (const { root, text, spanOf, isLiteral } of patternsOf(facts)) {
    // In a string the cause is as a rule a backslash that has been lost, which has a rule of its own.
    if (isLiteral && root && hasAnchorAmidText(root))
      report(spanOf(-1, text.length + 1), "a ^ or $ stands amid text here, where it can never match");
  }
}

export function conditionRules(): Rule[] {
  return [
    {
      id: "constant-condition",
      category: "likely bug",
      reason:
        "A test has the same answer for any data. That holds for a constant after || or &&, for one value that is " +
        "tested against two, for a regular expression with only optional parts, and for a flag after one.",
      clause: "Expressions in awk",
      fix: "Write each comparison in full.",
      bad: '$1 == "tcp" || "udp"',
      good: '$1 == "tcp" || $1 == "udp"',
      check: constantCondition,
    },
    {
      id: "misplaced-anchor",
      category: "likely bug",
      reason:
        "Unlike in sed and grep, ^ and $ are anchors anywhere in a regular expression. Amid text they never match.",
      clause: "XBD 9.4.9 ERE Expression Anchoring",
      fix: "Put a backslash before the character. To match the value of a variable, write ~ and its name.",
      bad: "/costs $5/",
      good: "/costs \\$5/",
      check: misplacedAnchor,
    },
  ];
}
