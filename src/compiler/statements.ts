/** Translates statements and rules into lines of JavaScript. */
import { wholeRecord } from "../analysis/program.ts";
import type * as Ast from "../syntax/ast.ts";
import { contains, isWholeRecord } from "../syntax/walk.ts";
import { array, deletion } from "./arrays.ts";
import { placeOf } from "./assignments.ts";
import { code } from "./code.ts";
import { comparison } from "./comparisons.ts";
import { Expressions } from "./expressions.ts";
import type { Unit } from "./unit.ts";
import { constantFormat, write, writeFormatted, writeText } from "./writes.ts";

/** V8 parses `else if` by recursion, so a longer chain is written flat. */
const LONGEST_CHAIN = 50;
const DEEPEST_INDENT = 40;

export class Statements {
  readonly lines: string[] = [];
  private readonly expressions: Expressions;
  private labels = 0;

  constructor(
    private readonly unit: Unit,
    private indent: number,
  ) {
    this.expressions = new Expressions(unit);
  }

  line(js: string): void {
    this.lines.push("  ".repeat(Math.min(this.indent, DEEPEST_INDENT)) + js);
    this.unit.endStatement();
  }

  /** Writes `head {`, what `body` writes, and `tail`. An empty tail leaves the brace for the next head to close. */
  block(head: string, body: () => void, tail = "}"): void {
    this.line(`${head} {`);
    this.indent++;
    body();
    this.indent--;
    if (tail !== "") this.line(tail);
  }

  step(): void {
    if (this.unit.module.options.countsSteps) this.line("runtime.step();");
  }

  /** The step that tells the runtime where it is, unless `node` is plain arithmetic, whose errors know their place. */
  private position(node: Ast.Node): string[] {
    const { program } = this.unit.module;
    const mayFail = contains(node, (part) => {
      if (part.kind === "call")
        return (
          program.calleeOf(part).kind !== "user" &&
          (program.builtinOf(part)?.parameters[0] !== "number" || program.builtinOf(part)?.extension === true)
        );
      const target = program.targetOf(part);
      if (target) return target.kind !== "variable" || program.bindingOf(target).special || part.kind === "getline";
      if (part.kind === "variable") return program.bindingOf(part).special && part.name.endsWith("TAB");
      return ["element", "indirectCall", "concatenation", "match", "getline", "print", "printf"].includes(part.kind);
    });
    this.unit.position = mayFail ? node.span.start : undefined;
    return mayFail ? [`runtime.at = ${node.span.start}`] : [];
  }

  private condition(node: Ast.Expression): string {
    return [...this.position(node), this.expressions.as(node, "boolean").bare].join(", ");
  }

  rule({ pattern, rangeEnd, action, span }: Ast.Rule): void {
    const act = (): void => this.statement(action ?? { kind: "print", span, args: [] });
    if (!pattern) return act();
    if (!rangeEnd) return this.block(`if (${this.condition(pattern)})`, act);
    const open = this.unit.module.declare("let", "inRange", "false");
    this.unit.module.ranges.push(open);
    this.block(`if (${open} ||= (${this.condition(pattern)}))`, () => {
      this.line(`if (${this.condition(rangeEnd)}) ${open} = false;`);
      act();
    });
  }

  statement(node: Ast.Statement): void {
    const { expressions, unit } = this;
    const body = (loop: { body: Ast.Statement }) => (): void => (this.step(), this.statement(loop.body));
    switch (node.kind) {
      case "block":
        return node.body.forEach((statement) => this.statement(statement));
      case "if":
        return this.branches(node);
      case "while":
        return this.block(`while (${this.condition(node.condition)})`, body(node));
      case "do":
        this.block("do", body(node), "");
        return this.line(`} while (${this.condition(node.condition)});`);
      case "for": {
        const [init, update] = [node.init, node.update].map((part) => (part ? this.simple(part).join(", ") : ""));
        return this.block(
          `for (${init}; ${node.condition ? this.condition(node.condition) : ""}; ${update})`,
          body(node),
        );
      }
      case "forIn":
        return this.forIn(node, body(node));
      case "switch":
        return this.switch(node);
      case "break":
      case "continue":
        return this.line(`${node.kind};`);
      case "next":
        return this.steps(
          unit.kind === "rules" ? ["continue records"] : [`runtime.at = ${node.span.start}`, "throw NEXT"],
        );
      case "nextfile":
        return this.steps([`runtime.at = ${node.span.start}`, "throw NEXTFILE"]);
      case "exit":
        return this.steps([
          ...this.position(node),
          ...(node.value ? [`runtime.exitWith(${expressions.number(node.value)})`] : []),
          "throw EXIT",
        ]);
      case "return":
        return this.steps([
          ...this.position(node),
          node.value ? `return ${expressions.as(node.value, "value").bare}` : "return",
        ]);
      default:
        return this.steps(this.simple(node));
    }
  }

  private steps(steps: readonly string[]): void {
    for (const step of steps) this.line(`${step};`);
  }

