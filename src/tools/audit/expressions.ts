/** The shadows and the mark of each kind of expression, from those of its operands. */
import type { AwkArray } from "../../runtime/arrays/array.ts";
import { TypedRegex, type Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { ESCAPE, isKnownEscape, unescape } from "../../syntax/escapes.ts";
import { wholeRecord } from "../../analysis/program.ts";
import { CallTracer, type CallContext } from "./calls.ts";
import type { Place } from "./places.ts";
import { appended, stepped } from "./scans.ts";
import { traced, UNKNOWN, type Traced } from "./shadows.ts";

/** What the evaluator has done for one expression or statement. */
export class Step {
  /** The values of the expressions directly below it, in the order of evaluation. Conditions are left out. */
  readonly operands: Traced[] = [];
  /** Its lvalue. */
  place: Place | undefined = undefined;
  /** The array that it names, and the last subscript. */
  array: AwkArray | undefined = undefined;
  subscript: Traced | undefined = undefined;

  constructor(
    readonly node: Ast.Node,
    readonly writesBefore: number,
  ) {}
}

/** The text of a string constant to an awk that keeps the backslash of an escape that it does not know. */
export function withBackslashesKept(written: string): string {
  return unescape(written.replace(ESCAPE, (escape, body: string) => (isKnownEscape(body) ? escape : `\\${escape}`)));
}

const isConstant = ({ kind }: Ast.Expression): boolean => kind === "number" || kind === "string";

/** Every awk compares two of these alike. */
const isPlainNumber = ({ value, shadows }: Traced): boolean =>
  typeof value === "number" && !Number.isNaN(value) && shadows.length === 0;

export class ExpressionTracer {
  readonly calls: CallTracer;
  isInEnd = false;
  /** What the function that was called last has returned. */
  returned = traced(undefined);
  private readonly constants = new Map<
    Ast.Node,
    { readonly own: Traced; readonly kept: Value; readonly hasNul: boolean }
  >();

  constructor(private readonly context: CallContext) {
    this.calls = new CallTracer(context);
  }

  constant(node: Ast.NumberConstant | Ast.StringConstant): Traced {
    if (node.kind === "number") return traced(node.value);
    const { tracer } = this.context;
    let known = this.constants.get(node);
    if (!known) {
      const written = /"([^]*)"/.exec(tracer.findings.source.slice(node.span))?.[1] ?? "";
      const isAsWritten = unescape(written) === node.value;
      known = {
        own: traced(node.value),
        kept: isAsWritten ? withBackslashesKept(written) : node.value,
        hasNul: node.value.includes("\0"),
      };
      this.constants.set(node, known);
    }
    if (known.hasNul) return tracer.parted("nulByte", node, known.own, node.value.slice(0, node.value.indexOf("\0")));
    return known.kept === node.value ? known.own : tracer.parted("keptBackslash", node, known.own, known.kept);
  }

  trace(node: Ast.Expression, step: Step, value: Value): Traced {
    const { tracer, runtime, record, places, assignments } = this.context;
    const { operands, place } = step;
    switch (node.kind) {
      case "element":
      case "field":
        return place?.before as Traced;
      case "regex": {
        const whole = wholeRecord(node.span);
        const text = tracer.convert(whole, "text", record.field(whole, 0, runtime.record.value(0)));
        return tracer.derive(node, "~", [traced(new TypedRegex(node.pattern)), text], value);
      }
      case "unary":
        if (node.operator === "!") return traced(value);
        return node.operator === "-" ? tracer.derive(node, "negate", operands, value) : operands[0];
      case "arithmetic":
        return tracer.derive(node, node.operator, operands, value);
      case "concatenation":
        if (operands.length === 2) operands[1] = appended(operands[1]);
        return this.checkLateRead(node.parts[0], step, tracer.derive(node, "join", operands, value));
      case "comparison":
        return this.checkLateRead(node.left, step, this.comparison(node, operands, value));
      case "match":
        return tracer.derive(node, node.negated ? "!~" : "~", [operands[1], operands[0]], value);
      case "membership":
        places.lookUp(step.array as AwkArray, step.subscript as Traced);
        return assignments.looksAtTarget.has(node)
          ? tracer.parted("elementBeforeValue", node, traced(value), 1)
          : traced(value);
      case "conditional":
        return operands[0];
      case "assignment":
        return this.assignment(node, step, value);
      case "increment":
        return this.increment(node, place as Place, value);
      case "call":
        return this.call(node, step, value);
      case "getline":
        return this.getline(node, step, value as number);
      default:
        for (const operand of operands) tracer.findings.reportShadows(operand);
        return traced(value);
    }
  }

  private comparison(node: Ast.Comparison, operands: readonly Traced[], value: Value): Traced {
    const { tracer, order } = this.context;
    const [left, right] = operands;
    if ((left.order || right.order) && !isConstant(node.left) && !isConstant(node.right))
      order.compare(left, right, node.operator !== "==" && node.operator !== "!=");
    if (isPlainNumber(left) && isPlainNumber(right)) return traced(value);
    return traced(value, tracer.derive(node, node.operator, operands, value).shadows);
  }

  private isWrittenSince(node: Ast.Expression, writes: number): boolean {
    const { memory, program } = this.context;
    return (
      memory.writes > writes && node.kind === "variable" && memory.variable(program.bindingOf(node)).writtenAt > writes
    );
  }

  /** As in `s f()`, where `f` assigns `s`. */
  private checkLateRead(first: Ast.Expression, { writesBefore }: Step, own: Traced): Traced {
    return this.isWrittenSince(first, writesBefore) ? this.context.tracer.parted("lateRead", first, own, UNKNOWN) : own;
  }

  private assignment(node: Ast.Assignment, step: Step, value: Value): Traced {
    const { tracer, places, assignments } = this.context;
    const place = step.place as Place;
    const changedIndex = assignments.indexes
      .get(node)
      ?.find(({ variable, isInValue }) => this.isWrittenSince(variable, (isInValue ? step : place).writesBefore));
    if (changedIndex) {
      const subject = (): string =>
        `${tracer.findings.textOf(node)} both changes and uses ${changedIndex.variable.name}`;
      tracer.findings.report("valueBeforeSubscript", node.span, subject);
    }
    let own: Traced;
    if (node.operator) {
      const old = tracer.convert(node.target, "number", place.before as Traced);
      own = tracer.derive(node, node.operator, [old, tracer.convert(node.value, "number", step.operands[0])], value);
      own = this.checkLateRead(node.target, step, own);
    } else own = tracer.convert(node.value, "copy", step.operands[0]);
    return traced(value, own.shadows, places.write(place, own, assignments.sums.has(node)));
  }

  private increment(node: Ast.Increment, place: Place, value: Value): Traced {
    const { tracer, places, memory, program } = this.context;
    const before = tracer.convert(node.target, "number", place.before as Traced);
    let after = tracer.derive(node, node.operator === "++" ? "+" : "-", [before, traced(1)], place.after);
    if (node.target.kind === "variable") after = stepped(after, memory.variable(program.bindingOf(node.target)));
    return traced(value, (node.prefix ? after : before).shadows, places.write(place, after, true));
  }

  private call(node: Ast.Call, { operands, place, array }: Step, result: Value): Traced {
    const { program, tracer } = this.context;
    const callee = program.calleeOf(node);
    if (callee.kind === "builtin") return this.calls.trace(callee.builtin, { node, operands, place, array, result });
    if (callee.kind === "user") return this.returned;
    for (const operand of operands) tracer.findings.reportShadows(operand);
    return traced(result);
  }

  private getline(node: Ast.Getline, { operands: [name], place }: Step, status: number): Traced {
    const { tracer, record, places, streams } = this.context;
    if (name) tracer.findings.reportShadows(name);
    if (status > 0) {
      record.checkSeparator();
      if (place) places.write(place, traced(place.after));
      else if (node.source) record.load();
      else record.loadFromMainInput();
    } else if (!place) record.findNoRecord();
    return streams.getline(node, name?.value as string, status, this.isInEnd);
  }
}
