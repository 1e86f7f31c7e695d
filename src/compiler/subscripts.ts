/** Translates subscripts into the quickest way to the slot of an element. */
import { NUMBER, STRING } from "../analysis/types.ts";
import { spellsInteger } from "../runtime/arrays/integer-keys.ts";
import { UNKNOWN } from "../runtime/arrays/tuple-cache.ts";
import { DEFAULT_SUBSEP } from "../runtime/variables.ts";
import { code, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";
import { isComposed, write, writeText } from "./writes.ts";

export type Subscripts = readonly Operand[];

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
  const writeConstant = (): void => {
    writeText("scratch", constant, steps);
    constant = "";
  };
  const add = (piece: Operand): void => {
    if (piece.kind === "string") return void (constant += piece.value);
    writeConstant();
    write(expressions, "scratch", piece, steps);
  };
  parts.forEach((pieces, i) => {
    if (i > 0 && keepsSubsep) constant += DEFAULT_SUBSEP;
    else if (i > 0) add(code("string", "variables.subsep"));
    pieces.forEach(add);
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
export function slot(expressions: Expressions, array: string, subscripts: Subscripts, create: boolean): string {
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
