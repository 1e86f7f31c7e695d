/** Translates calls. A built-in goes to its method in the runtime, unless there is a fast path for its arguments. */
import { argumentKind, PASSED_AS, type ArgumentKind, type Builtin } from "../analysis/builtins.ts";
import { EVERY_ELEMENT } from "../analysis/elements.ts";
import type { UserFunction } from "../analysis/program.ts";
import { ANY } from "../analysis/types.ts";
import { EVERY } from "../runtime/builtins/substitute.ts";
import type * as Ast from "../syntax/ast.ts";
import { arrayNameOf, isLvalue } from "../syntax/walk.ts";
import { array, elementOrSubarray } from "./arrays.ts";
import { placeOf } from "./assignments.ts";
import { code, identifier, literal, sequence, type Code } from "./code.ts";
import { formOf, type Expressions } from "./expressions.ts";
import { INDIRECT_WORDS } from "./frame.ts";
import { constantFormat, writeFormatted } from "./writes.ts";

export function call(expressions: Expressions, node: Ast.Call): Code {
  const { program } = expressions.module;
  const callee = program.calleeOf(node);
  switch (callee.kind) {
    case "user":
      return userCall(expressions, callee, node.args);
    case "host":
      return code(
        "value",
        `runtime.callHost(${literal(node.name)}, [${node.args.map((arg) => expressions.value(arg)).join(", ")}])`,
      );
    case "undefined":
      return code("value", `runtime.undefinedFunction(${literal(node.name)}, ${node.span.start})`);
    case "builtin": {
      const { builtin } = callee;
      const args = program.argumentsOf(node);
      const plainly = (): string => {
        const list = args.map((arg, i) => argument(expressions, arg, argumentKind(builtin, i)));
        const owner = builtin.library ? "runtime.libraries" : builtin.extension ? "extensions" : "builtins";
        return `${owner}.${builtin.name}(${list.join(", ")})`;
      };
      return code(builtin.result, quickly(expressions, builtin, args) ?? plainly());
    }
  }
}

/** `depth` is how much of the JavaScript stack the calls in progress are reckoned to use. */
function userCall(expressions: Expressions, callee: UserFunction, args: readonly Ast.Expression[]): Code {
  const { unit, module } = expressions;
  const list = args.map((arg, i) => {
    const kind = callee.parameters[i]?.kind ?? "either";
    const value = argument(expressions, arg, PASSED_AS[kind]);
    const mayPileUp = arg.kind === "field" && module.deep.has(callee);
    const passed = mayPileUp ? `heap.count(${value})` : value;
    const js = kind === "dynamic" ? `kinds.argument(${passed})` : passed;
    const builder = i < callee.parameters.length && module.builderFor(arg);
    return builder ? `(${module.builderOf(callee.parameters[i])} = ${builder}, ${js})` : js;
  });
  const { name } = callee.definition;
  const form = formOf(module.types.heldBy(callee));
  if (unit.deep && module.deep.has(callee))
    return code(form, unit.returning(`(yield ${identifier("deep_", name)}(${list.join(", ")}))`));
  const depth = unit.deep ? "stackWords" : unit.kind === "function" ? "depth" : "0";
  return code(form, unit.returning(`${identifier("call_", name)}(${[depth, ...list].join(", ")})`));
}

export function indirectCall(expressions: Expressions, { variable, args, span }: Ast.IndirectCall): Code {
  const { unit } = expressions;
  const name = expressions.text(variable);
  const list = `${name}, [${args.map((arg) => argument(expressions, arg, "valueOrArray")).join(", ")}], ${span.start}`;
  const depth = `${unit.kind === "function" ? "depth + " : ""}${INDIRECT_WORDS}`;
  const js = unit.deep ? `(yield callDeeply(namedCalls, ${list}))` : `namedCalls.call(${list}, ${depth})`;
  return code("value", unit.returning(js));
}

/** A variable or an element whose kind is not known is passed as it is. */
function valueOrArray(expressions: Expressions, node: Ast.Expression): string {
  const { program } = expressions.module;
  if (node.kind === "element" && program.nests) return elementOrSubarray(expressions, node).js;
  const binding = node.kind === "variable" ? program.bindingOf(node) : undefined;
  return binding?.kind === "dynamic" ? expressions.unit.storageOf(binding).name : expressions.value(node);
}

function argument(expressions: Expressions, node: Ast.Expression, kind: ArgumentKind | undefined): string {
  if (kind === "number" || kind === "string") return expressions.as(node, kind).js;
  if (kind === "regex") return expressions.regex(node);
  if (kind === "array") return array(expressions, arrayNameOf(node));
  if (kind === "valueOrArray") return valueOrArray(expressions, node);
  if (kind !== "separator") return expressions.value(node);
  if (expressions.typeOf(node) === ANY) return `separators.splitterFor(values.toSeparator(${expressions.value(node)}))`;
  const splitter = `separators.splitterFor(${node.kind === "regex" ? expressions.regex(node) : expressions.text(node)})`;
  if (node.kind !== "regex" && node.kind !== "string") return splitter;
  return expressions.module.once("splitter", splitter);
}

