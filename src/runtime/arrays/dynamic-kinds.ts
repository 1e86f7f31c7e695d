/**
 * gawk's dialect, in which only a run shows whether a variable or an element is an array. One that has not been used yet
 * holds a placeholder: an empty array of the kind "untyped", which it shares with each parameter that it is passed to.
 * The first use through any of them settles the kind for all, as "array" or, for a scalar, as "unassigned". To gawk, length()
 * is a use of a variable as a scalar. POSIX lets that still become an array, so there it is only "measured".
 */
import { RuntimeError } from "../errors.ts";
import { VALUE_BYTES } from "../heap.ts";
import type { Value } from "../values/value.ts";
import { AwkArray, type ArrayContext, type ValueOrArray } from "./array.ts";

const ARRAY_BYTES = 8 * VALUE_BYTES;

/** For an error, `what` names the variable or the element, and `at` is its offset in the program. */
export class DynamicKinds {
  private unassigned: AwkArray | undefined;

  constructor(private readonly context: ArrayContext) {}

  newArray(): AwkArray {
    this.context.heap.allocate(ARRAY_BYTES);
    return new AwkArray(this.context);
  }

  untyped(kind: "untyped" | "untyped element" = "untyped"): AwkArray {
    const array = this.newArray();
    array.kind = kind;
    return array;
  }

  /** What a parameter of either kind gets. A scalar that has no value must not be taken for a missing argument. */
  argument(held: ValueOrArray): ValueOrArray {
    return held ?? (this.unassigned ??= Object.assign(this.newArray(), { kind: "unassigned" as const }));
  }

  scalar(held: ValueOrArray, what: string, at?: number): Value {
    if (!(held instanceof AwkArray)) return held;
    if (held.kind === "array") throw new RuntimeError(`${what} is an array, but is used here as a scalar`, at);
    held.kind = "unassigned";
    return undefined;
  }

  /** Returns `value`, if it may take the place of `held`. */
  replacing(value: Value, held: ValueOrArray, what: string, at: number): Value {
    this.scalar(held, what, at);
    return value;
  }

  array(held: ValueOrArray, what: string, at?: number): AwkArray {
    if (!(held instanceof AwkArray) || held.kind === "unassigned")
      throw new RuntimeError(`${what} is a scalar, but is used here as an array`, at);
    held.kind = "array";
    return held;
  }

  /** Returns `slot`, once that is known to hold a scalar. */
  scalarSlot({ values }: AwkArray, slot: number, what: string, at: number): number {
    const held = values[slot];
    if (typeof held === "object" && held instanceof AwkArray) values[slot] = this.scalar(held, what, at);
    return slot;
  }

  /** An element that has no value yet can become one. */
  subarray(array: AwkArray, slot: number, what: string, at: number): AwkArray {
    return this.array(this.element(array, slot), what, at);
  }

  /** As `subarray`, for `delete`, which creates nothing. */
  subarrayIfAny(array: AwkArray, slot: number, what: string, at: number): AwkArray {
    return slot < 0 ? this.newArray() : this.subarray(array, slot, what, at);
  }

  /** An element as the argument for a parameter of either kind. */
  element({ values }: AwkArray, slot: number): ValueOrArray {
    return (values[slot] ??= this.untyped("untyped element"));
  }

  /** A copy that shares no subarray with the original. */
  copy(held: ValueOrArray): ValueOrArray {
    if (!(held instanceof AwkArray)) return held;
    if (held.kind !== "array") return undefined;
    const copy = this.newArray();
    for (let keys = held.keys(), key = keys.next(); key !== undefined; key = keys.next())
      copy.set(key, this.copy(held.get(key)));
    return copy;
  }
}
