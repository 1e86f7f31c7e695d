/** Variables that are read and never assigned. */
import type * as Ast from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import { closedFinder, ownGlobals, renaming } from "../globals.ts";
import type { Report, Rule } from "../rule.ts";
import { forcesString, isNumber, isStrayText } from "../shapes.ts";
import { typosOf } from "../typos.ts";
import { didYouMean, speller } from "../edit-distance.ts";

const KEYWORDS = "print printf next nextfile exit return break continue BEGIN END".split(" ");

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

/** no-effect reports the whole statement. */
function isStray(facts: Facts, read: Ast.Variable): boolean {
  const parent = facts.parentOf(read);
  return isStrayText(parent.kind === "concatenation" ? facts.parentOf(parent) : parent);
}

/** The words of other languages for no value, and those of the shell that only end or open a statement. */
const SAYS_NOTHING = /^(?:_|false|nil|null|none|empty|eof|fi|then|done)$/i;

/** A flag that is only tested is as a rule an option that was dropped. */
function isHarmlessUnset(facts: Facts, name: string, reads: readonly Ast.Variable[]): boolean {
  // `fflush(stdout)` flushes everything.
  const isFlushed = (read: Ast.Node): boolean => facts.program.builtinOf(facts.parentOf(read))?.name === "fflush";
  return SAYS_NOTHING.test(name) || reads.every(isFlushed) || reads.every((read) => facts.isCondition(read));
}

function neverAssigned(facts: Facts, report: Report): void {
  const { around } = facts;
  const [isClosed, typos] = [closedFinder(facts), typosOf(facts)];
  const suggest = speller([...around.assigned, "NF", "NR", "FNR", ...KEYWORDS]);
  const keywordIn = speller(KEYWORDS);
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
    // `!seen[$0]++` needs no other use.
    if (isLone && writes[0]?.kind === "increment" && binding.kind === "array") continue;
    const standsAlone = ["expression", "rule"].includes(facts.parentOf(use).kind);
    const typo = facts.elsewhere("reads", name)
      ? undefined
      : (typos.meantBy(binding) ?? (standsAlone ? keywordIn(name) : undefined));
    const { openEnded, shell } = around.options;
    // An unknown operand is as a rule a file, and hardly passes in the script's own variable of this name.
    const isOfShell = shell !== undefined && shell.knowsOptions && shell.variables.has(name);
    const isSure = !isLone && (!openEnded || isOfShell) && isClosed(binding);
    const meant = typo ?? (isSure ? suggest(name) : undefined);
    if (meant !== undefined) {
      const message = `${name} is ${isLone ? "used only here" : "read but never assigned"}${didYouMean(meant)}`;
      report(use.span, message, { fix: `Write ${meant}, or assign ${name}.`, ...renaming(use, meant) });
    } else if (
      !isLone &&
      isClosed(binding) &&
      !reads.every((read) => allowsForUnset(facts, read) || isStray(facts, read))
    ) {
      const fix = `Assign it, or if it comes from outside, pass -v ${name}=... or add: # pawk-lint external=${name}`;
      // Nobody passes that in from outside.
      const isTrue = /^true$/i.test(name);
      report(use.span, `${name} is read but never assigned${isTrue ? ", and so is false" : ""}`, {
        fix: isTrue ? "Write 1." : fix,
        severity: !isTrue && isHarmlessUnset(facts, name, reads) ? "note" : undefined,
        doubtful: !isSure && !isTrue,
      });
    }
  }
}

export function nameRules(): Rule[] {
  return [
    {
      id: "never-assigned",
      category: "likely bug",
      reason:
        "A variable is read, and nothing ever gives it a value. Awk takes it as empty or 0 without a word, so a " +
        "misspelt name gives wrong results. Where the command line is not known, only a likely typo is reported, " +
        "unless the rule is enabled.",
      clause: "Variables and Special Variables",
      fix: "Correct the name, assign the variable, or declare it with: # pawk-lint external=NAME",
      outranks: ["no-effect"],
      bad: "{ total += $1 }\nEND { print total, totl }",
      good: "{ total += $1 }\nEND { print total }",
      check: neverAssigned,
    },
  ];
}
