/** Translates expressions. The result must equal that of evaluator/expressions.ts, the order of effects included. */
import { KEPT } from "../analysis/demands.ts";
import { isNegated } from "../analysis/searches.ts";
import { ANY, isWithin, NUMBER, STRING, UNINITIALIZED, type ValueType } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { arithmetic, constantOf, numberLiteral } from "./arithmetic.ts";
import { element, membership } from "./arrays.ts";
import { assignment, getline, increment } from "./assignments.ts";
import { call, indirectCall } from "./calls.ts";
import { code, convert, grouped, literal, sequence, type Code, type Form, type Operand } from "./code.ts";
import { comparison } from "./comparisons.ts";
import type { Module, Unit } from "./unit.ts";

const SPECIAL_TEXTS: Readonly<Record<string, string>> = { OFS: "ofs", ORS: "ors", SUBSEP: "subsep" };
const SPECIAL_VALUES: Readonly<Record<string, string>> = {
  NF: "record.count()",
  RSTART: "variables.RSTART",
  RLENGTH: "variables.RLENGTH",
};

export class Expressions {
  readonly module: Module;

  constructor(readonly unit: Unit) {
    this.module = unit.module;
  }

  typeOf(node: Operand): ValueType {
    if (node.kind !== "code") return this.module.types.of(node);
    return node.form === "value" ? ANY : node.form === "string" ? STRING : NUMBER;
  }

  isPure(node: Operand): boolean {
    return node.kind === "code" || this.module.effects.isPure(node);
  }

  /** The name of the BufferedVariable that holds a variable, if one does. */
  bufferOf(node: Operand): string | undefined {
    return node.kind === "variable" ? this.module.buffered.get(this.module.program.bindingOf(node)) : undefined;
  }

  /**
   * For a text that lies in a buffer, as that of a field or a BufferedVariable does: the FieldReads that reach it, and
   * its number there.
   */
  range(node: Operand): { reads: string; field: string } | undefined {
    if (node.kind === "field") return { reads: "reads", field: this.fieldNumber(node) };
    const buffered = this.bufferOf(node);
    return buffered === undefined ? undefined : { reads: `${buffered}.reads`, field: "0" };
  }

  isKept(node: Operand): boolean {
    return node.kind === "code" || (this.module.demands.of(node) & KEPT) !== 0;
  }

  /** Evaluates `node` into a temporary, by a step that it adds to `steps`. */
  hold(node: Operand, steps: string[]): Code {
    const { form, js } = this.natural(node);
    if (node.kind === "number" || node.kind === "string") return code(form, js);
    const temporary = this.unit.temporary();
    steps.push(`${temporary} = ${js}`);
    return code(form, temporary);
  }

  number(node: Operand): string {
    return this.as(node, "number").js;
  }

  text(node: Operand): string {
    return this.as(node, "string").js;
  }

  truth(node: Operand): string {
    return this.as(node, "boolean").js;
  }

  value(node: Operand): string {
    return this.as(node, "value").js;
  }

  as(node: Operand, form: Form): Code {
    if (form !== "value") {
      if (node.kind === "conditional") return this.conditional(node, form);
      const range = form === "boolean" ? undefined : this.range(node);
      if (range)
        return code(
          form,
          `${range.reads}.${form === "number" ? "number" : this.isKept(node) ? "text" : "peek"}(${range.field})`,
        );
      if (node.kind === "variable") return this.variableAs(node, form);
    }
    return convert(this.natural(node), form);
  }

  /** The uninitialized value converts as 0 and "" do, but for the text of 0. */
  private variableAs(node: Ast.Variable, wanted: Form): Code {
    const binding = this.module.program.bindingOf(node);
    if (binding.special && wanted === "string" && node.name in SPECIAL_TEXTS)
      return code(wanted, `variables.${SPECIAL_TEXTS[node.name]}`);
    if (binding.special || binding.kind === "dynamic" || this.bufferOf(node))
      return convert(this.variable(node), wanted);
    const { form, name } = this.unit.storageOf(binding);
    return convert(form === "number" && wanted === "string" ? this.variable(node) : code(form, name), wanted);
  }

  private variable(node: Ast.Variable): Code {
    const binding = this.module.program.bindingOf(node);
    if (binding.special && binding.kind === "scalar") {
      const name = this.module.program.specialNameOf(node);
      if (this.typeOf(node) !== NUMBER) return code("value", SPECIAL_VALUES[name] ?? `variables.get(${literal(name)})`);
      return code(
        "number",
        node.name === "NF" ? "fields.count()" : `${node.name.endsWith("NR") ? "input" : "variables"}.${node.name}`,
      );
    }
    if (this.bufferOf(node)) return code("value", `${this.bufferOf(node)}.value(${!this.isKept(node)})`);
    const { form, name, flag } = this.unit.storageOf(binding);
    if (binding.kind === "dynamic")
      return grouped(form, `${name} = kinds.scalar(${name}, ${literal(node.name)}, ${node.span.start})`);
    return flag && this.typeOf(node) & UNINITIALIZED
      ? grouped("value", `${flag} ? ${name} : undefined`)
      : code(form, name);
  }

  fieldNumber({ index, span }: Ast.Field): string {
    if (index.kind === "number" && index.value < 2 ** 30 - 1) return `${Math.trunc(index.value)}`;
    if (index.kind === "variable" && index.name === "NF") return "fields.count()";
    return `fieldNumber(${this.number(index)}, ${span.start})`;
  }

