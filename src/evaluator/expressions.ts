/** The meaning of expressions, to be read beside "Expressions in awk". Operands are evaluated from left to right. */
import { argumentKind, PASSED_AS, type ArgumentKind } from "../analysis/builtins.ts";
import type { Binding, CheckedProgram, UserFunction } from "../analysis/program.ts";
import type { Regex } from "../regex/regex.ts";
import { divide, fieldNumber, modulo, power } from "../runtime/values/arithmetic.ts";
import type { AwkArray, ValueOrArray } from "../runtime/arrays/array.ts";
import type { Target } from "../runtime/builtins/builtins.ts";
import { NoRecord } from "../runtime/io/getline.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { isTrue, TypedRegex, UNASSIGNED, type Value } from "../runtime/values/value.ts";
import type * as Ast from "../syntax/ast.ts";
import { arrayNameOf, isLvalue, placeOfElement } from "../syntax/walk.ts";

export const ARITHMETIC: Record<Ast.ArithmeticOperator, (left: number, right: number, at: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": divide,
  "%": modulo,
  "^": power,
};

export abstract class ExpressionEvaluator {
  protected readonly globals: ValueOrArray[];
  /** The parameters of the function being run. */
  protected frame: ValueOrArray[] = [];

  constructor(
    protected readonly program: CheckedProgram,
    protected readonly runtime: Runtime,
  ) {
    this.globals = Array.from(program.globals.values(), (binding) => this.initial(binding));
  }

  protected abstract invoke(callee: UserFunction, args: ValueOrArray[]): Value;

  protected initial({ name, kind, special, uses }: Binding): ValueOrArray {
    if (kind === "dynamic") return this.runtime.kinds.untyped();
    if (kind !== "array" || uses.length === 0) return undefined;
    return special ? this.runtime.variables.array(name) : this.runtime.newArray();
  }

  protected number(node: Ast.Expression): number {
    return this.runtime.values.toNumber(this.evaluate(node));
  }

  protected text(node: Ast.Expression): string {
    return this.runtime.values.toText(this.evaluate(node));
  }

  protected truth(node: Ast.Expression): boolean {
    return isTrue(this.evaluate(node));
  }

  /** Where a regex is expected, a constant stands for itself and any other value is read as one. */
  protected regex(node: Ast.Expression): Regex {
    return this.runtime.regex(node.kind === "regex" ? node.pattern : this.text(node));
  }

  protected held(variable: Ast.Variable): ValueOrArray {
    const { kind, special, owner, index } = this.program.bindingOf(variable);
    if (special && kind === "scalar") return this.runtime.variables.get(this.program.specialNameOf(variable));
    return (owner ? this.frame : this.globals)[index];
  }

  /**
   * Evaluates what leads to an array. The result finds that array, and creates any subarray on the way unless told not
   * to.
   */
  protected array({ array, path = [] }: Ast.ArrayName): (create?: boolean) => AwkArray {
    const { kinds } = this.runtime;
    const subscripts = path.map((parts) => this.subscript(parts));
    return (create = true) =>
      subscripts.reduce(
        (outer, subscript) => kinds.subarrayIfAny(outer, outer.slot(subscript, create), ...placeOfElement(array)),
        kinds.array(this.held(array), array.name, array.span.start),
      );
  }

  /** Evaluates the subscripts of an element. The result finds or creates it. */
  private element(node: Ast.Element): () => [array: AwkArray, slot: number] {
    const find = this.array(node);
    const subscript = this.subscript(node.subscripts);
    return () => {
      const array = find();
      return [array, array.slot(subscript, true)];
    };
  }

  protected subscript(parts: readonly Ast.Expression[]): string {
    return parts.reduce(
      (joined, part, i) => joined + (i > 0 ? this.runtime.variables.subsep : "") + this.text(part),
      "",
    );
  }

  /** Evaluates the subscripts or the field number of an lvalue, once. */
  protected target(node: Ast.Lvalue): Target {
    const { record, variables, kinds, heap } = this.runtime;
    if (node.kind === "field") {
      const field = fieldNumber(this.number(node.index), node.span.start);
      return { get: () => record.value(field), set: (value) => record.assign(field, value), isField: true };
    }
    if (node.kind === "element") {
      const find = this.element(node);
      const place = (): [ValueOrArray[], number] => {
        const [array, slot] = find();
        return [array.values, kinds.scalarSlot(array, slot, ...placeOfElement(node.array))];
      };
      const empty = this.program.callsTypeof ? UNASSIGNED : undefined;
      return {
        get: () => Reflect.get(...place()) as Value,
        set: (value) => Reflect.set(...place(), heap.keep(value ?? empty)),
      };
    }
    const { name, special, owner, index } = this.program.bindingOf(node);
    if (special) return { get: () => this.held(node) as Value, set: (value) => variables.set(name, value) };
    const home = owner ? this.frame : this.globals;
    return {
      get: () => (home[index] = kinds.scalar(home[index], name, node.span.start)),
      set: (value) =>
        (home[index] = kinds.replacing(owner ? heap.count(value) : value, home[index], name, node.span.start)),
    };
  }

