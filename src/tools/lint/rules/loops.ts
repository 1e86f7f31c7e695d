/** Loops that share a counter by accident. */
import type { Binding, UserFunction } from "../../../analysis/program.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains, walk } from "../../../syntax/walk.ts";
import { addTo, type Facts, type Loop } from "../facts.ts";
import { memoized } from "../memo.ts";
import type { Report, Rule } from "../rule.ts";
import { encloses, isJump, isNamed, startOf } from "../shapes.ts";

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
      report(
        variable.span,
        `${name} is global, so this loop upsets the one that calls ${call.name}() at ${facts.placeOf(call)}`,
        {
          fix: `Add ${name} to the parameters of ${owner.definition.name}(), which makes it local.`,
        },
      );
    }
  }
}

function reusedLoopVariable(facts: Facts, report: Report): void {
  for (const inner of facts.all("for")) {
    const start = startOf(inner);
    // `for (i = i + 1; ...)` reads on from where the outer loop is.
    if (!start || contains(start.value, isNamed(start.target.name))) continue;
    const counter = start.target;
    const outer = facts
      .loopsAround(inner)
      .find((loop) => loop.kind === "for" && loop.update && startOf(loop)?.target.name === counter.name);
    let isLeft = false;
    for (let at: Ast.Node = inner; outer && at !== outer; at = facts.parentOf(at)) {
      const last = at.kind === "block" ? at.body.at(-1) : undefined;
      isLeft ||= last !== undefined && isJump(last) && last.kind !== "continue";
    }
    if (outer && !isLeft) report(counter.span, `the loop at ${facts.placeOf(outer)} counts with ${counter.name} too`);
  }
}

export function loopRules(): Rule[] {
  return [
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
    {
      id: "reused-loop-variable",
      category: "likely bug",
      reason: "A loop starts the counter of a loop around it again. The outer one then skips rounds or never ends.",
      clause: "Actions",
      fix: "Give the inner loop a counter of its own.",
      bad: '{ for (i = 1; i <= NF; i++) for (i = 0; i < 3; i++) printf "#" }',
      good: '{ for (i = 1; i <= NF; i++) for (j = 0; j < 3; j++) printf "#" }',
      check: reusedLoopVariable,
    },
  ];
}
