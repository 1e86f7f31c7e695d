/** Variables and functions that are misspelt, forgotten or shared by accident. */
import type { Binding, UserFunction } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import { contains, walk } from "../../syntax/walk.ts";
import { addTo, type Facts, type Loop } from "../facts.ts";
import { memoized } from "../memo.ts";
import type { Report, Rule } from "../rule.ts";
import { encloses, forcesString, isJump, isNumber } from "../shapes.ts";
import { didYouMean, speller } from "../spelling.ts";
import { foreignBindings } from "./extensions.ts";

/** The globals whose every use is in sight, and that no other rule has a better word for. */
function ownGlobals(facts: Facts): Binding[] {
  const { program, around } = facts;
  const foreign = foreignBindings(facts);
  if (!around.isWhole || program.isSpecial("SYMTAB")) return [];
  return [...program.globals.values()].filter(
    (binding) =>
      !binding.special &&
      !foreign.has(binding) &&
      !program.functions.has(binding.name) &&
      !binding.uses.some(({ span }) => around.directives.isInLibrary(span)),
  );
}

/** `n + 0` and `s ""` say that the variable may well be unset. */
function allowsForUnset(facts: Facts, read: Ast.Variable): boolean {
  const parent = facts.parentOf(read);
  if (forcesString(parent)) return true;
  return (
    parent.kind === "arithmetic" && parent.operator === "+" && (isNumber(parent.left, 0) || isNumber(parent.right, 0))
  );
}

function neverAssigned(facts: Facts, report: Report): void {
  const { program, around } = facts;
  const isSet = (binding: Binding): boolean =>
    binding.special || around.assigned.has(binding.name) || facts.usageOf(binding).writes.length > 0;
  const foreign = foreignBindings(facts);
  const known = [...program.globals.values()]
    .filter((each) => isSet(each) && !foreign.has(each))
    .map(({ name }) => name);
  const suggest = speller([...known, ...around.assigned, "print", "printf", "next", "exit", "return", "BEGIN", "END"]);
  for (const binding of ownGlobals(facts)) {
    const { reads } = facts.usageOf(binding);
    if (isSet(binding) || reads.length === 0) continue;
    const { name } = binding;
    const parameters = facts.ownerOf(reads[0])?.parameters.map((parameter) => parameter.name) ?? [];
    const suggestion = speller(parameters)(name) ?? suggest(name);
    if (suggestion === undefined && reads.every((read) => allowsForUnset(facts, read))) continue;
    const fix = `Assign it, or if it comes from outside, pass -v ${name}=... or add: # pawk-lint external=${name}`;
    report(reads[0].span, `${name} is read but never assigned${didYouMean(suggestion)}`, {
      fix: suggestion === undefined ? fix : `Write ${suggestion}, or assign ${name}.`,
    });
  }
}

function neverRead(facts: Facts, report: Report): void {
  const parameters = [...facts.program.functions.values()].flatMap((owner) => owner.parameters);
  const globals = ownGlobals(facts).filter(({ name }) => !facts.around.directives.externals.has(name));
  for (const binding of [...globals, ...parameters.filter(({ kind }) => kind === "scalar")]) {
    const { reads, writes } = facts.usageOf(binding);
    if (reads.length > 0) continue;
    // getline, split() and for-in need a variable even where only their count matters.
    const write = writes.find((node) => node.kind === "assignment" || node.kind === "increment");
    if (write) report(write.target.span, `${binding.name} is assigned but never read`);
  }
}

function unusedFunction(facts: Facts, report: Report): void {
  const { program, around } = facts;
  if (!around.isWhole || program.callsIndirectly) return;
  const sorts = program.globals.has("PROCINFO") || facts.callsOf("asort", "asorti").length > 0;
  const texts = new Set(sorts ? facts.all("string").map(({ value }) => value) : []);
  // An order names its function in a string.
  const isNamed = (name: string): boolean => texts.has(name);
  // A call with a space before its parenthesis is a name-clash.
  const isWanted = (item: Ast.Item): boolean =>
    item.kind !== "function" ||
    around.directives.isInLibrary(item.span) ||
    program.globals.has(item.name) ||
    isNamed(item.name);
  const used = facts.calledFrom(isWanted);
  for (const [name, owner] of program.functions) {
    if (used.has(owner) || isWanted(owner.definition)) continue;
    const how = facts.callsOf(name).length > 0 ? "is called only by functions that never run" : "is never called";
    report(owner.definition.nameSpan, `function ${name} ${how}`);
  }
}

/** The global variables that a loop counts with. */
function countersOf({ program }: Facts, loop: Loop): Ast.Variable[] {
  const isGlobal = (node: Ast.Node | undefined): node is Ast.Variable =>
    node?.kind === "variable" && !program.bindingOf(node).owner && !program.bindingOf(node).special;
  if (loop.kind === "forIn") return [loop.variable].filter(isGlobal);
  const tested: Ast.Variable[] = [];
  if (loop.condition) walk(loop.condition, (node) => isGlobal(node) && tested.push(node));
  const stepper = (loop.kind === "for" && loop.update) || loop;
  return tested.filter(({ name }) =>
    contains(stepper, (node) => {
      const target = node.kind === "increment" || node.kind === "assignment" ? node.target : undefined;
      return target?.kind === "variable" && target.name === name;
    }),
  );
}

