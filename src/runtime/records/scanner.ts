/**
 * Finds separators in buffers. Each scan is a plain loop here, and has a fast path in kernel.wat for buffers that have
 * been moved into the kernel's memory. That happens only once there is enough input to pay for it.
 */
import type { Probe } from "../../regex/outline.ts";
import { SLACK, type ByteBuffer, type Copy } from "../text/buffer.ts";
import { LimitError, LIMITS } from "../errors.ts";
import { KERNEL } from "../kernel/binary.generated.ts";

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly copy: Copy;
  join(base: number, to: number, cells: number, count: number, byte: number): number;
  find(base: number, start: number, end: number, a: number, b: number): number;
  tally(base: number, start: number, end: number, byte: number): number;
  plainLineEnds(base: number, start: number, end: number, lone: number): number;
  readRow(base: number, start: number, end: number, out: number, separator: number): number;
  findHigh(base: number, start: number, end: number): number;
  probe(base: number, start: number, end: number, a: number, b: number, c: number): number;
  splitAtBlanks(base: number, start: number, end: number, out: number, wanted: number): number;
  splitAtByte(base: number, start: number, end: number, out: number, wanted: number, byte: number): number;
}

/** The capacity of a buffer in the kernel. One that outgrows it goes back to the plain paths. */
const KERNEL_BUFFER_BYTES = 128 * 1024 - 256;
/** How far the kernel may read or write past what it is given. */
const OVERRUN = 256;
/** The place of field 1 in a list of offsets. Before it stand an empty range and the whole record. */
export const FIRST_FIELD = 4;

/** Start and end of each field. */
export class Offsets {
  cells: Int32Array = new Int32Array(64);
  /** Where field 1 lies in the memory of the kernel, or -1. */
  address = -1;

  set(field: number, start: number, end: number): void {
    const at = FIRST_FIELD - 2 + 2 * field;
    if (at >= this.cells.length) this.reserve(field);
    this.cells[at] = start;
    this.cells[at + 1] = end;
  }

  reserve(fields: number): void {
    if (fields > LIMITS.fields) throw new LimitError(`a record is past the limit of ${LIMITS.fields} fields`);
    const needed = FIRST_FIELD + 2 * fields;
    if (needed <= this.cells.length) return;
    this.moveTo(new Int32Array(Math.max(needed, Math.min(2 * this.cells.length, FIRST_FIELD + 2 * LIMITS.fields))), -1);
  }

  moveTo(cells: Int32Array, address: number): void {
    cells.set(this.cells);
    this.cells = cells;
    this.address = address;
  }
}

let compiled: WebAssembly.Module | undefined;

const isBlank = (byte: number): boolean => byte === 32 || byte === 10 || byte === 9;

export class Scanner {
  /** Set by `start`, before anything has an address. */
  private kernel = undefined as unknown as Kernel;
  private started = false;
  private free = 0;
  private readonly returned: number[] = [];

  /** The buffers and offsets that move into the kernel as soon as it starts. */
  constructor(
    readonly residents: ByteBuffer[] = [],
    readonly residentOffsets: Offsets[] = [],
  ) {}

