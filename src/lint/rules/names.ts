/** Variables and functions that are misspelt or forgotten. */
import type { Binding } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import { indexOfHolder, type Facts } from "../facts.ts";
import { libraryFinder } from "../libraries.ts";
import { ANY_FUNCTION } from "../neighbours.ts";
import { UNKNOWN } from "../options.ts";
import { replacing, type Details, type Report, type Rule } from "../rule.ts";
import { forcesString, isNumber } from "../shapes.ts";
import { slipsOf } from "../slips.ts";
import { didYouMean, speller } from "../spelling.ts";
import { foreignBindings } from "./extensions.ts";

/** The globals that no other rule has a better word for. */
function ownGlobals(facts: Facts): Binding[] {
  const { program } = facts;
  const foreign = foreignBindings(facts);
  return [...program.globals.values()].filter(
    (binding) =>
      !binding.special &&
      binding.uses.length > 0 &&
      !foreign.has(binding) &&
      !program.functions.has(binding.name) &&
      !binding.name.includes(UNKNOWN),
  );
}

/** Returns a test of whether every use of a global is in sight. */
function closedFinder(facts: Facts): (binding: Binding) => boolean {
  const isInLibrary = libraryFinder(facts);
  const isWhole = facts.around.isWhole && !facts.program.isSpecial("SYMTAB");
  return ({ uses }) => isWhole && !uses.some(({ span }) => isInLibrary(span));
}

function renaming({ name, span, parenthesized }: Ast.Variable, meant: string): Details {
  const correction = parenthesized || name.includes("::") ? undefined : replacing(span, meant, false);
  return { correction };
}

/** `n + 0`, `s ""` and `sub(/a/, x)` say that the variable may well be unset. */
function allowsForUnset(facts: Facts, read: Ast.Variable): boolean {
  const parent = facts.parentOf(read);
  if (
    forcesString(parent) ||
    (parent.kind === "call" && /^g?sub$/.test(parent.name) && parent.args[1] === read && read.name.length === 1)
  )
    return true;
  return (
    parent.kind === "arithmetic" && parent.operator === "+" && (isNumber(parent.left, 0) || isNumber(parent.right, 0))
  );
}

function neverAssigned(facts: Facts, report: Report): void {
  const { around } = facts;
  const [isClosed, slips] = [closedFinder(facts), slipsOf(facts)];
  const suggest = speller([
    ...around.assigned,
    "NF",
    "NR",
    "FNR",
    "print",
    "printf",
    "next",
    "exit",
    "return",
    "BEGIN",
    "END",
  ]);
  const keywordIn = speller([
    "print",
    "printf",
    "next",
    "nextfile",
    "exit",
    "return",
    "break",
    "continue",
    "BEGIN",
    "END",
  ]);
  for (const binding of ownGlobals(facts)) {
    const { name, uses } = binding;
    const { reads, writes } = facts.usageOf(binding);
    // One use may both read and write, as `n++` can, or do neither, as `delete` does.
    const isLone = uses.length === 1 && reads.length === writes.length;
    if (
      around.assigned.has(name) ||
      facts.elsewhere("writes", name) ||
      (!isLone && (writes.length > 0 || reads.length === 0))
    )
      continue;
    const use = reads[0] ?? uses[0];
    const standsAlone = ["expression", "rule"].includes(facts.parentOf(use).kind);
    const slip = facts.elsewhere("reads", name)
      ? undefined
      : (slips.meantBy(binding) ?? (standsAlone ? keywordIn(name) : undefined));
    const isSure = !isLone && !around.options.openEnded && isClosed(binding);
    const meant = slip ?? (isSure ? suggest(name) : undefined);
    if (meant !== undefined) {
      const message = `${name} is ${isLone ? "used only here" : "read but never assigned"}${didYouMean(meant)}`;
      report(use.span, message, { fix: `Write ${meant}, or assign ${name}.`, ...renaming(use, meant) });
    } else if (!isLone && isClosed(binding) && !reads.every((read) => allowsForUnset(facts, read))) {
      const fix = `Assign it, or if it comes from outside, pass -v ${name}=... or add: # pawk-lint external=${name}`;
      report(use.span, `${name} is read but never assigned`, { fix, doubtful: !isSure });
    }
  }
}