  private forIn(node: Ast.ForIn, body: () => void): void {
    const { variable, span } = node;
    const [keys, key] = [this.unit.temporary(), this.unit.temporary()];
    const { loops, module } = this.unit;
    const { program, types } = module;
    const isOrdered = program.isSpecial("PROCINFO");
    const subject = array(this.expressions, node);
    if (!isOrdered && !node.path && module.demands.isNeverRead(variable)) {
      const head = `for (${keys} = ${subject}.size; ${keys} > 0; ${keys}--)`;
      return this.unit.keepTemporaries(() => this.block(head, body));
    }
    const list =
      isOrdered || program.dialect.loopsInGawksOrder
        ? `extensions.keysOf(${subject}, ${types.comparesKeys(node)})`
        : `${subject}.keys()`;
    const start = isOrdered || node.path ? `(runtime.at = ${span.start}, ${list})` : list;
    this.unit.keepTemporaries(() =>
      this.block(`for (${keys} = ${start}; (${key} = ${keys}.next()) !== undefined; )`, () => {
        const steps: string[] = [];
        const form = types.keysMayBeNumeric(node) ? "value" : "string";
        placeOf(this.expressions, variable, true, steps).store(code(form, key), steps);
        this.steps(steps);
        const isPlain = !isOrdered && !node.path && program.bindingOf(node.array).kind === "array";
        if (isPlain) loops.push({ array: subject, variable: program.bindingOf(variable), keys });
        body();
        if (isPlain) loops.pop();
      }),
    );
  }

  /** JavaScript tries the cases in order, and falls through them, as gawk does. */
  private switch({ subject, cases }: Ast.Switch): void {
    const { expressions, unit } = this;
    const steps = this.position(subject);
    const left = expressions.hold(subject, steps);
    const test = (label: Ast.Expression): string =>
      label.kind === "regex" || label.kind === "typedRegex"
        ? `${unit.module.regex(label)}.test(${expressions.text(left)})`
        : comparison(expressions, { operator: "==", left, right: label }).js;
    unit.keepTemporaries(() =>
      this.block(`switch (${[...steps, "true"].join(", ")})`, () => {
        for (const { label, body } of cases)
          this.block(label ? `case ${test(label)}:` : "default:", () => this.statement(body));
      }),
    );
  }

  private branches({ branches, otherwise }: Ast.If): void {
    if (branches.length > LONGEST_CHAIN) {
      const label = `chain${++this.labels}`;
      return this.block(`${label}:`, () => {
        for (const { condition, body } of branches) {
          this.block(`if (${this.condition(condition)})`, () => (this.statement(body), this.line(`break ${label};`)));
        }
        if (otherwise) this.statement(otherwise);
      });
    }
    branches.forEach(({ condition, body }, i) => {
      this.block(`${i > 0 ? "} else " : ""}if (${this.condition(condition)})`, () => this.statement(body), "");
    });
    if (otherwise) this.block("} else", () => this.statement(otherwise), "");
    this.line("}");
  }

  /** The steps of a statement that can also stand in the head of a `for`. */
  private simple(node: Ast.Statement): string[] {
    const { expressions } = this;
    if (node.kind === "expression") return [...this.position(node), ...expressions.effects(node.expression)];
    if (node.kind === "print" || node.kind === "printf") return this.print(node);
    return node.kind === "delete" ? [...this.position(node), ...deletion(expressions, node)] : [];
  }

  /** Arguments that change nothing are written into the stream's buffer as they are evaluated. */
  private print(node: Ast.Print): string[] {
    const { expressions } = this;
    const { kind, redirection } = node;
    const position = this.position(node);
    const steps = [...position];
    const args = node.args.length > 0 ? node.args : [wholeRecord(node.span)];
    const name = redirection && expressions.hold(code("string", expressions.text(redirection.target)), steps).js;
    const open = redirection ? `runtime.output("${redirection.operator}", ${name})` : "stdout";
    const format = kind === "printf" ? constantFormat(args) : undefined;
    if (kind === "printf" ? !format : this.unit.module.options.csvOutput) {
      const items = args.map((arg) =>
        kind === "print" && isWholeRecord(arg) ? "WHOLE_RECORD" : expressions.value(arg),
      );
      const list = expressions.hold(code("value", `[${items.join(", ")}]`), steps).js;
      return [...steps, ...position, `runtime.${kind === "print" ? "print" : "printFormatted"}(${open}, ${list})`];
    }
    const pure = args.every((arg) => expressions.isPure(arg));
    const operands = pure ? args : args.map((arg) => expressions.hold(arg, steps));
    if (!pure) steps.push(...position);
    const output = redirection ? expressions.hold(code("value", open), steps).js : open;
    const buffer = redirection ? `${output}.buffer` : "out";
    if (format) writeFormatted(expressions, buffer, format, operands.slice(1), steps);
    else {
      operands.forEach((operand, i) => {
        write(expressions, buffer, operand, steps, "print");
        const [name, usual] = i < operands.length - 1 ? ["OFS", " "] : ["ORS", "\n"];
        if (this.unit.module.types.keepsItsDefault(name)) writeText(buffer, usual, steps);
        else steps.push(`${buffer}.text(variables.${name.toLowerCase()})`);
      });
    }
    return [...steps, `${output}.commit()`];
  }
}
