/** Translates the way to an array and to its elements. */
import { STRING } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { placeOfElement } from "../syntax/walk.ts";
import { code, grouped, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";
import { inScratch, slot, type Subscripts } from "./subscripts.ts";
import { isComposed } from "./writes.ts";

/** An array, and the subscripts of an element of it, whose evaluation has been put in order. */
export class Access {
  private readonly levels: readonly Subscripts[];

  /**
   * With `inFind`, the subscripts may be evaluated by `find`, which spares making a string of them. Otherwise they are
   * now.
   */
  constructor(
    private readonly expressions: Expressions,
    private readonly name: Ast.ArrayName & { readonly subscripts?: readonly Ast.Expression[] },
    inFind: boolean,
    steps: string[],
  ) {
    const { array, path = [], subscripts } = name;
    const { program, effects } = expressions.module;
    const levels = subscripts ? [...path, subscripts] : path;
    // Nothing is made an array before all the subscripts have their values.
    const isSettled = levels.length < 2 && program.bindingOf(array).kind !== "dynamic";
    const canWait = inFind && (isSettled || levels.flat().every((part) => effects.isInert(part)));
    this.levels = canWait ? levels : levels.map((level) => [this.key(level, steps)]);
  }

  private key(subscripts: Subscripts, steps: string[]): Operand {
    const { expressions } = this;
    const [first] = subscripts;
    if (subscripts.length === 1 && first.kind === "string") return first;
    if (subscripts.length === 1 && expressions.typeOf(first) === STRING)
      return expressions.hold(code("string", expressions.text(first)), steps);
    const key =
      subscripts.length > 1
        ? `scratch.pop(${inScratch(expressions, subscripts, steps)})`
        : `values.toSubscript(${expressions.value(first)})`;
    return expressions.hold(code("value", key), steps);
  }

  get subscripts(): Subscripts {
    return this.levels[this.levels.length - 1];
  }

  /** A call of a method of DynamicKinds that checks the kind of an element. */
  private checked(method: string, array: string, index: string): string {
    const [what, at] = placeOfElement(this.name.array);
    return `kinds.${method}(${array}, ${index}, ${literal(what)}, ${at})`;
  }

  /** Adds the steps that find the array, and returns its name. */
  find(steps: string[], create = true): string {
    const { expressions } = this;
    const { array } = this.name;
    const binding = expressions.module.program.bindingOf(array);
    let root = expressions.unit.storageOf(binding).name;
    if (binding.kind === "dynamic")
      root = expressions.hold(
        code("value", `kinds.array(${root}, ${literal(array.name)}, ${array.span.start})`),
        steps,
      ).js;
    return this.levels.slice(0, this.name.path?.length ?? 0).reduce((outer, level) => {
      const inner = this.checked(create ? "subarray" : "subarrayIfAny", outer, slot(expressions, outer, level, create));
      return expressions.hold(code("value", inner), steps).js;
    }, root);
  }

  slot(array: string, create: boolean): string {
    return slot(this.expressions, array, this.subscripts, create);
  }

  /** The slot of the element, which is created and must be a scalar. */
  scalarSlot(array: string): string {
    const index = this.slot(array, true);
    return this.expressions.module.program.nests ? this.checked("scalarSlot", array, index) : index;
  }
}

/** An expression that finds an array, and ends in what `use` makes of it. */
function reach(expressions: Expressions, name: Ast.ArrayName, use: (array: string, access: Access) => Code): Code {
  const steps: string[] = [];
  const access = new Access(expressions, name, true, steps);
  const result = use(access.find(steps), access);
  return steps.length === 0 ? result : sequence(result.form, [...steps, result.bare]);
}

export function array(expressions: Expressions, name: Ast.ArrayName): string {
  return reach(expressions, name, (js) => code("value", js)).js;
}

export function element(expressions: Expressions, node: Ast.Element): Code {
  return reach(expressions, node, (js, access) => code("value", `${js}.values[${access.scalarSlot(js)}]`));
}

/** An element that may be an array. */
export function elementOrSubarray(expressions: Expressions, node: Ast.Element): Code {
  return reach(expressions, node, (js, access) => code("value", `kinds.element(${js}, ${access.slot(js, true)})`));
}

export function membership(expressions: Expressions, node: Ast.Membership): Code {
  return reach(expressions, node, (js, access) => grouped("boolean", `${access.slot(js, false)} >= 0`));
}

export function deletion(expressions: Expressions, node: Ast.Delete): string[] {
  const steps: string[] = [];
  const access = new Access(expressions, node, true, steps);
  const js = access.find(steps, false);
  if (!node.subscripts) return [...steps, `${js}.clear()`];
  const [first, second] = access.subscripts;
  if (!second && first.kind !== "field" && !isComposed(expressions, first))
    return [...steps, `${js}.delete(${expressions.value(first)})`];
  const mark = inScratch(expressions, access.subscripts, steps);
  return [...steps, `${js}.deleteScratch(${mark})`];
}
