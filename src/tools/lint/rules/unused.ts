/** Variables, parameters and functions that nothing uses. */
import type { Binding } from "../../../analysis/program.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains } from "../../../syntax/walk.ts";
import { indexOfHolder, type Facts } from "../facts.ts";
import { closedFinder, hasUnknownCode, ownGlobals, renaming } from "../globals.ts";
import { libraryFinder } from "../libraries.ts";
import { ANY_FUNCTION } from "../neighbours.ts";
import type { Report, Rule } from "../rule.ts";
import { typosOf } from "../typos.ts";
import { didYouMean } from "../edit-distance.ts";

/** Whether it names a constant, beside others that do. Not every entry of such a table has to be used. */
function isInTable(facts: Facts, write: Ast.Node): boolean {
  const isItem = (value: Ast.Expression): boolean => {
    if (value.kind === "assignment") return isEntry(value);
    return facts.constantOf(value) !== undefined;
  };
  const isEntry = (node: Ast.Node): boolean =>
    node.kind === "assignment" && !node.operator && node.target.kind !== "field" && isItem(node.value);
  let statement = facts.parentOf(write);
  while (statement.kind === "assignment") statement = facts.parentOf(statement);
  const block = facts.parentOf(statement);
  if (!isEntry(write) || block.kind !== "block") return false;
  if (
    statement.kind === "expression" &&
    statement.expression.kind === "assignment" &&
    statement.expression.value.kind === "assignment"
  )
    return true;
  const at = indexOfHolder(block.body, statement);
  return [block.body[at - 1], block.body[at + 1]].some(
    (next) => next?.kind === "expression" && isEntry(next.expression),
  );
}

/** `BEGIN { n = 0 }`. The variable that was meant starts so in any case. */
function isNeedlessStart(facts: Facts, write: Ast.Node): boolean {
  const value = write.kind === "assignment" ? facts.constantOf(write.value)?.value : undefined;
  return (value === 0 || value === "") && facts.itemOf(write).kind === "begin";
}

/** `n = split(...)`. The statement is needed, and to keep its result is a habit. */
function isKeptForEffect(facts: Facts, write: Ast.Assignment | Ast.Increment): boolean {
  return write.kind === "assignment" && contains(write.value, (node) => facts.hasEffect(node));
}

const FEW_NAMES = 3;

function neverRead(facts: Facts, report: Report): void {
  const { program, around } = facts;
  const [isClosed, typos] = [closedFinder(facts), typosOf(facts)];
  const parameters = [...program.functions.values()].flatMap((owner) => owner.parameters);
  const isShared = (name: string): boolean =>
    around.directives.externals.has(name) || around.options.externals?.includes(name) || facts.elsewhere("reads", name);
  const globals = ownGlobals(facts).filter(({ name }) => !isShared(name));
  const isTabled = (binding: Binding): boolean => {
    const { writes } = facts.usageOf(binding);
    return writes.length > 0 && writes.every((write) => isInTable(facts, write));
  };
  const picks = new Set<Ast.Node>(facts.all("assignment").filter(({ value }) => value.kind === "field"));
  const namesColumn = (binding: Binding): boolean =>
    picks.size > 1 && facts.usageOf(binding).writes.some((write) => picks.has(write));
  const isOpen = hasUnknownCode(facts);
  // A variable whose only reader is misspelt has been dealt with.
  const meant = new Set(
    globals.filter((binding) => facts.usageOf(binding).writes.length === 0).map((binding) => typos.meantBy(binding)),
  );
  for (const binding of [...globals, ...parameters.filter(({ kind }) => kind === "scalar")]) {
    const { name, owner, uses } = binding;
    const { reads, writes } = facts.usageOf(binding);
    if (reads.length > 0 || writes.length === 0) continue;
    // getline, split() and for-in need a variable even where only their count matters, and it has a short name then.
    const write = writes.find((node) => node.kind === "assignment" || node.kind === "increment");
    const isDummy = !write && name.length === 1;
    const typo = owner || isDummy || facts.elsewhere("writes", name) ? undefined : typos.meantBy(binding);
    const message = `${name} is assigned but never read`;
    const isEntry = !owner && isTabled(binding);
    // The entries of a table and the names of columns are often alike, so none is taken for a typo for another.
    const other = typo === undefined ? undefined : program.globals.get(typo);
    const areSiblings =
      other !== undefined && ((isEntry && isTabled(other)) || (namesColumn(binding) && namesColumn(other)));
    if (typo !== undefined && !areSiblings) {
      const severity = writes.every((each) => isNeedlessStart(facts, each)) ? "note" : undefined;
      report(uses[0].span, message + didYouMean(typo), { ...renaming(uses[0], typo), severity });
    } else if (write && !meant.has(name) && (owner || isClosed(binding))) {
      // Working programs are full of leftovers, and often name more columns than they use.
      // In a small one, to pick a single column and drop it is more likely a mistake.
      const picksColumn = picks.size === 1 && picks.has(write) && writes.length === 1 && globals.length <= FEW_NAMES;
      report(write.target.span, message, {
        severity: "note",
        doubtful:
          isEntry ||
          isOpen ||
          namesColumn(binding) ||
          isKeptForEffect(facts, write) ||
          (around.options.openEnded && (owner !== undefined || !picksColumn)),
      });
    }
  }
}