function quickly(expressions: Expressions, { name }: Builtin, args: readonly Ast.Expression[]): string | undefined {
  const [first, second, third] = args;
  // A field can be left in the record only if the other arguments do not change that.
  const inPlace = (): ReturnType<Expressions["range"]> =>
    args.slice(1).every((arg) => expressions.isPure(arg)) ? expressions.range(first) : undefined;
  const builder = first && expressions.module.builderFor(first);
  const texts = builder ?? "characters";
  switch (name) {
    case "length": {
      const range = inPlace();
      if (range) return `${range.reads}.length(${range.field})`;
      const { program } = expressions.module;
      const kind = first.kind === "variable" ? program.bindingOf(first).kind : "scalar";
      if (kind === "either" || kind === "dynamic" || (first.kind === "element" && program.nests)) return undefined;
      return kind === "array" ? `${expressions.value(first)}.size` : `${texts}.length(${expressions.text(first)})`;
    }
    case "substr": {
      const range = inPlace();
      const subject = range ? `${range.reads}.substr(${range.field}` : `${texts}.substr(${expressions.text(first)}`;
      const bounds = `${expressions.number(second)}, ${third ? expressions.number(third) : "Infinity"}`;
      return `${subject}, ${bounds}${range ? `, ${!expressions.isKept(first)}` : ""})`;
    }
    case "index": {
      const { mayFold } = expressions.module;
      const range = !mayFold && inPlace();
      if (range) return `${range.reads}.index(${range.field}, ${expressions.text(second)})`;
      return `${mayFold ? "builtins" : texts}.index(${expressions.text(first)}, ${expressions.text(second)})`;
    }
    case "match": {
      const range = inPlace();
      if (builder && !range)
        return `builtins.matchBuilt(${builder}, ${expressions.text(first)}, ${expressions.regex(second)})`;
      return range && `builtins.matchField(${range.reads}, ${range.field}, ${expressions.regex(second)})`;
    }
    case "matchGroups": {
      const list = [expressions.text(first), expressions.regex(second), argument(expressions, third, "array")];
      return `extensions.matchGroups(${list.join(", ")}, ${expressions.module.wantedElements.of(third) === EVERY_ELEMENT})`;
    }
    case "split": {
      const range = inPlace();
      const subject = range ? `splitField(${range.reads}, ${range.field}` : `split(${expressions.text(first)}`;
      const pieces = argument(expressions, second, "array");
      const splitter = third ? argument(expressions, third, "separator") : "separators.ofSplit";
      const wanted = expressions.module.wantedElements.of(second);
      return `builtins.${subject}, ${pieces}, ${splitter}, ${wanted})`;
    }
    case "int":
      return `Math.trunc(${expressions.number(first)})`;
    case "and":
    case "or":
    case "xor":
    case "lshift":
    case "rshift":
      return args.length === 2
        ? `bits.${name}(${expressions.number(first)}, ${expressions.number(second)})`
        : undefined;
    case "sprintf":
      return sprintf(expressions, args);
    case "sub":
    case "gsub":
      return substitution(expressions, args, name === "sub" ? 1 : EVERY);
    default:
      return undefined;
  }
}

function sprintf(expressions: Expressions, args: readonly Ast.Expression[]): string | undefined {
  const format = constantFormat(args);
  if (!format) return undefined;
  const steps: string[] = [];
  const operands = args.every((arg) => expressions.isPure(arg))
    ? args
    : args.map((arg) => expressions.hold(arg, steps));
  const mark = expressions.hold(code("number", "scratch.length"), steps).js;
  writeFormatted(expressions, "scratch", format, operands.slice(1), steps);
  return sequence("string", [...steps, `heap.count(scratch.pop(${mark}))`]).js;
}

function substitution(
  expressions: Expressions,
  [pattern, replacement, target]: readonly Ast.Expression[],
  which: number,
): string {
  const steps: string[] = [];
  const isInBuffer = expressions.bufferOf(target) !== undefined || target.kind === "field";
  const mayBeRegex = !isInBuffer && expressions.module.program.mayHoldTypedRegex && expressions.typeOf(target) === ANY;
  // The first two arguments come before any step that finds or reads the target.
  const hasSteps = target.kind === "element" || (mayBeRegex && isLvalue(target));
  const held = (js: string): string => (hasSteps ? expressions.hold(code("value", js), steps).js : js);
  const head = `${held(expressions.regex(pattern))}, ${held(expressions.text(replacement))}`;
  if (target.kind === "field")
    return `substituter.replaceInField(${head}, runtime, ${expressions.fieldNumber(target)}, ${which})`;
  const buffered = expressions.bufferOf(target);
  if (buffered) return `substituter.replaceInField(${head}, ${buffered}, 0, ${which})`;
  if (!isLvalue(target)) return `(substituter.replace(${head}, ${expressions.text(target)}, ${which})?.count ?? 0)`;
  const place = placeOf(expressions, target, true, steps);
  place.find(steps);
  const old = mayBeRegex ? expressions.hold(place.current, steps) : undefined;
  const replace = `substituter.replace(${head}, ${expressions.text(old ?? place.current)}, ${which})`;
  const replaced = expressions.hold(code("value", replace), steps).js;
  const store: string[] = [];
  place.store(old ? code("value", `retyped(${old.js}, ${replaced}.text)`) : code("string", `${replaced}.text`), store);
  return sequence("number", [...steps, `${replaced} ? (${store.join(", ")}, ${replaced}.count) : 0`]).js;
}
