/** Reading and writing variables, elements and fields, with their shadows and marks. */
import type { CheckedProgram } from "../../analysis/program.ts";
import type { AwkArray } from "../../runtime/arrays/array.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { NumericString, type Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { isWholeRecord } from "../../syntax/walk.ts";
import { show } from "./findings.ts";
import type { Cell, Memory } from "./memory.ts";
import type { OrderMark } from "./marks.ts";
import type { LoopOrder } from "./order.ts";
import type { RecordTracer } from "./record.ts";
import { isSame, traced, UNKNOWN, type Traced } from "./shadows.ts";
import type { Tracer } from "./tracer.ts";

/** An lvalue whose subscripts have been evaluated, and what the evaluator has done with it. */
export class Place {
  /** What was read, if anything. */
  before: Traced | undefined = undefined;
  isWritten = false;
  after: Value = undefined;
  /** For an element, once it has been read or written. */
  array: AwkArray | undefined = undefined;

  /** `index` is the subscript of an element or the number of a field. */
  constructor(
    readonly node: Ast.Lvalue,
    readonly index: Traced | undefined,
    readonly writesBefore: number,
  ) {}
}

const isNumeral = (value: Value): boolean =>
  typeof value === "string" && value.length < 20 && /^ *[-+]?(?:\d+\.?\d*|\.\d+)(?:e\d+)? *$/.test(value);

export class Places {
  /** match() has been called, so RSTART and RLENGTH are specified. */
  hasMatched = false;
  /** For each string of digits that has been read, how to get the cell that it was read from. */
  private readonly homesOfNumerals = new WeakMap<Traced, () => Cell>();

  constructor(
    private readonly program: CheckedProgram,
    private readonly runtime: Runtime,
    private readonly tracer: Tracer,
    private readonly memory: Memory,
    private readonly order: LoopOrder,
    private readonly record: RecordTracer,
  ) {
    tracer.onUseAsNumber = (node, operand) => this.noteUseAsNumber(node, operand);
  }

  /** One True Awk keeps the number with the variable or the element, which from then on is a numeric string. */
  private noteUseAsNumber(node: Ast.Node, operand: Traced): void {
    const cell = this.homesOfNumerals.get(operand)?.();
    const text = operand.value as string;
    if (!cell) return;
    const own = traced(text, cell.value === text ? cell.shadows : undefined);
    cell.value = text;
    cell.shadows = this.tracer.parted("stringUsedAsNumber", node, own, new NumericString(text, Number(text))).shadows;
  }

  read(place: Place, value: Value): Traced {
    const { node, index, array } = place;
    if (node.kind === "variable") return this.readVariable(node, value);
    if (node.kind === "field") return this.record.field(node, Math.trunc(index?.value as number), value);
    const subscript = index?.value as string;
    const own = this.readCell(this.lookUp(array as AwkArray, index as Traced), value, true);
    if (subscript === "0" && array === this.runtime.operands.ARGV)
      return this.tracer.parted("commandName", node, own, UNKNOWN);
    // What a member looks up stands for that member.
    const result = own.order || !index?.order ? own : traced(value, own.shadows, index.order);
    if (isNumeral(value)) this.homesOfNumerals.set(result, () => this.memory.element(array as AwkArray, subscript));
    return result;
  }

  /** The program looks for an element. Another awk may look for another, or have it under another subscript. */
  lookUp(array: AwkArray, subscript: Traced): Cell | undefined {
    const { findings } = this.tracer;
    const cell = this.memory.elementIfAny(array, subscript.value as string);
    findings.reportShadows(subscript);
    if (cell) findings.reportShadows({ shadows: cell.subscriptShadows });
    return cell;
  }

  readVariable(node: Ast.Variable, value: Value): Traced {
    const binding = this.program.bindingOf(node);
    const cell = this.memory.variable(binding);
    const own = this.readCell(cell, value, false);
    if (isNumeral(value)) this.homesOfNumerals.set(own, () => cell);
    if (!binding.special) return own;
    const { tracer, runtime } = this;
    if (node.name === "NF") return this.record.count(node, value);
    if ((node.name === "RSTART" || node.name === "RLENGTH") && !this.hasMatched && value === 0)
      return tracer.parted("startBeforeMatch", node, own, undefined);
    const isUnnamedInput = node.name === "FILENAME" && value === "-" && runtime.operands.current === 0;
    return isUnnamedInput ? tracer.parted("nameOfStandardInput", node, own, "") : own;
  }

