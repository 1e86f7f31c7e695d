/** An RS of one byte. */
import type { Probe } from "../../../regex/outline.ts";
import { tuning } from "../../../tuning.ts";
import { countIn, positionIn } from "../../kernel/routines.ts";
import { find } from "../../text/scans.ts";
import type { InputBuffer } from "../input-buffer.ts";
import type { Cutter } from "./cutter.ts";

export class ByteCutter implements Cutter {
  constructor(
    private readonly input: InputBuffer,
    private readonly byte: number,
  ) {}

  cut(): boolean {
    const { input, byte } = this;
    const { buffer } = input;
    const at = (input.searched = find(buffer, input.searched, buffer.length, byte, byte));
    return at < buffer.length && input.deliver(at, at + 1);
  }

  /**
   * Delivers a later record, past some in which none of the probes passes, and returns how many records that is.
   * Returns 0 and stays if it cannot: the last record of the input must be delivered, since END sees it.
   */
  leap(probes: readonly Probe[]): number {
    const { input } = this;
    const { buffer, position } = input;
    const { kernel, address } = buffer;
    if (kernel === undefined) return 0;
    let end = Math.min(buffer.length, position + tuning.leapBytes);
    for (let i = 0; i < probes.length; i++)
      end = kernel.probe(address, position, end, probes[i].a, probes[i].b, probes[i].c);
    const skipped = kernel.tally(address, position, end, this.byte);
    if (skipped > 0) input.position = input.searched = positionIn(skipped);
    if (this.cut()) return countIn(skipped) + 1;
    input.position = input.searched = position;
    return 0;
  }
}
