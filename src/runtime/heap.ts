/** Stops a run before the JavaScript heap is full, where V8 would abort. */
import type { Host } from "../host/host.ts";
import { LimitError } from "./errors.ts";

/** The heap is looked at once in this many new array elements. */
const CHECK_INTERVAL = 4096;

export class Heap {
  private untilCheck = CHECK_INTERVAL;

  constructor(private readonly host: Pick<Host, "exhaustedHeap">) {}

  /** Called for what takes about as much memory as `count` array elements. */
  allocate(count: number): void {
    if ((this.untilCheck -= count) < 0) this.check();
  }

  private check(): void {
    this.untilCheck = CHECK_INTERVAL;
    const limit = this.host.exhaustedHeap();
    if (limit > 0)
      throw new LimitError(`memory is past the limit of ${Math.round(limit / 2 ** 20)} MiB for the JavaScript heap`);
  }
}
