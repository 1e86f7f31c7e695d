/** What generated code is given beside the runtime. */
import { divide, fieldNumber, moduloQuickly, powerQuickly } from "../runtime/values/arithmetic.ts";
import { ConstantKey, type ValueOrArray } from "../runtime/arrays/array.ts";
import { PatternCache } from "../runtime/builtins/pattern-cache.ts";
import { callsTooDeep, EXIT, LIMITS, NEXT, NEXTFILE } from "../runtime/errors.ts";
import { bitsOfWords as bits } from "../runtime/extensions/bits.ts";
import type { Callable, NamedCalls } from "../runtime/extensions/named-calls.ts";
import { VALUE_BYTES } from "../runtime/heap.ts";
import { NoRecord } from "../runtime/io/getline.ts";
import { PartialSum } from "../runtime/parallel/partial-sum.ts";
import { BufferedVariable } from "../runtime/records/buffered-variable.ts";
import { Prefilter } from "../runtime/records/prefilter.ts";
import { WHOLE_RECORD, type Runtime } from "../runtime/runtime.ts";
import { StringBuilder } from "../runtime/text/long-strings/builder.ts";
import { compareWithByte } from "../runtime/text/strings.ts";
import { isTrue, retyped, TypedRegex, UNASSIGNED, type Value } from "../runtime/values/value.ts";
import { tuning } from "../runtime/tuning.ts";

/** A call in progress. It yields each call that it makes, and is resumed with the result. */
type Call = Generator<Call, Value, Value>;

/** Runs recursion on the heap, where it is slower but can go far deeper than on the stack. */
function runDeep(runtime: Runtime, first: Call): Value {
  const calls = [first];
  let result: Value;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result);
    result = step.done ? step.value : undefined;
    if (step.done) calls.pop();
    else if (calls.push(step.value) > LIMITS.callDepth) throw callsTooDeep();
    else runtime.heap.allocate(4 * VALUE_BYTES);
  }
  return result;
}

/** An indirect call from a generator. A function that can recurse has its own generator beside it. */
function* callDeeply(namedCalls: NamedCalls, name: string, args: ValueOrArray[], at: number): Call {
  const callable: (Callable & { deep?(...args: ValueOrArray[]): Call }) | undefined = namedCalls.find(name);
  return callable?.deep ? yield callable.deep(...namedCalls.fit(callable, args)) : namedCalls.call(name, args, at);
}

export const SUPPORT = {
  divide,
  modulo: moduloQuickly,
  power: powerQuickly,
  fieldNumber,
  isTrue,
  retyped,
  compareWithByte,
  bits,
  runDeep,
  callDeeply,
  tuning,
  ConstantKey,
  PartialSum,
  PatternCache,
  StringBuilder,
  BufferedVariable,
  Prefilter,
  NoRecord,
  TypedRegex,
  UNASSIGNED,
  NEXT,
  NEXTFILE,
  EXIT,
  WHOLE_RECORD,
};
