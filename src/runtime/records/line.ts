/**
 * The fast path of a variable that only getline assigns. Like `$0`, its text stays where it was read, and becomes a string
 * only when one is needed.
 */
import type { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { FieldReads } from "./field-reads.ts";
import { Fields } from "./fields.ts";
import { CurrentRecord } from "./record.ts";

export class Line {
  /** Its text is field 0 of these. It is never split, so they need no room in the kernel. */
  readonly reads: FieldReads;
  private readonly record: CurrentRecord;
  private isAssigned = false;

  constructor({ fields, values, characters }: { fields: Fields; values: Values; characters: Characters }) {
    this.record = new CurrentRecord(new Fields({ lendTo: (borrower) => borrower }, false), values, false);
    this.reads = new FieldReads(this.record.fields, this.record.types, values, characters);
    fields.followers.push(this.record.fields);
  }

  load(buffer: ByteBuffer, start: number, end: number): void {
    this.record.fields.load(buffer, start, end);
    this.isAssigned = true;
  }

  /** Makes it uninitialized again. */
  reset(): void {
    if (this.isAssigned) this.record.fields.assign("");
    this.isAssigned = false;
  }

  /** With `brief`, the value is not stored. */
  value(brief = false): Value {
    return this.isAssigned ? this.record.value(0, brief) : undefined;
  }
}