/** Whether a loop still needs its counter after a call in its body. */
function goesOnAfter(facts: Facts, loop: Loop, call: Ast.Call, name: string): boolean {
  if (!encloses(loop.body, call)) return loop.kind !== "for" || !encloses(loop.init, call);
  const isLaterUse = (node: Ast.Node): boolean =>
    node.kind === "variable" && node.name === name && node.span.start >= call.span.end;
  if (contains(loop.body, isLaterUse)) return true;
  const statement = facts.parentOf(call);
  const block = facts.parentOf(statement);
  const last = block.kind === "block" ? block.body[block.body.length - 1] : statement;
  return loop.kind !== "forIn" && (!isJump(last) || last.kind === "continue");
}

/** The offset at which each function first gives a variable a value that owes nothing to the old one. */
function firstRestarts(facts: Facts, binding: Binding): Map<UserFunction | undefined, number> {
  const isItself = (node: Ast.Node): boolean => node.kind === "variable" && node.name === binding.name;
  const restarts = facts
    .usageOf(binding)
    .writes.filter((write) => write.kind === "assignment" && !write.operator && !contains(write.value, isItself));
  return new Map(restarts.reverse().map((write) => [facts.ownerOf(write), write.span.start]));
}

function leakedLoopVariable(facts: Facts, report: Report): void {
  const counters = new Map(facts.all("for", "forIn", "while", "do").map((loop) => [loop, countersOf(facts, loop)]));
  const restartsOf = memoized((binding: Binding) => firstRestarts(facts, binding));
  // A function that only advances a variable shares it on purpose, as a scanner does its position.
  const restarted = new Map<string, [UserFunction, Ast.Variable][]>();
  for (const [loop, variables] of counters) {
    const owner = variables.length > 0 ? facts.ownerOf(loop) : undefined;
    if (!owner) continue;
    for (const variable of variables) {
      const restart = restartsOf(facts.program.bindingOf(variable)).get(owner) ?? Infinity;
      if (loop.kind === "forIn" || restart < variable.span.start) addTo(restarted, variable.name, [owner, variable]);
    }
  }
  // For each counter, the functions that run while a loop needs it, and the call that leads to each.
  const running = new Map([...restarted.keys()].map((name) => [name, new Map<UserFunction, Ast.Call>()]));
  for (const [call, callee] of running.size > 0 ? facts.program.callees : []) {
    if (callee.kind !== "user") continue;
    for (const loop of facts.loopsAround(call)) {
      for (const { name } of counters.get(loop) ?? [])
        if (running.get(name)?.has(callee) === false && goesOnAfter(facts, loop, call, name))
          running.get(name)?.set(callee, call);
    }
  }
  for (const [name, reached] of running) {
    for (const [caller, call] of reached)
      for (const callee of caller.calls) if (!reached.has(callee)) reached.set(callee, call);
    for (const [owner, variable] of restarted.get(name) ?? []) {
      const call = reached.get(owner);
      if (!call) continue;
      const { file, line } = facts.around.source.locate(call.span.start);
      report(
        variable.span,
        `${name} is global, so this loop upsets the one that calls ${call.name}() at ${file}:${line}`,
        {
          fix: `Add ${name} to the parameters of ${owner.definition.name}(), which makes it local.`,
        },
      );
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
        "misspelt name gives wrong results.",
      clause: "Variables and Special Variables",
      fix: "Correct the name, assign the variable, or declare it with: # pawk-lint external=NAME",
      bad: "{ total += $1 }\nEND { print total, totl }",
      good: "{ total += $1 }\nEND { print total }",
      check: neverAssigned,
    },
    {
      id: "never-read",
      category: "likely bug",
      reason: "A variable is given a value that nothing uses. It is left over, or its name is misspelt.",
      clause: "Variables and Special Variables",
      fix: "Remove the assignment, or correct the name.",
      bad: "{ last = $1; print }",
      good: "{ last = $1 }\nEND { print last }",
      check: neverRead,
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
    {
      id: "leaked-loop-variable",
      category: "likely bug",
      reason:
        "A function loops with a global variable that a calling loop counts with too. Only parameters are local, so " +
        "the outer loop skips rounds or never ends.",
      clause: "User-Defined Functions",
      fix: "Make the variable an extra parameter of the function.",
      bad: 'function bar(n) { for (i = 0; i < n; i++) printf "#" }\n{ for (i = 1; i <= NF; i++) bar(4) }',
      good: 'function bar(n,  i) { for (i = 0; i < n; i++) printf "#" }\n{ for (i = 1; i <= NF; i++) bar(4) }',
      check: leakedLoopVariable,
    },
  ];
}
