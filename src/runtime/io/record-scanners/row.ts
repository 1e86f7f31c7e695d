/** `--csv`: a newline outside quotes separates records. */
import { faultIn, FIELD_START, QUOTED, step, type Quoting } from "../../csv/quoting.ts";
import { RuntimeError } from "../../errors.ts";
import { countIn, positionIn } from "../../kernel/routines.ts";
import { LF } from "../../text/scans.ts";
import type { InputBuffer } from "../input-buffer.ts";
import type { Sample } from "../tables/separator-check.ts";
import type { RecordScanner } from "./scanner.ts";

export class RowScanner implements RecordScanner {
  /** The state and the line at the place that has been searched up to, and the line on which its field started. */
  private state: Quoting = FIELD_START;
  private line = 1;
  private fieldLine = 1;
  private faultSeen = false;

  /** The separator of fields can change within a file, by a `sep=;` line. `sample` is shown the first rows. */
  constructor(
    private readonly input: InputBuffer,
    private readonly fields: { readonly separator: number },
    private sample: Sample | undefined,
  ) {}

  scan(): boolean {
    const isFound = this.scanRow();
    if (isFound && this.sample !== undefined) this.show(this.sample, this.input.start, this.input.end);
    return isFound;
  }

  private show(sample: Sample, start: number, end: number): void {
    sample.add(this.input.buffer.bytes, start, end, String.fromCharCode(this.fields.separator));
    if (sample.isComplete) this.sample = undefined;
  }

  private scanRow(): boolean {
    const { input } = this;
    const { buffer, position } = input;
    const { kernel } = buffer;
    const found =
      kernel && input.searched === position
        ? kernel.readRow(buffer.address, position, buffer.length, 0, this.fields.separator)
        : -1;
    if (found < 0) return this.scanPlainly();
    this.line += countIn(found) + 1;
    return input.deliver(positionIn(found), positionIn(found) + 1);
  }

  private scanPlainly(): boolean {
    const { input } = this;
    const { bytes, length } = input.buffer;
    const { separator } = this.fields;
    let { state } = this;
    for (let at = input.searched; at < length; at++) {
      const byte = bytes[at];
      if (byte === LF) this.line++;
      if (byte === LF && state !== QUOTED) {
        this.state = FIELD_START;
        return input.deliver(at, at + 1);
      }
      if (state === FIELD_START) this.fieldLine = this.line;
      const after = step(state, byte, separator);
      const fault = faultIn(state, byte, after);
      if (fault !== undefined && !this.faultSeen) this.warn(fault);
      state = after;
    }
    this.state = state;
    input.searched = length;
    return false;
  }

  private warn(fault: string): void {
    const { context, name } = this.input;
    this.faultSeen = true;
    context.messages.warn(`${name}:${this.line}: ${fault}; check the quoting, and the separator (-F)`);
  }

  end(): void {
    if (this.state === QUOTED)
      throw new RuntimeError(`${this.input.name}:${this.fieldLine}: a quoted field is never closed`);
    this.state = FIELD_START;
    if (this.sample) this.show(this.sample, this.input.position, this.input.buffer.length);
    this.sample?.end();
    this.sample = undefined;
  }
}
