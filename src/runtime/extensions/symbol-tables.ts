/** gawk's SYMTAB and FUNCTAB: arrays whose elements are kept elsewhere, and which neither gain nor lose one. */
import { AwkArray, type ArrayContext, type ValueOrArray } from "../arrays/array.ts";
import { quote, RuntimeError } from "../errors.ts";

export interface Access {
  get(key: string): ValueOrArray;
  set(key: string, value: ValueOrArray): void;
}

export class Table extends AwkArray {
  constructor(
    context: ArrayContext,
    private readonly name: string,
    keys: readonly string[],
    access: Access,
  ) {
    super(context);
    for (const key of keys) {
      const get = (): ValueOrArray => access.get(key);
      Object.defineProperty(this.values, this.slotOfText(key, true), {
        get,
        set: (value: ValueOrArray) => {
          access.set(key, value);
        },
      });
    }
    this.redirect = (key) => {
      throw new RuntimeError(`${name} has no element ${quote(key)}, and cannot gain one`);
    };
  }

  override clear(): never {
    throw new RuntimeError(`the elements of ${this.name} cannot be deleted`);
  }

  override delete(): never {
    return this.clear();
  }

  override deleteScratch(): never {
    return this.clear();
  }
}
