/** Records, fields and their separators. */
import type * as Ast from "../../../syntax/ast.ts";
import { contains, isWholeRecord } from "../../../syntax/walk.ts";
import { indexOfHolder, type Facts } from "../facts.ts";
import { hasSeveralCharacters } from "../patterns.ts";
import type { Report, Rule } from "../rule.ts";
import { isFirstRecord, isJump } from "../shapes.ts";

function isFieldOrCount(node: Ast.Node): boolean {
  return node.kind === "field" || (node.kind === "variable" && node.name === "NF");
}

function usesFields(node: Ast.Node): boolean {
  return contains(node, (part) => isFieldOrCount(part) && !isWholeRecord(part as Ast.Expression));
}

/** Whether a node gives `$0` a new value, which FS then splits. */
function splitsAgain({ program }: Facts, node: Ast.Node): boolean {
  const target = program.targetOf(node);
  return target ? isWholeRecord(target) : node.kind === "getline";
}

/** Included rules are not in the order of the text. */
function placeIn(run: readonly Ast.Node[], node: Ast.Node): number {
  const index = indexOfHolder(run, node);
  return run[index] === node ? index : run.indexOf(node);
}

/** `if (FNR == 1) { print; next }`. Only the first record is split by the old FS, so no harm is done. */
function dropsFirstRecord(node: Ast.Node): boolean {
  const [test, body] =
    node.kind === "if"
      ? [node.branches[0].condition, node.branches[0].body]
      : node.kind === "rule"
        ? [node.pattern, node.action]
        : [];
  if (test?.kind !== "comparison" || !isFirstRecord(test, ["NR", "FNR"]) || !body) return false;
  return (body.kind === "block" ? body.body.at(-1) : body)?.kind === "next" && !usesFields(body);
}

function fsSetTooLate(facts: Facts, report: Report): void {
  const { program } = facts;
  const assignments = facts.assignmentsTo("FS");
  const late = new Set(assignments.filter((node) => facts.itemOf(node).kind === "rule"));
  if (late.size === 0) return;
  const initial = [
    ...facts.around.settings.filter(({ name }) => name === "FS"),
    ...assignments.filter((node) => facts.itemOf(node).kind === "begin").map((node) => facts.constantOf(node)),
  ].at(-1);
  // What a function of the program does is not followed, so it may be the fix.
  const settles = (node: Ast.Node): boolean =>
    contains(node, (part) => {
      const isOwnCall = part.kind === "indirectCall" || (part.kind === "call" && !program.builtinOf(part));
      return isOwnCall || splitsAgain(facts, part) || late.has(part as Ast.Assignment);
    });
  /** Whether the first thing that matters in a run of code is a use of the fields, if anything does. */
  const firstUse = (run: readonly Ast.Node[], after: Ast.Node): boolean | undefined => {
    const isUnsure = (node: Ast.Node): boolean => node.kind === "rule" && node.pattern !== undefined;
    for (let i = placeIn(run, after) + 1; i < run.length; i++) {
      // Two rules with patterns may never see the same record.
      if (isUnsure(after) && isUnsure(run[i]) && !settles(run[i])) continue;
      if (isJump(run[i]) || settles(run[i]) || dropsFirstRecord(run[i])) return false;
      if (usesFields(run[i])) return true;
    }
    return undefined;
  };
  for (const assignment of late) {
    const value = facts.constantOf(assignment)?.value;
    if (late.size === 1 && value !== undefined && value === (initial?.value ?? " ")) continue;
    const rule = facts.itemOf(assignment) as Ast.Rule;
    let isUsed: boolean | undefined;
    for (let node: Ast.Node = assignment; node !== rule && isUsed === undefined; node = facts.parentOf(node)) {
      const parent = facts.parentOf(node);
      if (parent.kind === "block") isUsed = firstUse(parent.body, node);
    }
    // Under another pattern, the new FS may well be meant for the records that follow.
    const isSure = value !== undefined && facts.parentOf(facts.parentOf(assignment)) === rule.action;
    if (isSure && (!rule.pattern || isFirstRecord(rule.pattern, ["NR", "FNR"]))) {
      isUsed ??= firstUse(program.rules, rule) ?? (!rule.pattern && late.size === 1 && usesFields(rule));
    }
    if (isUsed) report(assignment.span, "the current record is split already, so this FS applies only from the next");
  }
}