  protected evaluate(node: Ast.Expression): Value {
    const { runtime } = this;
    switch (node.kind) {
      case "number":
      case "string":
        return node.value;
      case "regex":
        return Number(this.regex(node).test(runtime.values.toText(runtime.record.value(0))));
      case "variable":
      case "element":
      case "field":
        return this.target(node).get();
      case "unary":
        if (node.operator === "!") return Number(!this.truth(node.operand));
        return node.operator === "-" ? -this.number(node.operand) : this.number(node.operand);
      case "arithmetic":
        return ARITHMETIC[node.operator](this.number(node.left), this.number(node.right), node.right.span.start);
      case "concatenation":
        return node.parts.reduce((joined, part) => runtime.longStrings.append(joined, this.text(part)), "");
      case "comparison":
        return Number(this.compare(node.operator, this.evaluate(node.left), this.evaluate(node.right)));
      case "match": {
        const subject = this.text(node.subject);
        return Number(this.regex(node.pattern).test(subject) !== node.negated);
      }
      case "membership": {
        const find = this.array(node);
        const subscript = this.subscript(node.subscripts);
        return Number(find().slot(subscript, false) >= 0);
      }
      case "logical":
        return Number(node.operands[node.operator === "&&" ? "every" : "some"]((operand) => this.truth(operand)));
      case "conditional":
        return this.evaluate(this.truth(node.condition) ? node.whenTrue : node.whenFalse);
      case "assignment":
        return this.assignment(node);
      case "increment": {
        const target = this.target(node.target);
        const before = runtime.values.toNumber(target.get());
        const after = node.operator === "++" ? before + 1 : before - 1;
        target.set(after);
        return node.prefix ? after : before;
      }
      case "call":
        return this.call(node);
      case "getline":
        return this.getline(node);
      case "typedRegex":
        return new TypedRegex(node.pattern);
      case "indirectCall": {
        const name = this.text(node.variable);
        const args = node.args.map((argument) => this.valueOrArray(argument));
        return runtime.namedCalls.call(name, args, node.span.start);
      }
    }
  }

  protected compare(operator: Ast.CompareOperator, left: Value, right: Value): boolean {
    const { values } = this.runtime;
    if (operator === "==" || operator === "!=") return values.equal(left, right) === (operator === "==");
    const order = values.compare(left, right);
    return operator === "<" ? order < 0 : operator === "<=" ? order <= 0 : operator === ">" ? order > 0 : order >= 0;
  }

  protected calculate(operator: Ast.ArithmeticOperator, left: Value, right: Value, at: number): Value {
    const { values } = this.runtime;
    return ARITHMETIC[operator](values.toNumber(left), values.toNumber(right), at);
  }

  /** The subscripts come first, or in gawk the right side does. Only after both is the target read or created. */
  private assignment(node: Ast.Assignment): Value {
    const early = this.program.dialect.valueBeforeSubscript ? undefined : this.target(node.target);
    let value = this.evaluate(node.value);
    const target = early ?? this.target(node.target);
    if (node.operator) value = this.calculate(node.operator, target.get(), value, node.value.span.start);
    target.set(value);
    return value;
  }

  private getline({ source, target: lvalue }: Ast.Getline): number {
    const { getline } = this.runtime;
    const name = source && this.text(source.name);
    if (!lvalue) return getline.record(source?.from, name);
    const target = this.target(lvalue);
    if (lvalue.kind === "element" && this.program.dialect.getlineCreatesElement) target.get();
    const value = getline.value(source?.from, name);
    if (value instanceof NoRecord) return value.status;
    target.set(value);
    return 1;
  }

  private call(node: Ast.Call): Value {
    const { runtime, program } = this;
    const callee = program.calleeOf(node);
    switch (callee.kind) {
      case "user":
        return this.invoke(
          callee,
          node.args.map((argument, i) => this.passed(argument, callee.parameters[i]?.kind ?? "either")),
        );
      case "host":
        return runtime.callHost(
          node.name,
          node.args.map((argument) => this.evaluate(argument)),
        );
      case "undefined":
        return runtime.undefinedFunction(node.name, node.span.start);
      case "builtin": {
        const args = program
          .argumentsOf(node)
          .map((argument, i) => this.argument(argument, argumentKind(callee.builtin, i)));
        return runtime.callBuiltin(callee.builtin, args);
      }
    }
  }

  /** The argument for a parameter of a user-defined function. */
  private passed(node: Ast.Expression, kind: Binding["kind"]): ValueOrArray {
    const passed = this.argument(node, PASSED_AS[kind]) as ValueOrArray;
    if (node.kind === "field") this.runtime.heap.count(passed);
    return kind === "dynamic" ? this.runtime.kinds.argument(passed) : passed;
  }

  private valueOrArray(node: Ast.Expression): ValueOrArray {
    if (node.kind === "element" && this.program.nests) return this.runtime.kinds.element(...this.element(node)());
    return node.kind === "variable" ? this.held(node) : this.evaluate(node);
  }

  protected argument(node: Ast.Expression, kind: ArgumentKind | undefined): unknown {
    switch (kind) {
      case "number":
        return this.number(node);
      case "string":
        return this.text(node);
      case "regex":
        return this.regex(node);
      case "separator":
        return this.runtime.separators.splitterFor(
          node.kind === "regex" ? this.regex(node) : this.runtime.values.toSeparator(this.evaluate(node)),
        );
      case "value":
        return this.evaluate(node);
      case "array":
        return this.array(arrayNameOf(node))();
      case "target":
        return isLvalue(node) ? this.target(node) : { get: () => this.evaluate(node), set: () => {} };
      default:
        return this.valueOrArray(node);
    }
  }
}