/** Whether it names a constant or a column, beside others that do. Not every entry of such a table has to be used. */
function isInTable(facts: Facts, write: Ast.Node): boolean {
  const isItem = (value: Ast.Expression): boolean => {
    if (value.kind === "call") return value.name === "int" && value.args.every(isItem);
    if (value.kind === "element") return value.subscripts.every(({ kind }) => kind === "number");
    if (value.kind === "assignment") return isEntry(value);
    return value.kind === "field" || facts.constantOf(value) !== undefined;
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

function neverRead(facts: Facts, report: Report): void {
  const { program, around } = facts;
  const [isClosed, slips] = [closedFinder(facts), slipsOf(facts)];
  const parameters = [...program.functions.values()].flatMap((owner) => owner.parameters);
  const isShared = (name: string): boolean =>
    around.directives.externals.has(name) || around.options.externals?.includes(name) || facts.elsewhere("reads", name);
  const globals = ownGlobals(facts).filter(({ name }) => !isShared(name));
  const isTabled = (binding: Binding): boolean => {
    const { writes } = facts.usageOf(binding);
    return writes.length > 0 && writes.every((write) => isInTable(facts, write));
  };
  // A variable whose only reader is misspelt has been dealt with.
  const meant = new Set(
    globals.filter((binding) => facts.usageOf(binding).writes.length === 0).map((binding) => slips.meantBy(binding)),
  );
  for (const binding of [...globals, ...parameters.filter(({ kind }) => kind === "scalar")]) {
    const { name, owner, uses } = binding;
    const { reads, writes } = facts.usageOf(binding);
    if (reads.length > 0 || writes.length === 0) continue;
    const slip = owner || facts.elsewhere("writes", name) ? undefined : slips.meantBy(binding);
    // getline, split() and for-in need a variable even where only their count matters.
    const write = writes.find((node) => node.kind === "assignment" || node.kind === "increment");
    const message = `${name} is assigned but never read`;
    const isEntry = !owner && isTabled(binding);
    // The entries of a table are often alike, so none is taken for a slip for another.
    const other = slip === undefined ? undefined : program.globals.get(slip);
    if (slip !== undefined && !(isEntry && other && isTabled(other)))
      report(uses[0].span, message + didYouMean(slip), renaming(uses[0], slip));
    else if (write && !meant.has(name) && (owner || isClosed(binding))) {
      // What a function leaves in a global may be for a file that is out of sight.
      const isOffered = !owner && around.options.openEnded && facts.ownerOf(write) !== undefined;
      report(write.target.span, message, { doubtful: isEntry || isOffered });
    }
  }
}

function misspeltParameter(facts: Facts, report: Report): void {
  for (const { definition, parameters } of facts.program.functions.values()) {
    const reported = new Set<Binding>();
    for (const binding of parameters.filter(({ uses }) => uses.length === 0)) {
      const other = slipsOf(facts).usedInPlaceOf(binding);
      if (!other || reported.has(other)) continue;
      reported.add(other);
      // A global that is only read, or only written, is taken for the slip itself.
      const { reads, writes } = facts.usageOf(other);
      const isKnown = facts.elsewhere("reads", other.name) || facts.elsewhere("writes", other.name);
      if ((reads.length === 0 || writes.length === 0) && !isKnown && slipsOf(facts).meantBy(other) === binding.name)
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
  const used = facts.calledFrom(isWanted);
  for (const [name, owner] of program.functions) {
    if (used.has(owner) || isWanted(owner.definition)) continue;
    // What only an unused function calls has the same cause.
    const doubtful = facts.callsOf(name).some((call) => facts.ownerOf(call) !== owner);
    const how = doubtful ? "is called only by functions that never run" : "is never called";
    report(owner.definition.nameSpan, `function ${name} ${how}`, { doubtful });
  }
}

export function nameRules(): Rule[] {
  return [
    {
      id: "never-assigned",
      category: "likely bug",
      reason:
        "A variable is read, and nothing ever gives it a value. Awk takes it as empty or 0 without a word, so a " +
        "misspelt name gives wrong results. Where the command line is not known, only a likely slip is reported, unless the rule is enabled.",
      clause: "Variables and Special Variables",
      fix: "Correct the name, assign the variable, or declare it with: # pawk-lint external=NAME",
      bad: "{ total += $1 }\nEND { print total, totl }",
      good: "{ total += $1 }\nEND { print total }",
      check: neverAssigned,
    },
    {
      id: "never-read",
      category: "likely bug",
      reason:
        "A variable is given a value that nothing uses. It is left over, or its name is misspelt. A table of constants or columns is reported only if the rule is enabled.",
      clause: "Variables and Special Variables",
      fix: "Remove the assignment, or correct the name.",
      bad: "{ last = $1; print }",
      good: "{ last = $1 }\nEND { print last }",
      check: (facts, report) => (neverRead(facts, report), misspeltParameter(facts, report)),
    },
    {
      id: "unused-function",
      category: "likely bug",
      reason: "No rule in any of the program's files calls the function, directly or through others.",
      clause: "User-Defined Functions",
      fix: "Call or remove it. If the file serves other programs, add: # pawk-lint library",
      bad: "function f(n) { return n }\n{ print }",
      good: "function f(n) { return n }\n{ print f($1) }",
      check: unusedFunction,
    },
  ];
}