function fieldInBegin(facts: Facts, report: Report): void {
  const { program } = facts;
  const isInBegin = (node: Ast.Node): boolean => facts.itemOf(node).kind === "begin";
  const counts = program.globals.get("NF")?.uses ?? [];
  const lengths = facts.callsOf("length").filter(({ args }) => args.length === 0);
  const reads = [...facts.all("field"), ...counts, ...lengths].filter(isInBegin);
  if (reads.length === 0) return;
  const setters = facts.all("assignment", "increment", "getline", "call").filter((node) => {
    const target = program.targetOf(node);
    return target ? isFieldOrCount(target) : node.kind === "getline";
  });
  const setting = facts.leadingTo(setters.map((node) => facts.ownerOf(node)));
  const calls = facts.all("call").filter((call) => {
    const callee = program.calleeOf(call);
    return callee.kind === "undefined" || (callee.kind === "user" && setting.has(callee));
  });
  // In a loop, a read may follow a getline that is written after it.
  const firstRecord = [...setters, ...calls, ...facts.all("indirectCall")]
    .filter(isInBegin)
    .reduce((first, node) => Math.min(first, (facts.loopsAround(node).at(-1) ?? node).span.start), Infinity);
  const [read] = reads.sort((a, b) => a.span.start - b.span.start);
  if (read.span.start < firstRecord)
    report(read.span, `${facts.textOf(read)} is used in BEGIN, before any record is read`);
}

function multiCharacterRs(facts: Facts, report: Report): void {
  for (const { span } of facts.settingsOf("RS").filter(hasSeveralCharacters))
    report(span, "POSIX does not say what an RS of several characters does");
}

function emptyFs(facts: Facts, report: Report): void {
  const separators = facts
    .callsOf("split")
    .flatMap(({ args: [, , node] }) =>
      node?.kind === "regex" ? [{ value: node.pattern, span: node.span }] : facts.stringsOf(node),
    );
  for (const { value, span } of [...facts.settingsOf("FS"), ...separators])
    if (value === "") report(span, "POSIX does not say what an empty field separator does");
}

export function recordRules(): Rule[] {
  return [
    {
      id: "fs-set-too-late",
      category: "likely bug",
      reason: "A rule sets FS and then uses the fields. They still come from the FS in force when the record was read.",
      clause: "DESCRIPTION",
      fix: "Set FS in BEGIN or with -F, or split the record again with $0 = $0.",
      bad: '{ FS = ":"; print $1 }',
      good: 'BEGIN { FS = ":" }\n{ print $1 }',
      check: fsSetTooLate,
    },
    {
      id: "field-in-begin",
      category: "likely bug",
      reason: "BEGIN runs before the first record is read, so there are no fields yet. The shell's $1 is not awk's.",
      clause: "Special Patterns",
      fix: "Move the code to a rule such as NR == 1, or call getline first. Operands are in ARGV.",
      bad: "BEGIN { print $1 }",
      good: "NR == 1 { print $1 }",
      check: fieldInBegin,
    },
    {
      id: "multi-character-rs",
      category: "unspecified",
      affectsNoTarget: true,
      reason:
        "Only an RS of one character or none is specified. Some awks take a longer one as a regex, and some cut it.",
      clause: "Variables and Special Variables",
      fix: "Separate records at one character, and remove the rest with sub().",
      bad: 'BEGIN { RS = "\\r\\n" }\n{ print }',
      good: '{ sub(/\\r$/, ""); print }',
      check: multiCharacterRs,
    },
    {
      id: "empty-fs",
      category: "unspecified",
      affectsNoTarget: true,
      reason: "An empty FS, or an empty separator in split(), is unspecified. Many awks make each character a field.",
      clause: "Regular Expressions",
      fix: "Take the characters one by one with substr().",
      bad: 'BEGIN { FS = "" }\n{ print $1 }',
      good: "{ print substr($0, 1, 1) }",
      check: emptyFs,
    },
  ];
}
