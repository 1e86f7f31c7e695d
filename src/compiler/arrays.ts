/** Translates the way to an array and to its elements. */
import { NUMBER, STRING } from "../analysis/types.ts";
import { spellsInteger } from "../runtime/arrays/integer-keys.ts";
import { UNKNOWN } from "../runtime/arrays/tuple-cache.ts";
import { DEFAULT_SUBSEP } from "../runtime/variables.ts";
import type * as Ast from "../syntax/ast.ts";
import { placeOfElement } from "../syntax/walk.ts";
import { code, grouped, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";
import { isComposed, write, writeText } from "./writes.ts";

type Subscripts = readonly Operand[];

/** Builds the text of a subscript list on top of the scratch buffer. Returns the temporary that marks its start. */
export function inScratch(expressions: Expressions, parts: Subscripts, steps: string[]): string {
  return spell(
    expressions,
    parts.map((part) => [part]),
    steps,
  );
}

/** Each part is a list of pieces to be joined. */
function spell(expressions: Expressions, parts: readonly Subscripts[], steps: string[]): string {
  const mark = expressions.hold(code("number", "scratch.length"), steps).js;
  const keepsSubsep = expressions.module.types.keepsItsDefault("SUBSEP");
  /** Neighbouring constants are written as one. */
  let constant = "";
  const writeConstant = (): void => (writeText("scratch", constant, steps), void (constant = ""));
  parts.forEach((part, i) => {
    if (i > 0 && keepsSubsep) constant += DEFAULT_SUBSEP;
    else if (i > 0) (writeConstant(), steps.push("scratch.text(variables.subsep)"));
    for (const piece of part) {
      if (piece.kind === "string") constant += piece.value;
      else (writeConstant(), write(expressions, "scratch", piece, steps));
    }
  });
  writeConstant();
  return mark;
}

/** The fast path for a subscript that may be made of constants and integers alone. */
function slotOfTuple(
  expressions: Expressions,
  array: string,
  subscripts: Subscripts,
  create: boolean,
): string | undefined {
  const { module, unit } = expressions;
  const pieces = subscripts.map((part): Subscripts => (part.kind === "concatenation" ? part.parts : [part]));
  const varying = pieces.flat().filter((piece) => piece.kind !== "string");
  const mayBeInteger = (piece: Operand): boolean =>
    (expressions.typeOf(piece) & NUMBER) !== 0 && expressions.isPure(piece) && !expressions.range(piece);
  if (varying.length > 3 || !varying.every(mayBeInteger)) return undefined;
  const steps: string[] = [];
  const held = new Map<Operand, Code>(
    varying.map((piece) => [piece, expressions.hold(code("value", expressions.value(piece)), steps)]),
  );
  const constants = pieces.map((part) => part.map((piece) => (piece.kind === "string" ? piece.value : 0)));
  const numbers = [...Array.from(held.values(), ({ js }) => js).reverse(), "0", "0", "0"].slice(0, 3);
  const tests = varying.flatMap((piece) =>
    expressions.typeOf(piece) === NUMBER ? [] : `typeof ${held.get(piece)?.js} === "number"`,
  );
  const tuples = module.constant("tuples", "variables.tupleCache()");
  const find = `${tuples}.find(${array}, ${module.patternOf(JSON.stringify(constants))}, ${numbers.join(", ")}, ${create})`;
  const known = unit.temporary();
  steps.push(`${known} = ${tests.length > 0 ? `${tests.join(" && ")} ? ${find} : ${tuples}.pass()` : find}`);
  const spelling: string[] = [];
  const mark = spell(
    expressions,
    pieces.map((part) => part.map((piece) => held.get(piece) ?? piece)),
    spelling,
  );
  spelling.push(`${tuples}.note(${array}, ${array}.slotOfScratch(${mark}, ${create}))`);
  return sequence("number", [...steps, `${known} !== ${UNKNOWN} ? ${known} : (${spelling.join(", ")})`]).js;
}

/** The slot of an element, or -1. Fields and joined texts are looked up as bytes, and never become strings. */
function slot(expressions: Expressions, array: string, subscripts: Subscripts, create: boolean): string {
  const [first] = subscripts;
  if (subscripts.length > 1 || isComposed(expressions, first)) {
    const cached = slotOfTuple(expressions, array, subscripts, create);
    if (cached) return cached;
    const steps: string[] = [];
    const mark = inScratch(expressions, subscripts, steps);
    return sequence("number", [...steps, `${array}.slotOfScratch(${mark}, ${create})`]).js;
  }
  if (first.kind === "string" && !spellsInteger(first.value)) {
    const key = expressions.module.declare("const", "key", `new ConstantKey(${literal(first.value)})`);
    return `${array}.slotOfConstant(${key}, ${create})`;
  }
  const range = expressions.range(first);
  if (range) return `${range.reads}.slotIn(${array}, ${range.field}, ${create})`;
  const variable = first.kind === "variable" && expressions.module.program.bindingOf(first);
  const loop = expressions.unit.loops.findLast((each) => each.array === array && each.variable === variable);
  if (loop) return `${loop.keys}.slotOf(${expressions.value(first)}, ${create})`;
  const type = expressions.typeOf(first);
  return `${array}.${type === NUMBER ? "slotOfNumber" : type === STRING ? "slotOfText" : "slot"}(${expressions.value(first)}, ${create})`;
}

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
