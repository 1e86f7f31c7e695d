/** Statements that do nothing, or never run. */
import type * as Ast from "../../../syntax/ast.ts";
import { contains } from "../../../syntax/walk.ts";
import { isLoop, type Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { isJump, isStrayText } from "../shapes.ts";

function noEffect(facts: Facts, report: Report): void {
  // `f (x)` is a call with a space too many, which is a name-clash.
  const isMeantAsCall = (node: Ast.Node): boolean => node.kind === "variable" && facts.program.functions.has(node.name);
  // A variable that has a value may lack only its `print`.
  const isNeverSet = (words: Ast.Node): boolean =>
    !contains(words, (node) => {
      const binding = node.kind === "variable" ? facts.program.bindingOf(node) : undefined;
      return (
        binding !== undefined &&
        (binding.special || binding.owner !== undefined || facts.usageOf(binding).writes.length > 0)
      );
    });
  // `BEGIN { mktime("") }` asks whether this awk has the function.
  const isProbe = ({ expression }: Ast.ExpressionStatement): boolean =>
    facts.program.builtinOf(expression)?.extension === true && facts.all("expression", "print", "printf").length === 1;
  for (const statement of facts.all("expression").filter((each) => !isProbe(each))) {
    const { expression, span } = statement;
    if (expression.kind === "element" || contains(expression, (node) => facts.hasEffect(node) || isMeantAsCall(node)))
      continue;
    const parent = facts.parentOf(statement);
    if (parent.kind === "for" && parent.init === statement && expression.kind === "variable") continue;
    if (expression.kind === "comparison" && expression.operator === "==")
      report(span, "the result of this comparison is not used", {
        fix: "Write = to assign, or put the test in an if.",
      });
    else if (expression.kind === "call")
      report(span, `${expression.name}() changes nothing, and its result is not used`);
    else
      report(span, "this statement has no effect", {
        severity: isStrayText(statement) && isNeverSet(expression) ? "note" : undefined,
      });
  }
}

function unreachable(facts: Facts, report: Report): void {
  const leftBy = (node: Ast.Node): Ast.Node =>
    isLoop(node) || node.kind === "switch" || node.kind === "program" ? node : leftBy(facts.parentOf(node));
  const broken = new Set(facts.all("break").map(leftBy));
  const firstStop = memoized(({ body }: Ast.Block): number => body.findIndex(neverCompletes));
  const neverCompletes = (node: Ast.Statement | undefined): boolean => {
    switch (node?.kind) {
      case "block":
        return firstStop(node) >= 0;
      case "if":
        return neverCompletes(node.otherwise) && node.branches.every(({ body }) => neverCompletes(body));
      case "for":
      case "while":
      case "do":
        return (
          !broken.has(node) && (!node.condition || (node.condition.kind === "number" && node.condition.value !== 0))
        );
      default:
        return node !== undefined && isJump(node);
    }
  };
  for (const block of facts.all("block")) {
    const { body } = block;
    const last = body.length > 1 ? firstStop(block) : -1;
    // To end each case with a break is a habit, even after a return.
    const isIdle = ({ kind }: Ast.Node): boolean =>
      kind === "empty" || (kind === "break" && leftBy(block).kind === "switch");
    const dead = last < 0 ? undefined : body.slice(last + 1).find((statement) => !isIdle(statement));
    if (dead) report(dead.span, `this statement never runs, as it follows ${describeEnd(body[last])}`);
  }
  const { rules } = facts.program;
  const last = rules.findIndex(({ pattern, action }) => !pattern && neverCompletes(action));
  if (last >= 0 && last + 1 < rules.length)
    report(rules[last + 1].span, "this rule never runs, as the one before it lets no record through");
}

function describeEnd(statement: Ast.Statement): string {
  return isJump(statement) ? statement.kind : "one that never ends or always jumps away";
}

function emptyIfBody(facts: Facts, report: Report): void {
  for (const { branches, otherwise } of facts.all("if")) {
    const { body } = branches[branches.length - 1];
    // On a line of its own, it is meant.
    const isAlone = (): boolean => /^\s*;/.test(facts.around.source.slice(facts.around.source.lineAt(body.span.start)));
    if (!otherwise && body.kind === "empty" && !isAlone())
      report(body.span, "this ';' is the whole body of the if", { correction: replacing(body.span, "", false) });
  }
  // An empty loop or else is an idiom, unless a block follows that looks like its body.
  for (const { body: statements } of facts.all("block")) {
    for (let i = 1; i < statements.length; i++) {
      if (statements[i].kind !== "block") continue;
      const before = statements[i - 1];
      const isTopTested = before.kind === "for" || before.kind === "forIn" || before.kind === "while";
      const body = before.kind === "if" ? before.otherwise : isTopTested ? before.body : undefined;
      if (body?.kind === "empty")
        report(body.span, `this ';' is the whole body of the ${isTopTested ? "loop" : "else"}`);
    }
  }
}

export function controlRules(): Rule[] {
  return [
    {
      id: "no-effect",
      category: "likely bug",
      reason: "A statement works out a value and drops it. Often == stands for =, or a print is missing.",
      clause: "Actions",
      fix: "Assign or print the value, or remove the statement.",
      bad: '{ $1 == "x"; print }',
      good: '{ $1 = "x"; print }',
      check: noEffect,
    },
    {
      id: "unreachable",
      category: "likely bug",
      reason: "Code follows a statement that always jumps away or never ends.",
      clause: "Actions",
      fix: "Remove the code, move it up, or put the jump under a condition.",
      bad: "{ next; print }",
      good: "{ if (NF < 2) next; print }",
      check: unreachable,
    },
    {
      id: "empty-if-body",
      category: "likely bug",
      reason: "A semicolon straight after a condition is an empty body. What looks like the body runs in any case.",
      clause: "Grammar",
      fix: "Remove the semicolon.",
      bad: "{ if ($1 > 2); print }",
      good: "{ if ($1 > 2) print }",
      check: emptyIfBody,
    },
  ];
}
