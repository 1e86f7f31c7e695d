/**
 * The evaluator, observed. Each override has the evaluator do its work unchanged and then tells the tracers of it, so an
 * audited run does just what a plain one does.
 */
import type { ArgumentKind } from "../../analysis/builtins.ts";
import { wholeRecord, type CheckedProgram, type UserFunction } from "../../analysis/program.ts";
import { Evaluator, type Completion } from "../../evaluator/evaluator.ts";
import type { Regex } from "../../regex/regex.ts";
import { AwkArray, type ValueOrArray } from "../../runtime/arrays/array.ts";
import type { Target } from "../../runtime/builtins/builtins.ts";
import { EXIT, RuntimeError } from "../../runtime/errors.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { TypedRegex, type Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { contains } from "../../syntax/walk.ts";
import type { ClaimId } from "../peers/claims.ts";
import { Assignments } from "./assignments.ts";
import { EarlyExits } from "./early-exit.ts";
import { ExpressionTracer, Step } from "./expressions.ts";
import { show, type Findings } from "./findings.ts";
import { ForInTracer } from "./for-in.ts";
import { Cell, Memory } from "./memory.ts";
import { LoopOrder } from "./order.ts";
import { Place, Places } from "./places.ts";
import { RecordTracer } from "./record.ts";
import { traced, type Traced } from "./shadows.ts";
import { StreamTracer } from "./streams.ts";
import { Tracer, type Conversion } from "./tracer.ts";

export interface AuditorOptions {
  readonly findings: Findings;
  readonly isSought: (claim: ClaimId) => boolean;
  /** Where the command line assigns a variable, or else some place in the program. */
  readonly placeOfSetting: (name: string) => Ast.Span;
}

/** The errors at which some other awk goes on. */
const ERRORS: readonly (readonly [message: RegExp, claim: ClaimId])[] = [
  [/^division by zero/, "divisionByZero"],
  [/^the format .* needs \d+ argument/, "missingArgument"],
  [/^invalid regular expression .* is reversed$/, "reversedRange"],
];

const BREAKABLE: readonly Ast.Statement["kind"][] = ["while", "do", "for", "forIn", "switch"];

const NO_VALUE = traced(undefined);

export class Auditor extends Evaluator {
  private readonly tracer: Tracer;
  private readonly memory = new Memory();
  private readonly order: LoopOrder;
  private readonly record: RecordTracer;
  private readonly places: Places;
  private readonly streams: StreamTracer;
  private readonly expressions: ExpressionTracer;
  private readonly startForIn: (node: Ast.ForIn) => ForInTracer;
  /** That of the expression or statement being run. */
  private step = new Step(this.program.ast, 0);
  private forIn: ForInTracer | undefined = undefined;
  private lastJump: Ast.Statement | undefined = undefined;

  constructor(program: CheckedProgram, runtime: Runtime, { findings, isSought, placeOfSetting }: AuditorOptions) {
    super(program, runtime);
    findings.inputPlace = () => runtime.getline.latestPlace();
    const { memory } = this;
    const tracer = (this.tracer = new Tracer(runtime, findings, isSought));
    const order = (this.order = new LoopOrder(findings, runtime.values));
    const record = (this.record = new RecordTracer(runtime, tracer, placeOfSetting));
    const places = (this.places = new Places(program, runtime, tracer, memory, order, record));
    const streams = (this.streams = new StreamTracer(runtime, tracer, order));
    const assignments = new Assignments(program, findings.source);
    const earlyExits = new EarlyExits(program, runtime, (variable) => this.held(variable));
    const context = { program, runtime, tracer, memory, order, record, places, streams, assignments, earlyExits };
    this.expressions = new ExpressionTracer(context);
    this.startForIn = (node) => new ForInTracer(node, context);
  }

  override begin(): void {
    this.watchErrors(() => super.begin());
  }

  override rules(): void {
    this.record.loadFromMainInput();
    this.watchErrors(() => super.rules());
  }

  override end(): void {
    this.expressions.isInEnd = true;
    this.record.stage = "end";
    try {
      this.watchErrors(() => super.end());
    } finally {
      this.streams.finish();
    }
  }