  private start(): void {
    this.started = true;
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(KERNEL));
      this.kernel = { ...new WebAssembly.Instance(compiled).exports } as unknown as Kernel;
    } catch {
      // WebAssembly is missing or forbidden, or its address space is not to be had. The plain paths remain.
      return;
    }
    const cellCount = FIRST_FIELD + 2 * (KERNEL_BUFFER_BYTES + 1);
    for (const offsets of this.residentOffsets.filter(({ cells }) => cells.length <= cellCount)) {
      offsets.moveTo(new Int32Array(this.kernel.memory.buffer, this.free, cellCount), this.free + 4 * FIRST_FIELD);
      this.free += 4 * cellCount + OVERRUN;
    }
    for (const buffer of this.residents) this.adopt(buffer);
  }

  /** Moves a buffer into the kernel, if there is one and it has room. */
  adopt(buffer: ByteBuffer): void {
    if (!this.started) this.start();
    if (this.kernel === undefined || buffer.address >= 0 || buffer.capacity > KERNEL_BUFFER_BYTES) return;
    const memory = this.kernel.memory.buffer;
    const size = KERNEL_BUFFER_BYTES + OVERRUN;
    if (this.returned.length === 0 && this.free + size <= memory.byteLength)
      this.returned.push((this.free += size) - size);
    const address = this.returned.pop();
    if (address !== undefined)
      buffer.moveTo(new Uint8Array(memory, address, KERNEL_BUFFER_BYTES + SLACK), address, this.kernel.copy);
  }

  /** Takes back the room of a buffer that will not be used again. */
  release(buffer: ByteBuffer): void {
    if (buffer.address >= 0) this.returned.push(buffer.address);
    buffer.address = -1;
  }

  /** The first position that holds `a` or `b`, or `end`. */
  find(buffer: ByteBuffer, start: number, end: number, a: number, b: number): number {
    return buffer.address >= 0
      ? this.kernel.find(buffer.address, start, end, a, b)
      : find(buffer.bytes, start, end, a, b);
  }

  /** The first position that holds a byte above 127, or `end`. */
  findHigh(buffer: ByteBuffer, start: number, end: number): number {
    if (buffer.address >= 0) return this.kernel.findHigh(buffer.address, start, end);
    let at = start;
    while (at < end && buffer.bytes[at] < 0x80) at++;
    return at;
  }

  /** A position before which no match with these probes starts, or -1 if there is no match at all. */
  probe(buffer: ByteBuffer, start: number, end: number, probes: readonly Probe[]): number {
    if (buffer.address < 0 || probes.length === 0) return start;
    let earliest = end;
    for (let i = 0; i < probes.length; i++) {
      const { a, b, c, lead } = probes[i];
      const at = this.kernel.probe(buffer.address, start, end, a, b, c);
      if (at < end) earliest = Math.min(earliest, Math.max(start, at - lead));
    }
    return earliest < end ? earliest : -1;
  }

  /**
   * Finds records from `start` on in which none of the probes passes. Returns their number shifted 20 bits up, plus the
   * position after them. It looks only a little way ahead, or a rare probe would scan far for each hit of a common one.
   */
  skip({ address, length }: ByteBuffer, start: number, separator: number, probes: readonly Probe[]): number {
    let end = Math.min(length, start + 2000);
    for (let i = 0; i < probes.length; i++)
      end = this.kernel.probe(address, start, end, probes[i].a, probes[i].b, probes[i].c);
    return this.kernel.tally(address, start, end, separator);
  }

  /** From `start` on, turns each CRLF into a newline and each other carriage return into `lone`. */
  plainLineEnds(buffer: ByteBuffer, start: number, lone: number): void {
    const { address, bytes, length } = buffer;
    const first = this.find(buffer, start, length, 13, 13);
    buffer.length =
      address >= 0
        ? this.kernel.plainLineEnds(address, first, length, lone)
        : plainLineEnds(bytes, first, length, lone);
  }

  /** The end of the row of CSV at `start`, plus 20 bits up the newlines in it. Negative if the plain path must tell. */
  findRowEnd({ address, length }: ByteBuffer, start: number, separator: number): number {
    return address < 0 ? -1 : this.kernel.readRow(address, start, length, 0, separator);
  }

  /** Notes all the fields of a row of CSV, and returns their number. Negative if the plain path must do it. */
  splitRow({ address }: ByteBuffer, start: number, end: number, offsets: Offsets, separator: number): number {
    return (address | offsets.address) < 0 || start === end
      ? -1
      : this.kernel.readRow(address, start, end, offsets.address, separator);
  }

  /** Writes the fields to `out`, which is empty, with `separator` between them. The offsets then refer to `out`. */
  join(buffer: ByteBuffer, out: ByteBuffer, offsets: Offsets, count: number, separator: string): void {
    const fits = count > 0 && separator.length === 1 && buffer.length + count <= out.capacity;
    if (!fits || (buffer.address | out.address | offsets.address) < 0)
      return join(buffer, out, offsets, count, separator);
    out.length = this.kernel.join(buffer.address, out.address, offsets.address, count, separator.charCodeAt(0));
  }

  /** Notes the runs of bytes other than blanks, and returns their number. It may stop once it has `wanted`. */
  splitAtBlanks(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if ((buffer.address | offsets.address) < 0) return splitAtBlanks(buffer.bytes, start, end, offsets, wanted);
    return this.kernel.splitAtBlanks(buffer.address, start, end, offsets.address, wanted);
  }

  /** As `splitAtBlanks`, for the fields that each `byte` separates. */
  splitAtByte(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number, byte: number): number {
    if ((buffer.address | offsets.address) < 0)
      return splitAtBytes(buffer.bytes, start, end, offsets, wanted, byte, byte);
    return this.kernel.splitAtByte(buffer.address, start, end, offsets.address, wanted, byte);
  }
}

function find(bytes: Uint8Array, start: number, end: number, a: number, b: number): number {
  let at = start;
  while (at < end && bytes[at] !== a && bytes[at] !== b) at++;
  return at;
}

function join(buffer: ByteBuffer, out: ByteBuffer, { cells }: Offsets, count: number, separator: string): void {
  for (let at = FIRST_FIELD; at < FIRST_FIELD + 2 * count; at += 2) {
    if (at > FIRST_FIELD) out.text(separator);
    const start = out.length;
    out.copy(buffer, cells[at], cells[at + 1]);
    cells[at] = start;
    cells[at + 1] = out.length;
  }
}

function plainLineEnds(bytes: Uint8Array, start: number, end: number, lone: number): number {
  let to = start;
  for (let at = start; at < end; at++) {
    if (bytes[at] !== 13) bytes[to++] = bytes[at];
    else if (at + 1 === end || bytes[at + 1] !== 10) bytes[to++] = lone;
  }
  return to;
}

function splitAtBlanks(bytes: Uint8Array, start: number, end: number, offsets: Offsets, wanted: number): number {
  let count = 0;
  for (let at = start; count < wanted;) {
    while (at < end && isBlank(bytes[at])) at++;
    if (at === end) break;
    const from = at;
    while (at < end && !isBlank(bytes[at])) at++;
    offsets.set(++count, from, at);
  }
  return count;
}

export function splitAtBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  offsets: Offsets,
  wanted: number,
  a: number,
  b: number,
): number {
  let count = 0;
  for (let from = start; from <= end && count < wanted;) {
    const to = find(bytes, from, end, a, b);
    offsets.set(++count, from, to);
    from = to + 1;
  }
  return count;
}
