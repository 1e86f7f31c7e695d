/**
 * Translates everything that stores into an lvalue.
 *
 * Invariant: the generated code cannot be told from the evaluator's order, which is
 * 1. the subscripts or the field number, 2. the value, 3. finding or creating the target, 4. reading and storing it.
 * Under `--gawk` the first two change places.
 * It is quicker to evaluate the subscripts as part of finding the element, since they then need not become a string. So
 * `orderOf` moves step 3 before step 2, or step 1 after it, wherever the effects of the parts show that nobody can tell.
 */
import { KEPT } from "../analysis/demands.ts";
import type * as Ast from "../syntax/ast.ts";
import { childrenOf } from "../syntax/walk.ts";
import { arithmetic } from "./arithmetic.ts";
import { Access } from "./arrays.ts";
import { code, convert, grouped, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";
import { INITIAL } from "./layout.ts";
import { inScratch } from "./subscripts.ts";
import { isComposed } from "./writes.ts";

export interface Store {
  readonly steps: string[];
  /** The value of the expression, once the steps have run. Meaningless if it was not wanted. */
  readonly result: Code;
}

/** An lvalue whose subscripts have been dealt with. */
interface Place {
  /** Adds the steps that find or create it. No other array access may come between this and `store`. Only where the subscripts have been evaluated may it be called twice. */
  find(steps: string[]): void;
  readonly current: Operand;
  store(value: Code, steps: string[]): void;
}

function variablePlace(expressions: Expressions, node: Ast.Variable): Place {
  const binding = expressions.module.program.bindingOf(node);
  const store = (value: Code, steps: string[]): void => {
    if (binding.special) return void steps.push(`variables.set(${literal(node.name)}, ${convert(value, "value").js})`);
    const { form, name, flag } = expressions.unit.storageOf(binding);
    if (binding.kind === "dynamic")
      steps.push(
        `${name} = kinds.replacing(${convert(value, "value").js}, ${name}, ${literal(node.name)}, ${node.span.start})`,
      );
    else if (form !== "value" && value.form === "value") {
      // The types allow only the uninitialized value beside those of the variable's form.
      const { js } = expressions.hold(value, steps);
      steps.push(`${name} = ${js} ?? ${INITIAL[form]}`, ...(flag ? [`${flag} = ${js} === undefined ? 0 : 1`] : []));
    } else steps.push(`${name} = ${convert(value, form).js}`, ...(flag ? [`${flag} = 1`] : []));
  };
  return { find: () => {}, current: node, store };
}

/** `inFind` is as for an Access. */
export function placeOf(expressions: Expressions, node: Ast.Lvalue, inFind: boolean, steps: string[]): Place {
  if (node.kind === "variable") return variablePlace(expressions, node);
  if (node.kind === "field") {
    const number = code("number", expressions.fieldNumber(node));
    const field = node.index.kind === "number" ? number.js : expressions.hold(number, steps).js;
    return {
      find: () => {},
      current: code("value", `record.value(${field})`),
      store: (value, later) => later.push(`record.assign(${field}, ${convert(value, "value").js})`),
    };
  }
  const access = new Access(expressions, node, inFind, steps);
  const index = expressions.unit.temporary();
  let slot = "";
  return {
    find(later) {
      const array = access.find(later);
      later.push(`${index} = ${access.scalarSlot(array)}`);
      slot = `${array}.values[${index}]`;
    },
    get current() {
      return code("value", slot);
    },
    store(value, later) {
      const marksEmpty = value.form === "value" && expressions.module.program.callsTypeof;
      later.push(`${slot} = ${convert(value, "value").js}${marksEmpty ? " ?? UNASSIGNED" : ""}`);
    },
  };
}

/** Each call in progress holds a value of such a variable. */
function isLocalToRecursion({ module }: Expressions, target: Ast.Variable): boolean {
  const { owner } = module.program.bindingOf(target);
  return owner !== undefined && module.deep.has(owner);
}

/** What can add up to much memory is reported to the heap. A string that grows by appending has a way of its own. */
function assignedValue(expressions: Expressions, { target, value }: Ast.Assignment): Operand {
  if (target.kind === "field") return value;
  if (value.kind !== "concatenation") {
    const natural = expressions.natural(value);
    const isNumber = natural.form === "number" || natural.form === "boolean";
    const mayBeNewText = !isNumber && value.kind !== "element" && value.kind !== "string";
    if (!mayBeNewText) return natural;
    if (target.kind === "element") return code(natural.form, `heap.keep(${natural.js})`);
    const mayPileUp = value.kind === "field" && isLocalToRecursion(expressions, target);
    return mayPileUp ? code(natural.form, `heap.count(${natural.js})`) : natural;
  }
  const nameOf = (node: Ast.Expression): string | false =>
    node.kind === "element" ? node.array.name : node.kind === "variable" && node.name;
  const own = value.parts.findIndex((part) => nameOf(part) === nameOf(target));
  if (own < 0) return code("string", `heap.keep(${expressions.text(value)})`);
  const texts = value.parts.map((part) => expressions.text(part));
  const cut = Math.max(own, 1);
  const joiner = (own === 0 && expressions.module.builderFor(target)) || "longStrings";
  return code("string", `${joiner}.append(${texts.slice(0, cut).join(" + ")}, ${texts.slice(cut).join(" + ")})`);
}

/** The name of the PartialSum of a sum, in the code of a worker thread. */
function partialSumOf({ module }: Expressions, target: Ast.Lvalue): string | undefined {
  return target.kind === "variable" ? module.partialSums.get(module.program.bindingOf(target)) : undefined;
}

/** The number of a field such as `$1`, and otherwise 0. */
function constantField(node: Ast.Expression): number {
  return node.kind === "field" && node.index.kind === "number" && node.index.value < 1000
    ? Math.trunc(node.index.value)
    : 0;
}

/** The fast paths of assignments to a text that lies in a buffer. */
function assignmentInBuffer(expressions: Expressions, node: Ast.Assignment, wanted: boolean): Store | undefined {
  const { target, operator, value } = node;
  const buffered = expressions.bufferOf(target);
  if (buffered && value.kind === "field") {
    const steps = [`${buffered}.copy(${expressions.fieldNumber(value)})`];
    return { steps, result: code("string", `${buffered}.reads.text(0)`) };
  }
  if (target.kind !== "field" || operator || wanted) return undefined;
  const result = code("value", "undefined");
  const isSelfAssignment = constantField(target) > 0 && constantField(target) === constantField(value);
  if (isSelfAssignment) return { steps: [`record.reassign(${constantField(target)})`], result };
  if (!isComposed(expressions, value)) return undefined;
  const steps: string[] = [];
  const field = expressions.hold(code("number", expressions.fieldNumber(target)), steps).js;
  const mark = inScratch(expressions, [value], steps);
  return { steps: [...steps, `record.assignFrom(${field}, scratch, ${mark})`], result };
}

interface Order {
  /** The target is found before the value is evaluated. */
  readonly findsFirst: boolean;
  /** The subscripts are evaluated as the target is found. */
  readonly subscriptsInFind: boolean;
  /** The value goes into a temporary, since it must be evaluated before the target is found or read. */
  readonly holdsValue: boolean;
}

function orderOf({ module: { effects, program } }: Expressions, { target, operator, value }: Ast.Assignment): Order {
  // Where the kind of the target is checked, finding it can fail, which must come after any error of the value.
  const findMayFail = target.kind === "variable" ? program.bindingOf(target).kind === "dynamic" : program.nests;
  // Finding an element creates it. A value that looks at no array cannot tell.
  const findsFirst = findMayFail ? effects.isInert(value) : effects.leavesArraysAlone(value);
  const subscripts = target.kind === "element" ? childrenOf(target).slice(1) : undefined;
  const subscriptsCanWait = subscripts?.every((part) => effects.commute(part, value)) ?? false;
  const valueMayChangeTarget = operator !== undefined && !effects.isPure(value);
  return {
    findsFirst,
    subscriptsInFind: findsFirst || subscriptsCanWait,
    holdsValue: !findsFirst && (target.kind === "element" || findMayFail || valueMayChangeTarget),
  };
}

/** Whether the dialect has the value evaluated before the subscripts, and that can be told from the usual order. */
function valueComesFirst({ module: { effects, program } }: Expressions, { target, value }: Ast.Assignment): boolean {
  const parts = target.kind === "field" ? [target.index] : childrenOf(target).slice(1);
  const canTell = (part: Ast.Node): boolean =>
    part.kind !== "number" && part.kind !== "string" && !effects.commute(part, value);
  return program.dialect.valueBeforeSubscript && parts.some(canTell);
}

/** Adds the steps up to the third. */
function placeAndValue(expressions: Expressions, node: Ast.Assignment, steps: string[]): [Place, Code] {
  const { target, operator, value } = node;
  const translateValue = (): Code =>
    operator ? expressions.as(value, "number") : expressions.natural(assignedValue(expressions, node));
  if (valueComesFirst(expressions, node)) {
    const held = expressions.hold(translateValue(), steps);
    const later = placeOf(expressions, target, true, steps);
    later.find(steps);
    return [later, held];
  }
  const { findsFirst, subscriptsInFind, holdsValue } = orderOf(expressions, node);
  const place = placeOf(expressions, target, subscriptsInFind, steps);
  if (findsFirst) place.find(steps);
  const result = holdsValue ? expressions.hold(translateValue(), steps) : translateValue();
  if (!findsFirst) place.find(steps);
  return [place, result];
}

export function assignment(expressions: Expressions, node: Ast.Assignment, wanted: boolean): Store {
  const inBuffer = !valueComesFirst(expressions, node) && assignmentInBuffer(expressions, node, wanted);
  if (inBuffer) return inBuffer;
  const { target, operator, value } = node;
  const steps: string[] = [];
  const [place, assigned] = placeAndValue(expressions, node, steps);
  let result = assigned;
  const partialSum = operator === "+" || operator === "-" ? partialSumOf(expressions, target) : undefined;
  if (partialSum) steps.push(`${partialSum}.note(${operator}${(result = expressions.hold(result, steps)).js})`);
  if (operator) result = arithmetic(expressions.unit, operator, expressions.number(place.current), result.js, value);
  if (wanted) result = expressions.hold(result, steps);
  place.store(result, steps);
  return { steps, result };
}

export function increment(
  expressions: Expressions,
  { target, operator, prefix }: Ast.Increment,
  wanted: boolean,
): Store {
  const steps: string[] = [];
  const place = placeOf(expressions, target, true, steps);
  place.find(steps);
  let before = code("number", expressions.number(place.current));
  if (wanted) before = expressions.hold(before, steps);
  const after = grouped("number", `${before.js} ${operator[0]} 1`);
  const partialSum = partialSumOf(expressions, target);
  if (partialSum) steps.push(`${partialSum}.note(${operator[0]}1)`);
  place.store(after, steps);
  return { steps, result: prefix ? after : before };
}

export function getline(expressions: Expressions, { source, target }: Ast.Getline): Code {
  const steps: string[] = [];
  const args = source
    ? `"${source.from}", ${expressions.hold(code("string", expressions.text(source.name)), steps).js}`
    : 'undefined, ""';
  if (!target) return sequence("number", [...steps, `getline.record(${args})`]);
  const buffered = expressions.bufferOf(target);
  if (buffered) return sequence("number", [...steps, `getline.into(${args}, ${buffered})`]);
  const place = placeOf(expressions, target, false, steps);
  if (target.kind === "element" && expressions.module.program.dialect.getlineCreatesElement) place.find(steps);
  const isBrief = (expressions.module.demands.ofTarget(target) & KEPT) === 0;
  const value = expressions.hold(code("value", `getline.value(${args}, ${isBrief})`), steps);
  const store: string[] = [];
  place.find(store);
  place.store(value, store);
  return sequence("number", [
    ...steps,
    `${value.js} instanceof NoRecord ? ${value.js}.status : (${store.join(", ")}, 1)`,
  ]);
}
