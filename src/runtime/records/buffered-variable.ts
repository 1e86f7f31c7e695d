/**
 * The fast path of a variable that gets only input, as analysis/buffered-variables.ts finds them. Like that of `$0`, its text lies in
 * a buffer, and becomes a string only when one is needed.
 */
import type { Borrower, Kernel } from "../kernel/kernel.ts";
import { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { FieldReads } from "./field-reads.ts";
import { Fields } from "./fields.ts";
import { CurrentRecord } from "./record.ts";

export interface BufferedVariableContext {
  readonly kernel: Kernel;
  readonly fields: Fields;
  readonly values: Values;
  readonly characters: Characters;
}

export class BufferedVariable {
  /** Its text is field 0 of these. */
  readonly record: CurrentRecord;
  readonly reads: FieldReads;
  private readonly main: Fields;
  private isAssigned = false;

  /** It is never split, so it needs room in the kernel only for its text, and only if that `isChanged`. */
  constructor({ kernel, fields, values, characters }: BufferedVariableContext, isChanged: boolean) {
    const lendTo = <T extends Borrower>(borrower: T): T =>
      isChanged && borrower instanceof ByteBuffer ? kernel.lendTo(borrower) : borrower;
    this.record = new CurrentRecord(new Fields({ lendTo }, false), values, "", "");
    this.reads = new FieldReads(this.record.fields, this.record.types, values, characters);
    this.main = fields;
    fields.followers.push(this.record.fields);
  }

  load(buffer: ByteBuffer, start: number, end: number): void {
    this.record.load(buffer, start, end);
    this.isAssigned = true;
  }

  /** Assigns it the text of a field, as a string. */
  copy(field: number): void {
    const { main, record } = this;
    const at = main.locate(field);
    record.fields.assignFrom(main.buffer, main.offsets.positions[at], main.offsets.positions[at + 1]);
    record.types.resize(0);
    this.isAssigned = true;
  }

  /** Makes it uninitialized again. */
  reset(): void {
    this.record.fields.assign("");
    this.record.types.size = 0;
    this.isAssigned = false;
  }

  /** With `brief`, the value is not stored. */
  value(brief = false): Value {
    return this.isAssigned || this.record.types.size > 0 ? this.record.value(0, brief) : undefined;
  }
}