  /** A string constant is compiled when first used, since it is an error only if it is reached. */
  regex(node: Ast.Expression): string {
    if (node.kind === "regex") return this.module.regex(node);
    if (node.kind === "string") return this.module.once("regex", `runtime.regex(${this.text(node)})`);
    if (this.module.mayFold) return `runtime.regex(${this.text(node)})`;
    // The constant pieces go into the cache of this place, which is asked with the others.
    const texts = [""];
    const variables: string[] = [];
    for (const part of node.kind === "concatenation" ? node.parts : [node]) {
      if (part.kind === "string") texts[variables.length] += part.value;
      else texts[variables.push(this.text(part))] = "";
    }
    const cache = this.module.declare(
      "const",
      "pattern",
      `new PatternCache(runtime, [${texts.map(literal).join(", ")}])`,
    );
    return variables.length === 1 ? `${cache}.ofPart(${variables[0]})` : `${cache}.ofParts([${variables.join(", ")}])`;
  }

  /** The translation in whichever form costs least. */
  natural(node: Operand): Code {
    if (node.kind === "code") return node;
    const translated = this.translate(node);
    const search = this.module.searches.of(node);
    if (!search) return translated;
    const { sought, isRegex, anyCase } = search;
    const passes = `${this.module.prefilterFor(node, anyCase)}.passes(${isRegex ? this.regex(sought) : this.text(sought)})`;
    if (translated.form === "number") return grouped("number", `${passes} ? ${translated.js} : 0`);
    return grouped("boolean", isNegated(node) ? `!${passes} || ${translated.js}` : `${passes} && ${translated.js}`);
  }

  private translate(node: Ast.Expression): Code {
    switch (node.kind) {
      case "number":
        return code("number", `${node.value}`);
      case "string":
        return code("string", literal(node.value));
      case "regex":
        return code("boolean", `reads.search(0, ${this.regex(node)})`);
      case "variable":
        return this.variable(node);
      case "field":
        if (this.typeOf(node) === STRING) return this.as(node, "string");
        return code("value", `record.value(${this.fieldNumber(node)}${this.isKept(node) ? "" : ", true"})`);
      case "element":
        return element(this, node);
      case "membership":
        return membership(this, node);
      case "unary":
        if (node.operator === "!") return code("boolean", `!${this.truth(node.operand)}`);
        return node.operator === "-"
          ? grouped("number", `-${this.number(node.operand)}`)
          : this.as(node.operand, "number");
      case "arithmetic": {
        const constant = constantOf(node);
        return constant === undefined ? this.chain(node) : numberLiteral(constant);
      }
      case "concatenation":
        return grouped("string", node.parts.map((part) => this.text(part)).join(" + "));
      case "comparison":
        return comparison(this, node);
      case "match":
        return code("boolean", (node.negated ? "!" : "") + this.match(node));
      case "logical":
        return grouped("boolean", node.operands.map((operand) => this.truth(operand)).join(` ${node.operator} `));
      case "conditional":
        return this.conditional(node, formOf(this.typeOf(node)));
      case "assignment":
      case "increment": {
        const { steps, result } =
          node.kind === "assignment" ? assignment(this, node, true) : increment(this, node, true);
        return sequence(result.form, [...steps, result.js]);
      }
      case "call":
        return call(this, node);
      case "getline":
        return getline(this, node);
      case "typedRegex":
        return code("value", this.module.constant("typed", `new TypedRegex(${literal(node.pattern)})`));
      case "indirectCall":
        return indirectCall(this, node);
    }
  }

  /** Steps that have the effects of `node`, whose value is not wanted. */
  effects(node: Ast.Expression): string[] {
    // A string by itself would be a directive, such as "use asm".
    if (node.kind === "string") return [];
    if (node.kind === "assignment") return assignment(this, node, false).steps;
    return node.kind === "increment" ? increment(this, node, false).steps : [this.natural(node).bare];
  }

  private conditional(node: Ast.Conditional, form: Form): Code {
    const [whenTrue, whenFalse] = [node.whenTrue, node.whenFalse].map((arm) => this.as(arm, form).js);
    return grouped(form, `${this.truth(node.condition)} ? ${whenTrue} : ${whenFalse}`);
  }

  /** `a + b + c` is written without inner parentheses, of which V8 would take only so many. */
  private chain({ operator, left, right }: Ast.Arithmetic): Code {
    const continues = left.kind === "arithmetic" && "+-".includes(operator) && "+-*".includes(left.operator);
    const first = this.as(left, "number");
    return arithmetic(this.unit, operator, continues ? first.bare : first.js, this.number(right), right);
  }

  private match({ subject, pattern }: Ast.Match): string {
    const range = this.isPure(pattern) && this.range(subject);
    if (range) return `${range.reads}.search(${range.field}, ${this.regex(pattern)})`;
    const builder = this.module.builderFor(subject);
    if (builder) return `${builder}.search(${this.text(subject)}, ${this.regex(pattern)})`;
    if (pattern.kind === "regex" && !this.module.mayFold) return `${this.regex(pattern)}.test(${this.text(subject)})`;
    const steps: string[] = [];
    const text = this.hold(code("string", this.text(subject)), steps);
    return sequence("boolean", [...steps, `${this.regex(pattern)}.test(${text.js})`]).js;
  }
}

export function formOf(type: ValueType): Exclude<Form, "boolean"> {
  return isWithin(type, NUMBER) ? "number" : type === STRING ? "string" : "value";
}