  private watchErrors(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      const start = error.at ?? this.runtime.at;
      const claim = ERRORS.find(([message]) => message.test(error.message))?.[1];
      if (claim) this.tracer.findings.report(claim, { start, end: start + 1 }, () => `${error.message} stops the run`);
      throw error;
    }
  }

  // Expressions. Each adds what it gives to the operands of the step above it.

  protected override evaluate(node: Ast.Expression): Value {
    const outer = this.step;
    if (node.kind === "number" || node.kind === "string") {
      outer.operands.push(this.expressions.constant(node));
      return super.evaluate(node);
    }
    if (node.kind === "variable") {
      const value = super.target(node).get();
      outer.operands.push(this.places.readVariable(node, value));
      return value;
    }
    const step = (this.step = new Step(node, this.memory.writes));
    const value = super.evaluate(node);
    this.step = outer;
    outer.operands.push(this.expressions.trace(node, step, value));
    return value;
  }

  private convertLast(node: Ast.Expression, conversion: Conversion): Traced {
    return this.tracer.convert(node, conversion, this.step.operands.pop() as Traced);
  }

  protected override number(node: Ast.Expression): number {
    const number = super.number(node);
    this.step.operands.push(this.convertLast(node, "number"));
    return number;
  }

  protected override text(node: Ast.Expression): string {
    const text = super.text(node);
    this.step.operands.push(this.convertLast(node, "text"));
    return text;
  }

  /** A branch: the audit cannot follow an awk that takes the other way. */
  protected override truth(node: Ast.Expression): boolean {
    const truth = super.truth(node);
    const operand = this.step.operands.pop() as Traced;
    const isPlain = operand.shadows.length === 0 && (operand.value === 0 || operand.value === 1);
    if (!isPlain) this.tracer.findings.reportShadows(this.tracer.convert(node, "truth", operand));
    return truth;
  }

  protected override regex(node: Ast.Expression): Regex {
    if (node.kind === "regex") this.step.operands.push(traced(new TypedRegex(node.pattern)));
    return super.regex(node);
  }

  protected override subscript(parts: readonly Ast.Expression[]): string {
    const subscript = super.subscript(parts);
    const operands = this.step.operands.splice(-parts.length);
    const shadows = operands.length === 1 ? operands[0].shadows : operands.flatMap((operand) => operand.shadows);
    this.step.subscript = traced(subscript, shadows, operands.find(({ order }) => order)?.order);
    return subscript;
  }

  protected override array(name: Ast.ArrayName): (create?: boolean) => AwkArray {
    const { step } = this;
    const find = super.array(name);
    return (create) => (step.array = find(create));
  }

  protected override target(node: Ast.Lvalue): Target {
    const { step, places, forIn } = this;
    const { get, set } = super.target(node);
    if (node === forIn?.node.variable) return { get, set: (key) => (set(key), this.startRound(forIn, key)) };
    const index = node.kind === "field" ? this.fieldNumber(node) : step.subscript;
    const place = (step.place = new Place(node, index, this.memory.writes));
    return {
      get: () => {
        const value = get();
        place.array = step.array;
        place.before = places.read(place, value);
        return value;
      },
      set: (value) => {
        places.beforeWrite(place);
        set(value);
        place.array = step.array;
        place.isWritten = true;
        place.after = value;
      },
    };
  }

  private fieldNumber(node: Ast.Field): Traced {
    const { findings } = this.tracer;
    const index = this.step.operands.pop() as Traced;
    findings.reportShadows(index);
    if (!Number.isInteger(index.value))
      findings.report("fractionAsIndex", node.span, () => `the number of the field is ${show(index.value)}`);
    if (index.value === 0 && node.index.kind === "variable") {
      const held = this.held(node.index) as Value;
      if (held === undefined || (typeof held === "string" && !/\d/.test(held)))
        findings.report("fieldNumberText", node.span, () => `the number of the field is ${show(held)}`);
    }
    return index;
  }

  /** Leaves just one operand for each argument. */
  protected override argument(node: Ast.Expression, kind: ArgumentKind | undefined): unknown {
    const { step } = this;
    const count = step.operands.length;
    const argument = super.argument(node, kind);
    if (argument instanceof AwkArray) step.array = argument;
    if (step.operands.length === count) {
      const isScalar = node.kind === "variable" && kind !== "target" && !(argument instanceof AwkArray);
      step.operands.push(isScalar ? this.places.readVariable(node, argument as Value) : NO_VALUE);
    } else if (kind === "separator" && node.kind !== "regex") step.operands.push(this.convertLast(node, "text"));
    else if (kind === "value" && !this.program.builtinOf(step.node)) step.operands.push(this.convertLast(node, "copy"));
    return argument;
  }

  protected override invoke(callee: UserFunction, args: ValueOrArray[]): Value {
    const { step, memory, expressions } = this;
    const { locals, argumentCount } = memory;
    memory.argumentCount = args.length;
    memory.locals = args.map((value, i) => {
      const cell = new Cell();
      const operand = step.operands[i];
      if (operand && operand.value === value) this.places.writeCell(cell, operand);
      return cell;
    });
    try {
      const value = super.invoke(callee, args);
      if (this.lastJump?.kind !== "return" || expressions.returned.value !== value)
        expressions.returned = traced(value);
      return value;
    } finally {
      this.lastJump = undefined;
      this.step = step;
      memory.locals = locals;
      memory.argumentCount = argumentCount;
    }
  }

  // Statements

  protected override execute(node: Ast.Statement): Completion {
    const outer = this.step;
    const step = (this.step = new Step(node, this.memory.writes));
    if (node.kind === "next" || node.kind === "nextfile") this.lastJump = node;
    const completion =
      node.kind === "forIn" ? this.executeForIn(node) : node.kind === "exit" ? this.exit(node) : super.execute(node);
    this.step = outer;
    // A break has ended this statement, and none around it.
    if (BREAKABLE.includes(node.kind) && completion === undefined) this.lastJump = undefined;
    else if (node.kind === "delete") this.forget(step, node.subscripts !== undefined);
    else if (node.kind === "break") this.lastJump = node;
    else if (node.kind === "return") {
      this.lastJump = node;
      this.expressions.returned = node.value ? this.tracer.convert(node.value, "copy", step.operands[0]) : NO_VALUE;
    }
    return completion;
  }

  private forget({ array, subscript }: Step, isOneElement: boolean): void {
    if (isOneElement) this.places.lookUp(array as AwkArray, subscript as Traced);
    this.memory.forget(array as AwkArray, isOneElement ? (subscript?.value as string) : undefined);
  }

  private executeForIn(node: Ast.ForIn): Completion {
    const outer = this.forIn;
    const forIn = (this.forIn = this.startForIn(node));
    this.lastJump = undefined;
    try {
      return super.execute(node);
    } finally {
      this.forIn = outer;
      forIn.finish(this.lastJump);
    }
  }

  private startRound(forIn: ForInTracer, key: Value): void {
    this.lastJump = undefined;
    forIn.startRound(this.step.array as AwkArray, key);
  }

  private exit(node: Ast.Leave): Completion {
    const { step } = this;
    try {
      return super.execute(node);
    } catch (signal) {
      const [status] = step.operands;
      if (signal === EXIT) this.lastJump = node;
      if (signal === EXIT && status) this.checkStatus(node, status);
      throw signal;
    }
  }

  private checkStatus({ span }: Ast.Leave, status: Traced): void {
    const { findings } = this.tracer;
    findings.reportShadows(status);
    this.order.expose(status);
    if (status.value !== this.runtime.status)
      findings.report("exitStatus", span, () => `the status is ${show(status.value)}`);
  }

  protected override print(node: Ast.Print): void {
    const { tracer, streams, step } = this;
    const { findings } = tracer;
    const { prints } = streams;
    super.print(node);
    const name = node.redirection && (step.operands.shift() as Traced);
    if (name) findings.reportShadows(name);
    const nodes = node.args.length > 0 ? node.args : [wholeRecord(node.span)];
    const items = step.operands;
    if (node.kind === "printf") {
      const operands = this.expressions.calls.formatOperands(nodes, items);
      findings.reportShadows({ shadows: tracer.shadowsOf(node, "sprintf", operands) });
    } else {
      // Under --csv-output, `$0` is not evaluated.
      const evaluated = nodes.length === items.length ? nodes : items.map(() => node);
      items.forEach((item, i) => findings.reportShadows({ shadows: tracer.shadowsOf(evaluated[i], "output", [item]) }));
      const callsLater = (): boolean => nodes.slice(1).some((item) => contains(item, ({ kind }) => kind === "call"));
      if (streams.prints > prints && callsLater())
        findings.report("earlyPrint", node.span, () => "a function prints while the items of this print are evaluated");
    }
    streams.print(node, items, name?.value as string | undefined);
  }
}
