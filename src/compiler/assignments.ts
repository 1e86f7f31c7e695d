/** Translates everything that stores into an lvalue. */
import { KEPT } from "../analysis/demands.ts";
import type * as Ast from "../syntax/ast.ts";
import { childrenOf } from "../syntax/walk.ts";
import { Access, inScratch } from "./arrays.ts";
import { code, convert, grouped, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";
import { INITIAL } from "./layout.ts";
import { isComposed } from "./writes.ts";

export interface Store {
  readonly steps: string[];
  /** The value of the expression, once the steps have run. Meaningless if it was not wanted. */
  readonly result: Code;
}

/** An lvalue whose subscripts have been dealt with. */
interface Place {
  /** Adds the steps that find or create it, once. No other array access may come between this and `store`. */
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
    store: (value, later) => later.push(`${slot} = ${convert(value, "value").js}`),
  };
}

/** What can add up to much memory is reported to the heap. A string that grows by appending has a way of its own. */
function assignedValue(expressions: Expressions, { target, value }: Ast.Assignment): Operand {
  if (target.kind === "field") return value;
  if (value.kind !== "concatenation") {
    const natural = expressions.natural(value);
    const mayBeNew = target.kind === "element" && value.kind !== "element" && value.kind !== "string";
    const isNumber = natural.form === "number" || natural.form === "boolean";
    return mayBeNew && !isNumber ? code(natural.form, `heap.keep(${natural.js})`) : natural;
  }
  const nameOf = (node: Ast.Expression): string | false =>
    node.kind === "element" ? node.array.name : node.kind === "variable" && node.name;
  const own = value.parts.findIndex((part) => nameOf(part) === nameOf(target));
  if (own < 0) return code("string", `heap.keep(${expressions.text(value)})`);
  const texts = value.parts.map((part) => expressions.text(part));
  const cut = Math.max(own, 1);
  const joiner = (own === 0 && expressions.module.growingFor(target)) || "runtime";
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

export function assignment(expressions: Expressions, node: Ast.Assignment, wanted: boolean): Store {
  const { target, operator, value } = node;
  const steps: string[] = [];
  const buffered = expressions.bufferOf(target);
  if (buffered && value.kind === "field")
    return {
      steps: [`${buffered}.copy(${expressions.fieldNumber(value)})`],
      result: code("string", `${buffered}.reads.text(0)`),
    };
  const own = !operator && !wanted ? constantField(target) : 0;
  if (own > 0 && own === constantField(value))
    return { steps: [`record.reassign(${own})`], result: code("value", "undefined") };
  if (target.kind === "field" && !operator && !wanted && isComposed(expressions, value)) {
    const field = expressions.hold(code("number", expressions.fieldNumber(target)), steps).js;
    const mark = inScratch(expressions, [value], steps);
    return { steps: [...steps, `record.assignFrom(${field}, scratch, ${mark})`], result: code("value", "undefined") };
  }
  const { effects, program } = expressions.module;
  // Where the kind of the target is checked, that comes after any error of the value.
  const isChecked = target.kind === "variable" ? program.bindingOf(target).kind === "dynamic" : program.nests;
  // An element is created after its value has been evaluated. A value that looks at no array cannot tell.
  const findsFirst = isChecked ? effects.isInert(value) : effects.leavesArraysAlone(value);
  const canWait =
    target.kind === "element" &&
    childrenOf(target)
      .slice(1)
      .every((part) => effects.commute(part, value));
  const place = placeOf(expressions, target, findsFirst || canWait, steps);
  if (findsFirst) place.find(steps);
  let result = operator ? expressions.as(value, "number") : expressions.natural(assignedValue(expressions, node));
  if (!findsFirst && (target.kind === "element" || isChecked || (operator && !effects.isPure(value))))
    result = expressions.hold(result, steps);
  if (!findsFirst) place.find(steps);
  const partialSum = operator === "+" || operator === "-" ? partialSumOf(expressions, target) : undefined;
  if (partialSum) steps.push(`${partialSum}.note(${operator}${(result = expressions.hold(result, steps)).js})`);
  if (operator) result = expressions.arithmetic(operator, expressions.number(place.current), result.js, value);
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
