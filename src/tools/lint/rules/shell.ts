/** Where the shell and awk mistake each other's dollars. */
import type * as Ast from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import type { Report, Rule } from "../rule.ts";

/** Whether a value stands where a field is wanted, and not a number or a name that the script passes in. */
function standsForField(facts: Facts, node: Ast.Expression): boolean {
  const parent = facts.parentOf(node);
  if (parent.kind === "comparison") return parent.left === node && ["string", "number"].includes(parent.right.kind);
  if (parent.kind === "match") return parent.subject === node;
  if (parent.kind === "assignment") return parent.operator !== undefined && parent.value === node;
  if (parent.kind === "concatenation") return standsForField(facts, parent);
  if (parent.kind === "call")
    return facts.program.builtinOf(parent)?.parameters[parent.args.indexOf(node)] === "string";
  return (
    parent.kind === "element" || ((parent.kind === "print" || parent.kind === "printf") && parent.args.includes(node))
  );
}

function fieldExpandedByShell(facts: Facts, report: Report): void {
  const { shell } = facts.around.options;
  // A program that has a field shows that its author knows to escape the dollar.
  if (!shell || facts.all("field").length > 0) return;
  const suspects = shell.splices.filter(({ written, amidCode }) => amidCode && /^\$(?:\d|NF)$/.test(written));
  for (const { span, written } of suspects) {
    const node = facts.all("variable").find((variable) => variable.span.start === span.start);
    if (node && facts.itemOf(node).kind === "rule" && (written === "$NF" || standsForField(facts, node)))
      return report(span, `the shell replaces ${written} before awk sees it`);
  }
}

function shellVariableNotExpanded(facts: Facts, report: Report): void {
  const { program, around } = facts;
  const { shell } = around.options;
  if (!shell) return;
  const complain = ({ span }: Ast.Node, name: string | undefined): void => {
    if (name === undefined) return;
    const fix = `Pass it with -v ${name}="$${name}", and write ${name} with no dollar and no quotes.`;
    if (shell.variables.has(name)) report(span, `the shell does not expand $${name} here`, { fix });
  };
  for (const node of facts.all("string")) {
    // Elsewhere the program may be writing a script.
    const parent = facts.parentOf(node);
    if (parent.kind === "comparison" || parent.kind === "match" || program.builtinOf(parent)?.name === "index")
      complain(node, /^\^?\$\{?([A-Za-z_]\w*)\}?\$?$/.exec(node.value)?.[1]);
  }
  for (const node of facts.all("regex"))
    complain(node, /(?<![\\[])\$\{?([A-Za-z_]\w*)/.exec(node.pattern.replace(/\[[^\]]*\]/g, ""))?.[1]);
  for (const { index } of around.isWhole && !around.options.openEnded ? facts.all("field") : []) {
    if (index.kind !== "variable") continue;
    const binding = program.bindingOf(index);
    const isSet =
      binding.owner || binding.special || around.assigned.has(index.name) || facts.usageOf(binding).writes.length > 0;
    if (!isSet && index === binding.uses[0]) complain(index, index.name);
  }
}

export function shellRules(): Rule[] {
  return [
    {
      id: "field-expanded-by-shell",
      category: "likely bug",
      reason: "Between double quotes, $1 is an argument of the shell script and not a field.",
      clause: "OPERANDS",
      fix: "Put the program in single quotes, or a backslash before the dollar.",
      inShell: true,
      bad: 'awk "{ print $2 }" file',
      good: "awk '{ print $2 }' file",
      check: fieldExpandedByShell,
    },
    {
      id: "shell-variable-not-expanded",
      category: "likely bug",
      reason: "A variable of the shell is named between single quotes, where the shell leaves it alone.",
      clause: "OPERANDS",
      fix: "Pass the value with -v.",
      outranks: ["never-assigned", "misplaced-anchor"],
      inShell: true,
      bad: "name=root\nawk '$1 == \"$name\"' file",
      good: "name=root\nawk -v name=\"$name\" '$1 == name' file",
      check: shellVariableNotExpanded,
    },
  ];
}
