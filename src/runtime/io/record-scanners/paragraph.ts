/** An empty RS: blank lines separate records. */
import { find, LF } from "../../text/scans.ts";
import type { InputBuffer } from "../input-buffer.ts";
import type { RecordScanner } from "./scanner.ts";

const NOT_BLANK = -1;
const UNKNOWN = -2;

export class ParagraphScanner implements RecordScanner {
  /** A paragraph was delivered as soon as it ended, and more blank lines may belong to its separator. */
  private inGap = false;

  /**
   * @param blanksAreEmpty - A line of blanks is blank too, and not only an empty one.
   * @param whole - RT is in use, so a record cannot be delivered before all of its separator has come.
   */
  constructor(
    private readonly input: InputBuffer,
    private readonly blanksAreEmpty: boolean,
    private readonly whole: boolean,
  ) {}

  scan(): boolean {
    const { input } = this;
    const { buffer } = input;
    if (input.searched === input.position && !this.skipGap()) return false;
    for (;;) {
      const at = (input.searched = find(buffer, input.searched, buffer.length, LF, LF));
      if (at === buffer.length) return false;
      const { after, certain } = this.pastBlankLines(at + 1);
      if (!certain && (this.whole || after === at + 1)) return false;
      if (after > at + 1 || after === buffer.length) {
        this.inGap = !certain;
        return input.deliver(at, after);
      }
      input.searched = after;
    }
  }

  finish(): boolean {
    return !this.inGap || this.skipGap();
  }

  private skipGap(): boolean {
    const { input } = this;
    const { after, certain } = this.pastBlankLines(input.position);
    input.position = input.searched = after;
    if (certain) this.inGap = false;
    return certain;
  }

  private pastBlankLines(start: number): { after: number; certain: boolean } {
    for (let after = start, next = 0; ; after = next) {
      if ((next = this.blankLineEnd(after)) < 0) return { after, certain: next === NOT_BLANK };
    }
  }

  /** The end of the line at `start`, if that is blank. */
  private blankLineEnd(start: number): number {
    const { bytes, length } = this.input.buffer;
    let at = start;
    if (this.blanksAreEmpty) while (at < length && (bytes[at] === 32 || bytes[at] === 9)) at++;
    if (at < length) return bytes[at] === LF ? at + 1 : NOT_BLANK;
    return !this.input.ended ? UNKNOWN : at > start ? at : NOT_BLANK;
  }
}