  private readCell(cell: Cell | undefined, value: Value, isElement: boolean): Traced {
    if (cell === undefined || !isSame(cell.value, value)) return traced(value);
    return traced(value, cell.shadows, this.order.read(cell, isElement));
  }

  /** With `isSum` the value was made by adding to the old one. Returns the mark of the value as it now stands. */
  write(place: Place, own: Traced, isSum = false): OrderMark | undefined {
    const { node, index, array } = place;
    if (node.kind === "field") return void this.writeField(node, Math.trunc(index?.value as number), own);
    if (node.kind === "variable") return this.writeVariable(node, own, isSum);
    const { value: subscript, shadows: all, order } = index as Traced;
    const shadows = all.length === 0 ? all : all.filter(({ origins }) => origins.length > 0);
    const isOfInterest = own.shadows.length + shadows.length > 0 || own.order !== undefined || this.order.isInLoop;
    if (!isOfInterest) return void this.memory.forget(array as AwkArray, subscript as string);
    const cell = this.memory.element(array as AwkArray, subscript as string);
    cell.subscriptShadows = shadows;
    return this.writeCell(cell, own, isSum, array, order);
  }

  writeVariable(node: Ast.Variable, own: Traced, isSum = false): OrderMark | undefined {
    const binding = this.program.bindingOf(node);
    if (binding.special) this.writeSpecial(node, own);
    return this.writeCell(this.memory.variable(binding), own, isSum);
  }

  writeCell(cell: Cell, own: Traced, isSum = false, array?: AwkArray, subscript?: OrderMark): OrderMark | undefined {
    if (isSum) this.order.add(cell);
    else this.order.write(cell, !isSame(cell.value, own.value), own.order, array, subscript);
    cell.value = own.value;
    cell.shadows = own.shadows;
    cell.skipped = undefined;
    cell.writtenAt = ++this.memory.writes;
    return isSum ? this.order.read(cell, array !== undefined) : own.order;
  }

  /** Fields have no cells. What is put into one is as good as printed. */
  private writeField(node: Ast.Field, index: number, own: Traced): void {
    this.tracer.findings.reportShadows(this.tracer.convert(node, "text", own));
    this.order.expose(own);
    if (index !== 0) return;
    this.record.load();
    const { usual, findings } = this.tracer;
    if (!isWholeRecord(node) || node.index.parenthesized)
      findings.report("computedRecord", node.span, () => `${findings.textOf(node)} is $0`);
    if (typeof own.value === "number" && usual.apply("text", [own.value]) !== usual.apply("output", [own.value]))
      findings.report("numberAsRecord", node.span, () => `$0 is set to the number ${show(own.value)}`);
  }

  private writeSpecial(node: Ast.Variable, own: Traced): void {
    const { name, span } = node;
    const { tracer, record } = this;
    if (name === "RSTART" || name === "RLENGTH") return void (this.hasMatched = true);
    const text = tracer.convert(node, "text", own);
    if (name === "FS" || name === "RS") record.settings[name] = span;
    if (name === "FS") record.separatorShadows = text.shadows;
    // A NUL in RS has a claim of its own.
    else if (name !== "RS" || text.value !== "\0") tracer.findings.reportShadows(text);
    const isUnspecified = name === "NF" || name === "FILENAME" || (name === "ARGC" && (own.value as number) < 1);
    if (isUnspecified) tracer.findings.report("assignedVariable", span, () => `${name} is set to ${show(own.value)}`);
  }

  beforeWrite({ node, index }: Place): void {
    const rebuildsRecord = node.kind === "field" ? index?.value !== 0 : node.kind === "variable" && node.name === "NF";
    if (rebuildsRecord) this.record.beforeRebuild(node);
  }
}
