/** One execution of a for-in statement, round by round. */
import type { AwkArray } from "../../runtime/arrays/array.ts";
import { NumericString, type Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { CallContext } from "./calls.ts";
import type { EarlyExits } from "./early-exit.ts";
import { show } from "./findings.ts";
import type { Loop } from "./marks.ts";
import { traced } from "./shadows.ts";

interface ForInContext extends CallContext {
  readonly earlyExits: EarlyExits;
}

const isInteger = (key: Value): boolean => /^(?:0|-?[1-9]\d{0,8})$/.test(key as string);

export class ForInTracer {
  private array: AwkArray | undefined = undefined;
  private size = 0;
  private rounds = 0;
  private key: Value = undefined;
  /** gawk keeps an array by numbers if its first subscript is a whole one. */
  private hasNumericKeys = false;
  /** Absent if there is only one order. */
  private loop: Loop | undefined = undefined;

  constructor(
    readonly node: Ast.ForIn,
    private readonly context: ForInContext,
  ) {}

  /** The evaluator has put the next subscript into the variable. */
  startRound(array: AwkArray, key: Value): void {
    const { tracer, places, order } = this.context;
    const { variable } = this.node;
    if (this.rounds++ === 0) this.enter(array, key);
    else if (this.loop) order.nextRound(this.loop);
    this.key = key;
    if (array.slot(key, false) < 0)
      tracer.findings.report(
        "deletedKey",
        this.node.array.span,
        () => `the loop takes ${show(key)}, which has been deleted`,
      );
    const own = traced(key);
    places.lookUp(array, own);
    const isNumeric = this.hasNumericKeys && typeof key === "string" && isInteger(key);
    places.writeVariable(
      variable,
      isNumeric ? tracer.parted("numericKey", variable, own, new NumericString(key, Number(key))) : own,
    );
  }

  private enter(array: AwkArray, key: Value): void {
    const { tracer, order, program, runtime } = this.context;
    const { name, span } = this.node.array;
    const { size } = array;
    this.array = array;
    this.size = size;
    this.hasNumericKeys = isInteger(key);
    const isSorted = program.isSpecial("PROCINFO") && runtime.variables.array("PROCINFO").slot("sorted_in", false) >= 0;
    if (size < 2 || isSorted) return;
    const subject = (): string => `the order of the ${size} subscripts of ${name} shows, here with ${show(key)} first`;
    this.loop = order.enter(tracer.findings.originsAt("keyOrder", span, subject));
  }

  /** `jump` is the statement that has ended the loop, if any. */
  finish(jump: Ast.Statement | undefined): void {
    const { tracer, order, earlyExits, memory, program } = this.context;
    const { array, loop, node } = this;
    if (array && array.size > this.size)
      tracer.findings.report("addedKey", node.array.span, () => `the loop adds elements to ${node.array.name}`);
    if (!loop) return;
    order.leave(loop);
    const isCut = jump && this.rounds < this.size && !tracer.findings.isSettled("keyOrder", node.array.span);
    const choice = isCut ? earlyExits.choiceOf(node, jump, array as AwkArray, this.key) : undefined;
    if (choice === "used") order.report(loop);
    if (choice === "kept") memory.variable(program.bindingOf(node.variable)).contestedIn = loop;
    loop.hasFoundKey = jump !== undefined && choice === undefined;
  }
}
