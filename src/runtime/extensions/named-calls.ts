/** Calls of a function by a name that the program works out: gawk's `@f(x)`, and the comparators of sorting. */
import type { Regex } from "../../regex/regex.ts";
import type { ValueOrArray } from "../arrays/array.ts";
import type { DynamicKinds } from "../arrays/dynamic-kinds.ts";
import type { Target } from "../builtins/builtins.ts";
import { quote, RuntimeError } from "../errors.ts";
import type { Separators } from "../io/separators.ts";
import type { CurrentRecord } from "../records/record.ts";
import type { Settings, Signature } from "../settings.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";

/** A user-defined function. `depth` is how much of the JavaScript stack is in use, if the engine keeps count. */
export interface Callable {
  readonly parameters: readonly { readonly name: string; readonly kind: string }[];
  call(args: ValueOrArray[], depth?: number): Value;
}

export interface NamedCallContext {
  readonly settings: Pick<Settings, "builtinFor" | "hostFunctions">;
  readonly values: Values;
  readonly kinds: DynamicKinds;
  readonly record: CurrentRecord;
  readonly separators: Separators;
  regex(pattern: string): Regex;
  callHost(name: string, args: Value[]): Value;
  callBuiltin(builtin: Signature, args: unknown[]): Value;
}

export class NamedCalls {
  /** The engine sets them. */
  functions: ReadonlyMap<string, Callable> = new Map();

  constructor(private readonly context: NamedCallContext) {}

  /** A program may spell out the default namespace. */
  find(name: string): Callable | undefined {
    return this.functions.get(name) ?? this.functions.get(name.replace(/^awk::/, ""));
  }

  /** Makes `args` what the parameters take. */
  fit({ parameters }: Callable, args: ValueOrArray[]): ValueOrArray[] {
    const { kinds } = this.context;
    for (let i = 0; i < args.length && i < parameters.length; i++) {
      const { name, kind } = parameters[i];
      if (kind === "scalar" || kind === "array") args[i] = kinds[kind](args[i], name);
      else if (kind === "dynamic") args[i] = kinds.argument(args[i]);
    }
    return args;
  }

  call(name: string, args: ValueOrArray[], at: number, depth?: number): Value {
    const callable = this.find(name);
    return callable
      ? callable.call(this.fit(callable, args), depth)
      : this.callOther(name.replace(/^awk::/, ""), args, at);
  }

  private callOther(name: string, args: ValueOrArray[], at: number): Value {
    const { context } = this;
    const { settings, kinds, record } = context;
    const builtin = settings.builtinFor(name, args.length);
    if (settings.hostFunctions?.has(name) && (!builtin || builtin.extension))
      return context.callHost(
        name,
        args.map((held) => kinds.scalar(held, `an argument of ${name}()`, at)),
      );
    if (!builtin) throw new RuntimeError(`${quote(name)} is not the name of a function`, at);
    const { parameters, required, variadic } = builtin;
    // A target would have been passed by value.
    const most = variadic ? Infinity : parameters.filter((kind) => kind !== "target").length;
    if (args.length < required || args.length > most)
      throw new RuntimeError(`${name}() cannot be called indirectly with ${args.length} of its arguments`, at);
    const given = builtin.recordDefault === args.length ? [...args, record.value(0)] : args;
    const converted = given.map((held, i) =>
      this.convert(held, parameters[Math.min(i, parameters.length - 1)], name, at),
    );
    return context.callBuiltin(builtin, converted);
  }

  private convert(held: ValueOrArray, kind: string, name: string, at: number): unknown {
    const { values, kinds, record, separators } = this.context;
    const what = `an argument of ${name}()`;
    if (kind === "valueOrArray") return held;
    if (kind === "array") return kinds.array(held, what, at);
    const value = kinds.scalar(held, what, at);
    if (kind === "target")
      return { get: () => value, set: (text) => record.assign(0, text), isField: true } satisfies Target;
    if (kind === "number") return values.toNumber(value);
    if (kind === "separator") return separators.splitterFor(values.toSeparator(value));
    if (kind === "regex") return this.context.regex(values.toText(value));
    return kind === "string" ? values.toText(value) : value;
  }
}
