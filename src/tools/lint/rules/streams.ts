/** Redirections, getline and commands. */
import type * as Ast from "../../../syntax/ast.ts";
import { contains, isWholeRecord } from "../../../syntax/walk.ts";
import type { ClaimId } from "../../peers/claims.ts";
import { isLoop, type Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import { surrounding, type Correction, type Report, type Rule } from "../rule.ts";
import { canEnclose } from "../safety.ts";
import { encloses, isFirstRecord, isNumber, isTest } from "../shapes.ts";

/** Whether a loop goes on when `node` is -1. */
function loopsOnError(facts: Facts, node: Ast.Expression): boolean {
  const parent = facts.parentOf(node);
  if (isLoop(parent)) return true;
  if (parent.kind === "comparison") {
    const isNotZero = parent.operator === "!=" && (isNumber(parent.left, 0) || isNumber(parent.right, 0));
    return isNotZero && loopsOnError(facts, parent);
  }
  if (parent.kind === "assignment") {
    // A loop that keeps the result and looks at it again deals with the error itself.
    const [loop] = facts.loopsAround(parent);
    const name = facts.textOf(parent.target);
    const looksAgain = (part: Ast.Node): boolean =>
      part !== parent.target && part.kind === parent.target.kind && facts.textOf(part) === name;
    return loop !== undefined && !contains(loop, looksAgain) && loopsOnError(facts, parent);
  }
  return parent.kind === "logical" && loopsOnError(facts, parent);
}

function getlineErrorLoops(facts: Facts, report: Report): void {
  for (const node of facts.all("getline")) {
    if (node.source?.from !== "file" || !loopsOnError(facts, node)) continue;
    const name = facts.constantOf(node.source.name)?.value;
    if (name !== "-" && name !== "/dev/stdin")
      report(node.span, "getline gives -1 if the file cannot be read, and this loop takes that as true", {
        correction: isLoop(facts.parentOf(node)) ? surrounding(node.span, "(", ") > 0", false) : undefined,
      });
  }
}

/** The ways in which the name of a stream is written. Two expressions that share one name the same stream. */
function spellingsOf(facts: Facts, node: Ast.Expression): string[] {
  if (node.kind === "assignment") return [...spellingsOf(facts, node.target), ...spellingsOf(facts, node.value)];
  const constant = facts.constantOf(node);
  const value = node.kind === "variable" ? facts.soleValueOf(facts.program.bindingOf(node)) : undefined;
  const written = (value ? [node, value] : [node]).map((each) => facts.textOf(each).replace(/[\s()]/g, ""));
  return constant ? [`=${constant.value}`, ...written] : written;
}

/** Returns a test of whether an item can run more than once. */
function repetitionFinder(facts: Facts): (item: Ast.Item) => boolean {
  const branchOf = (node: Ast.Node): Ast.Node => {
    const parent = facts.parentOf(node);
    return parent.kind === "if" || parent.kind === "program" ? node : branchOf(parent);
  };
  const repeats: (item: Ast.Item) => boolean = memoized((item) => {
    if (item.kind === "rule") return !isFirstRecord(item.pattern, ["NR"]);
    const calls = item.kind === "function" ? facts.callsOf(item.name) : [];
    // Calls in different branches may exclude each other.
    if (new Set(calls.map(branchOf)).size < calls.length) return true;
    return calls.some((call) => facts.loopsAround(call).length > 0 || repeats(facts.itemOf(call)));
  }, true);
  return repeats;
}

/** `if (!host) "hostname" | getline host` runs until it has an answer, and so once. */
function isGuarded(facts: Facts, node: Ast.Getline): boolean {
  const name = node.target && facts.textOf(node.target);
  const mentions = (test: Ast.Node | undefined): boolean =>
    test !== undefined &&
    !encloses(test, node) &&
    contains(test, (part) => part.kind === "variable" && part.name === name);
  for (let at: Ast.Node = node; at.kind !== "program"; at = facts.parentOf(at)) {
    if (at.kind === "rule") return mentions(at.pattern);
    if (at.kind === "if" && at.branches.some(({ condition, body }) => encloses(body, node) && mentions(condition)))
      return true;
  }
  return false;
}

function commandNeverClosed(facts: Facts, report: Report): void {
  const reads = facts.all("getline");
  if (!reads.some(({ source }) => source?.from === "command")) return;
  const names = [
    ...reads.flatMap(({ source }) => source?.name ?? []),
    ...facts.all("print", "printf").flatMap(({ redirection }) => redirection?.target ?? []),
  ];
  const opened = new Set(names.flatMap((name) => spellingsOf(facts, name)));
  const closed = new Set<string>();
  for (const name of facts.callsOf("close").flatMap(({ args }) => args.slice(0, 1))) {
    const spellings = spellingsOf(facts, name);
    // A computed name that matches no stream in sight could be any of them.
    if (!facts.constantOf(name) && !spellings.some((spelling) => opened.has(spelling))) return;
    for (const spelling of spellings) closed.add(spelling);
  }
  const repeats = repetitionFinder(facts);
  for (const node of reads) {
    if (node.source?.from !== "command" || spellingsOf(facts, node.source.name).some((each) => closed.has(each)))
      continue;
    // A loop that tests each read of one command is reading it to its end.
    const loops = facts.loopsAround(node);
    const isTested = facts.parentOf(node).kind !== "expression";
    const drains = isTested && (facts.constantOf(node.source.name) !== undefined || !encloses(loops[0]?.body, node));
    if ((loops.length > Number(drains) || repeats(facts.itemOf(node))) && !isGuarded(facts, node))
      report(node.source.name.span, "this command is never closed, so reading it again does not run it again");
  }
}

function comparisonIsRedirection(facts: Facts, report: Report): void {
  for (const { args, redirection } of facts.all("print", "printf")) {
    const last = args.at(-1);
    if (redirection?.operator !== ">" || !last || redirection.target.parenthesized) continue;
    const { target } = redirection;
    const isNumeric = typeof facts.constantOf(target)?.value === "number";
    // `print $0 > NR % 4` does deal records out to files.
    const isSum = target.kind === "arithmetic" || facts.program.builtinOf(target)?.name === "length";
    const isChoice = target.kind === "conditional" && !isTest(target.condition) && !target.condition.parenthesized;
    if (isNumeric || isChoice || isTest(target) || (isSum && !isWholeRecord(last)))
      report(target.span, "the > before this names a file to write, and does not compare");
  }
}

function concatenatedRedirection(facts: Facts, report: Report): void {
  const isOpen = (node: Ast.Expression): boolean =>
    !node.parenthesized && ["concatenation", "arithmetic", "conditional"].includes(node.kind);
  const complain = ({ span }: Ast.Node, what: string, claim?: ClaimId, correction?: Correction): void =>
    report(span, `awks disagree on how much of this is the ${what}`, { claim, correction });
  // One True Awk makes one constant of several.
  const isJoined = (node: Ast.Expression): boolean =>
    node.kind === "concatenation" && node.parts.some(({ kind }) => kind !== "string");
  const enclosing = ({ span }: Ast.Node, safe: boolean): Correction => surrounding(span, "(", ")", safe);
  for (const { redirection } of facts.all("print", "printf")) {
    if (redirection && isOpen(redirection.target))
      complain(
        redirection.target,
        redirection.operator.startsWith("|") ? "command" : "name of the file",
        isJoined(redirection.target) ? "joinedTarget" : undefined,
        enclosing(redirection.target, canEnclose(facts, redirection.target)),
      );
  }
  for (const node of facts.all("getline")) {
    if (!node.source) continue;
    const { from, name } = node.source;
    const parent = facts.parentOf(node);
    const isFollowed = parent.kind === "concatenation" && parent.parts.at(-1) !== node && !node.parenthesized;
    // mawk takes only the part next to the | or the <, so parentheses change what it reads.
    if (isOpen(name) && from === "file") complain(name, "name of the file", undefined, enclosing(name, false));
    else if (isOpen(name)) complain(name, "command", "joinedCommand", enclosing(name, false));
    else if (from === "file" && isFollowed) complain(parent, "name of the file", "joinedSource");
  }
}

export function streamRules(): Rule[] {
  return [
    {
      id: "getline-error-loops",
      category: "likely bug",
      severity: "note",
      reason: "A loop runs while getline is not 0. For a file that cannot be read it is -1, so the loop never ends.",
      clause: "Input/Output and General Functions",
      fix: "Loop while the result is above 0: while ((getline line < file) > 0)",
      bad: 'BEGIN { while (getline row < "in") print row }',
      good: 'BEGIN { while ((getline row < "in") > 0) print row }',
      check: getlineErrorLoops,
    },
    {
      id: "command-never-closed",
      category: "likely bug",
      reason:
        "Code that runs many times reads a command and never closes it. The same command is not started again, and " +
        "each different one keeps a pipe open.",
      clause: "Input/Output and General Functions",
      fix: "Call close() with the same string after reading.",
      bad: '{ "date" | getline now; print now, $0 }',
      good: '{ "date" | getline now; close("date"); print now, $0 }',
      check: commandNeverClosed,
    },
    {
      id: "comparison-is-redirection",
      category: "likely bug",
      reason: "In a print statement, a > outside parentheses redirects. The output goes to a file named by the number.",
      clause: "Output Statements",
      fix: "Put the comparison in parentheses. If a file is meant, put its name in quotes or parentheses.",
      bad: "{ print $1 > 5 }",
      good: "{ print ($1 > 5) }",
      check: comparisonIsRedirection,
    },
    {
      id: "concatenated-redirection",
      category: "unspecified",
      reason:
        "The name of a file or a command is built from parts, with no parentheses around them. Some awks take only " +
        "the nearest part, and some refuse the statement.",
      clause: "Input/Output and General Functions",
      fix: "Put the whole name in parentheses.",
      bad: '{ print > $1 ".txt" }',
      good: '{ print > ($1 ".txt") }',
      check: concatenatedRedirection,
    },
  ];
}