function misspeltParameter(facts: Facts, report: Report): void {
  for (const { definition, parameters } of facts.program.functions.values()) {
    const reported = new Set<Binding>();
    for (const binding of parameters.filter(({ uses }) => uses.length === 0)) {
      const other = typosOf(facts).usedInPlaceOf(binding);
      if (!other || reported.has(other)) continue;
      reported.add(other);
      // A global that is only read, or only written, is taken for the typo itself.
      const { reads, writes } = facts.usageOf(other);
      const isKnown = facts.elsewhere("reads", other.name) || facts.elsewhere("writes", other.name);
      if ((reads.length === 0 || writes.length === 0) && !isKnown && typosOf(facts).meantBy(other) === binding.name)
        continue;
      const parameter = definition.parameters[binding.index];
      const message = `the parameter ${binding.name} is never used, and ${other.name} here is global${didYouMean(other.name)}`;
      report(parameter.span, message, { fix: "Spell the two alike.", ...renaming(parameter, other.name) });
    }
  }
}

function unusedFunction(facts: Facts, report: Report): void {
  const { program, around } = facts;
  if (!around.isWhole || program.callsIndirectly || facts.elsewhere("calls", ANY_FUNCTION)) return;
  const sorts = program.globals.has("PROCINFO") || facts.callsOf("asort", "asorti").length > 0;
  // An order names its function in a string.
  const texts = new Set(sorts ? facts.all("string").map(({ value }) => value) : []);
  const isInLibrary = libraryFinder(facts);
  // A call with a space before its parenthesis is a name-clash.
  const isWanted = (item: Ast.Item): boolean =>
    item.kind !== "function" ||
    isInLibrary(item.span) ||
    program.globals.has(item.name) ||
    texts.has(item.name) ||
    facts.elsewhere("calls", item.name);
  const [used, isOpen] = [facts.calledFrom(isWanted), hasUnknownCode(facts)];
  for (const [name, owner] of program.functions) {
    if (used.has(owner) || isWanted(owner.definition)) continue;
    // What only an unused function calls has the same cause.
    const isCalled = facts.callsOf(name).some((call) => facts.ownerOf(call) !== owner);
    // A spare helper beside those in use is no fault.
    const doubtful = isCalled || isOpen || (around.options.openEnded && used.size > 0);
    const how = isCalled ? "is called only by functions that never run" : "is never called";
    report(owner.definition.nameSpan, `function ${name} ${how}`, { doubtful });
  }
}

export function unusedRules(): Rule[] {
  return [
    {
      id: "never-read",
      category: "likely bug",
      reason:
        "A variable is given a value that nothing uses. Its name is misspelt, or it is left over, which is a note. Unless the rule is " +
        "enabled, a table of constants or of columns is not reported, nor are most leftovers where the command line is not known.",
      clause: "Variables and Special Variables",
      fix: "Remove the assignment, or correct the name.",
      bad: "{ last = $1; print }",
      good: "{ last = $1 }\nEND { print last }",
      check: (facts, report) => (neverRead(facts, report), misspeltParameter(facts, report)),
    },
    {
      id: "unused-function",
      category: "likely bug",
      severity: "note",
      reason:
        "No rule in any of the program's files calls the function, directly or through others. Where the command line is not " +
        "known and the rule is not enabled, it is reported only if no function of its file is called.",
      clause: "User-Defined Functions",
      fix: "Call or remove it. If the file serves other programs, add: # pawk-lint library",
      bad: "function f(n) { return n }\n{ print }",
      good: "function f(n) { return n }\n{ print f($1) }",
      check: unusedFunction,
    },
  ];
}
