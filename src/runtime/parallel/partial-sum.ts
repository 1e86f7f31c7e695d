/**
 * What a worker's rules add to one variable. The coordinator adds the same in the same order, so that sums round alike.
 */
import { tuning } from "../tuning.ts";
import { LimitError } from "../errors.ts";

export class PartialSum {
  count = 0;
  private list = new Float64Array(16);

  /** Returns its argument. */
  note(addend: number): number {
    if (this.count === this.list.length) this.grow();
    return (this.list[this.count++] = addend);
  }

  private grow(): void {
    const { list } = this;
    if (list.byteLength > tuning.resultBytes) throw new LimitError("there are more addends than a result has room for");
    (this.list = new Float64Array(2 * list.length)).set(list);
  }

  noted(): Float64Array {
    return this.list.subarray(0, this.count);
  }
}
