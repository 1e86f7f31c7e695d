/** The shadows of what the built-in functions give and assign. */
import type { Builtin } from "../../analysis/builtins.ts";
import type { CheckedProgram } from "../../analysis/program.ts";
import type { AwkArray } from "../../runtime/arrays/array.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Assignments } from "./assignments.ts";
import type { Memory } from "./memory.ts";
import { markOfResult, type LoopOrder } from "./order.ts";
import { Pieces } from "./pieces.ts";
import type { Place, Places } from "./places.ts";
import type { RecordTracer } from "./record.ts";
import { appended, findScans, scanned } from "./scans.ts";
import { traced, UNKNOWN, type Traced } from "./shadows.ts";
import type { StreamTracer } from "./streams.ts";
import type { Tracer } from "./tracer.ts";
import { usesOfArguments } from "./variations/formats.ts";

export interface CallContext {
  readonly program: CheckedProgram;
  readonly runtime: Runtime;
  readonly tracer: Tracer;
  readonly memory: Memory;
  readonly order: LoopOrder;
  readonly places: Places;
  readonly record: RecordTracer;
  readonly streams: StreamTracer;
  readonly assignments: Assignments;
}

/** A call that the evaluator has made. */
export interface Call {
  readonly node: Ast.Call;
  /** One for each argument, converted as the function takes it. An array and a target have no value. */
  readonly operands: readonly Traced[];
  readonly place: Place | undefined;
  readonly array: AwkArray | undefined;
  readonly result: Value;
}

export class CallTracer {
  private isSeeded = false;
  private readonly scans: ReadonlyMap<Ast.Call, Ast.Variable>;

  constructor(private readonly context: CallContext) {
    this.scans = findScans(context.program);
  }

  trace({ name }: Builtin, call: Call): Traced {
    const { tracer, streams, memory, program } = this.context;
    const { node, operands, array, result } = call;
    const text = operands[0]?.value as string | undefined;
    switch (name) {
      case "atan2":
      case "cos":
      case "sin":
      case "exp":
      case "log":
      case "sqrt":
      case "int":
      case "index":
      case "tolower":
      case "toupper":
        return tracer.derive(node, name, operands, result);
      case "substr": {
        const own = tracer.derive(node, name, operands, result);
        const counter = own.shadows.length > 0 ? this.scans.get(node) : undefined;
        return counter ? scanned(own, memory.variable(program.bindingOf(counter))) : own;
      }
      case "length":
        return this.length(call);
      case "sprintf":
        return tracer.derive(node, name, this.formatOperands(node.args, operands), result);
      case "match":
        return this.match(call);
      case "sub":
      case "gsub":
        return this.substitute(name, call);
      case "split":
        return this.split(call);
      case "rand":
        return tracer.parted("randomSequence", node, traced(result), UNKNOWN);
      case "srand": {
        const wasSeeded = this.isSeeded;
        this.isSeeded = true;
        return wasSeeded ? traced(result) : tracer.parted("firstSeed", node, traced(result), UNKNOWN);
      }
    }
    // The rest act on the world, or are gawk's.
    for (const operand of operands) tracer.findings.reportShadows(operand);
    if (array) memory.forget(array);
    if (name === "close") return streams.close(node, text as string, result);
    if (name === "fflush") return streams.fflush(node, text, result);
    if (name === "system") return streams.system(node, operands[0], result);
    return traced(result, undefined, markOfResult(operands, false));
  }

  /** A format and its arguments, each converted as the format takes it. */
  formatOperands(nodes: readonly Ast.Expression[], operands: readonly Traced[]): Traced[] {
    const { tracer } = this.context;
    const format = tracer.convert(nodes[0], "text", operands[0]);
    if (format.value === "%s" && operands.length > 1)
      return [format, appended(tracer.convert(nodes[1], "text", operands[1]))];
    const uses = usesOfArguments.get(format.value as string);
    return operands.map((operand, i) => {
      const letter = uses[i - 1]?.letter;
      if (i === 0 || i > uses.length || letter === "c") return i === 0 ? format : operand;
      return tracer.convert(nodes[i], letter === "s" ? "text" : "number", operand);
    });
  }

  private length({ node, operands, array, result }: Call): Traced {
    const { tracer, program, assignments } = this.context;
    const [argument] = program.argumentsOf(node);
    if (!array) return tracer.derive(node, "length", [tracer.convert(argument, "text", operands[0])], result);
    const own = traced(result);
    if (assignments.looksAtTarget.has(node)) return tracer.parted("elementBeforeValue", node, own, array.size + 1);
    const binding = argument.kind === "variable" ? program.bindingOf(argument) : undefined;
    const isPassed = binding?.owner !== undefined && binding.index < this.context.memory.argumentCount;
    return isPassed ? tracer.parted("arrayParameterLength", node, own, 0) : own;
  }

  private match({ node, operands: [text, pattern], result }: Call): Traced {
    const { tracer, program, runtime, places, memory } = this.context;
    const start = tracer.derive(node, "match", [pattern, text], result);
    const assign = (name: string, own: () => Traced): void => {
      const binding = program.globals.get(name);
      if (binding?.uses.length) places.writeCell(memory.variable(binding), own());
    };
    places.hasMatched = true;
    assign("RSTART", () => start);
    assign("RLENGTH", () => tracer.derive(node, "RLENGTH", [pattern, text], runtime.variables.RLENGTH));
    return start;
  }

  private substitute(name: "sub" | "gsub", { node, operands: [pattern, replacement], place, result }: Call): Traced {
    const { tracer, places, record } = this.context;
    if (!place?.before) return traced(result);
    const { before, isWritten } = place;
    const text = tracer.convert(place.node, "text", before);
    const operands = [pattern, text, replacement];
    const after = tracer.derive(node, name, operands, isWritten ? place.after : text.value);
    const isField = place.node.kind === "field";
    if (isWritten) places.write(place, after);
    else if (isField) {
      tracer.findings.reportShadows({
        shadows: after.shadows.filter(({ world }) => !text.shadows.some((shadow) => shadow.world === world)),
      });
      if (place.index?.value !== 0) record.keepField(node, place.index?.value as number);
    } else {
      const kept = traced(before.value, after.shadows, before.order);
      places.write(place, tracer.parted("assignedWithoutMatch", node, kept, text.value));
    }
    return tracer.derive(node, `${name} count`, operands, result);
  }

  private split({ node, operands: [text, , separator], array, result }: Call): Traced {
    const { tracer, runtime, memory, places, record, order } = this.context;
    const pieces = array as AwkArray;
    memory.forget(pieces);
    const isByRows = !separator && runtime.settings.csv !== undefined;
    const operands = [separator ?? traced(runtime.separators.fs, record.separatorShadows), text];
    const shadows = tracer.alternatives(node, "split", isByRows ? operands.with(0, traced(",")) : operands);
    const mark = markOfResult(operands, false);
    if (shadows.length === 0 && !mark) return traced(result);
    const others = new Pieces(shadows, runtime.values);
    for (let i = 1; i <= (result as number); i++) {
      const value = pieces.get(i) as Value;
      const own = traced(value, others.shadowsOfPiece(i, value), mark && order.markOfPiece(mark));
      if (own.shadows.length > 0 || mark) places.writeCell(memory.element(pieces, `${i}`), own);
    }
    return traced(result, others.shadowsOfCount(result as number));
  }
}
