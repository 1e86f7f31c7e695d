/** Rules of a program that do not work together as they seem to. */
import { parseRegex, RegexError } from "../../../regex/parse.ts";
import { isAnchored, prefixOf, requiredText } from "../../../regex/literals.ts";
import { Regex } from "../../../regex/regex.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains, isWholeRecord } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { UNKNOWN } from "../options.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { isTest } from "../shapes.ts";

function actionOnNextLine(facts: Facts, report: Report): void {
  const { items } = facts.program.ast;
  const { source } = facts.around;
  items.forEach((rule, i) => {
    const next = items.at(i + 1);
    if (rule.kind !== "rule" || rule.action || !rule.pattern || next?.kind !== "rule" || next.pattern) return;
    const gap = { start: rule.span.end, end: next.span.start };
    const indentOf = ({ span }: Ast.Node): number => span.start - source.lineAt(span.start).start;
    const standsAlone = /^\{[ \t]*(?:#.*)?\n/.test(facts.textOf(next));
    const isFilter = isTest(rule.pattern) && !contains(rule.pattern, ({ kind }) => kind === "increment");
    if (isFilter && /^[ \t]*\n[ \t]*$/.test(source.slice(gap)) && (standsAlone || indentOf(next) > indentOf(rule)))
      report(rule.span, "this pattern prints its records, and the action below it runs for every record", {
        correction: replacing(gap, " ", false),
      });
  });
}

/** Whether `end` matches the text that every match of `start` has. */
function isImplied(start: string, end: string): boolean {
  if (start === end) return true;
  try {
    const [{ root }, ending] = [parseRegex(start, true), new Regex(end, true)];
    if (/\$|\\[<>yB']/.test(end) || (end.includes("^") && !isAnchored(ending.parsed.root, "start"))) return false;
    if (!isAnchored(ending.parsed.root, "start")) return ending.test(requiredText(root, true).text);
    const { positions } = prefixOf(root, true);
    const open = positions.findIndex((bytes) => bytes.length !== 1);
    return (
      isAnchored(root, "start") &&
      ending.test(String.fromCharCode(...positions.slice(0, open < 0 ? undefined : open).flat()))
    );
  } catch (error) {
    if (error instanceof RegexError) return false;
    throw error;
  }
}

function rangeEndsWhereItStarts(facts: Facts, report: Report): void {
  for (const { pattern, rangeEnd } of facts.program.rules) {
    if (pattern?.kind !== "regex" || rangeEnd?.kind !== "regex" || rangeEnd.pattern.includes(UNKNOWN)) continue;
    if (isImplied(pattern.pattern, rangeEnd.pattern))
      report(rangeEnd.span, "this matches the record that starts the range, so the range is that one record");
  }
}

function exitOverridden(facts: Facts, report: Report): void {
  const leaves = (node: Ast.Node): boolean =>
    node.kind === "exit" || (node.kind === "call" && !facts.program.builtinOf(node));
  const last = facts.program.end.flatMap(({ body }) => body).find((statement) => contains(statement, leaves));
  const status = last?.kind === "exit" && last.value?.kind === "number" ? last.value.value : undefined;
  if (status === undefined) return;
  const lost = facts.all("exit").find((node) => {
    const { kind } = facts.itemOf(node);
    return (kind === "rule" || kind === "begin") && node.value?.kind === "number" && node.value.value !== status;
  });
  if (lost) report(lost.span, `END runs after this exit, and its own makes the status ${status}`);
}

function ofsNeverUsed(facts: Facts, report: Report): void {
  const { program, around } = facts;
  const [[ofs, ...others], [fs]] = [facts.settingsOf("OFS"), facts.settingsOf("FS")];
  const binding = program.globals.get("OFS");
  if (!ofs || others.length > 0 || !binding || facts.usageOf(binding).reads.length > 0 || !around.isWhole) return;
  const joins = contains(program.ast, (node) => {
    const target = program.targetOf(node);
    if (target)
      return target.kind === "field" ? !isWholeRecord(target) : target.kind === "variable" && target.name === "NF";
    return (
      (node.kind === "print" && node.args.length > 1) ||
      (node.kind === "call" && program.calleeOf(node).kind === "undefined")
    );
  });
  const printsRecord =
    program.rules.some(({ action }) => !action) || facts.all("print").some(({ args }) => args.every(isWholeRecord));
  // The default FS takes tabs and blanks alike, so the input may have that separator already.
  const differs = fs ? !fs.value.replace("\\t", "\t").includes(ofs.value) : !/^[ \t]$/.test(ofs.value);
  if (!joins && printsRecord && differs)
    report(ofs.span, "OFS is never used: a record is printed as it was read, unless a field is assigned");
}

export function structureRules(): Rule[] {
  return [
    {
      id: "action-on-next-line",
      category: "likely bug",
      reason: "A new line ends a pattern. The action below it is a rule of its own, for every record.",
      clause: "Grammar",
      fix: "Put the '{' on the line of the pattern. If they are two rules, give the first { print }.",
      bad: "$3 > 100\n{\n  print $1\n}",
      good: "$3 > 100 {\n  print $1\n}",
      check: actionOnNextLine,
    },
    {
      id: "range-ends-where-it-starts",
      category: "likely bug",
      reason: "Unlike sed, awk tries the end of a range on the record that starts it.",
      clause: "Pattern Ranges",
      fix: "Use a flag: /end/ { on = 0 } /start/ { on = 1 } on",
      bad: "/^== v2/, /^== /",
      good: "/^== v2/, /^== v1/",
      check: rangeEndsWhereItStarts,
    },
    {
      id: "exit-overridden",
      category: "likely bug",
      reason: "An exit outside END still runs END, and an exit there replaces its status.",
      clause: "Actions",
      fix: "Note the outcome in a variable, and have END exit with that.",
      bad: '$1 == "key" { print $2; exit 0 }\nEND { exit 1 }',
      good: '$1 == "key" { found = 1; exit }\nEND { exit !found }',
      check: exitOverridden,
    },
    {
      id: "ofs-never-used",
      category: "likely bug",
      reason: "OFS is set, but the record is printed whole and no field is assigned, so it keeps its old separators.",
      clause: "Variables and Special Variables",
      fix: "Assign $1 = $1 before printing, which joins the fields again.",
      bad: 'BEGIN { FS = ":"; OFS = "," }\n{ print $0 }',
      good: 'BEGIN { FS = ":"; OFS = "," }\n{ $1 = $1; print $0 }',
      check: ofsNeverUsed,
    },
  ];
}
