/** A buffered stream that print and printf write to. */
import { HostError, type Writable } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { BROKEN_PIPE, LimitError, NOWHERE, RuntimeError } from "../errors.ts";

/** What all the outputs of a run may still write. */
export interface Allowance {
  readonly limit: number;
  left: number;
}

export class Output {
  readonly buffer = new ByteBuffer();
  /** The end of the last whole statement. What an error leaves after it is not written. */
  private committed = 0;
  /** How much of that has been written already. */
  private sent = 0;
  /** It has filled up at some time, so what it holds now depends on the sizes of what came before. */
  private hasFilled = false;
  /** Told of a write that has failed. If it returns true, those bytes are dropped and the run goes on. */
  tolerates: ((error: HostError) => boolean) | undefined = undefined;
  private undivert: (() => void) | undefined = undefined;

  /**
   * @param name - For messages.
   * @param flushAt - The buffer is written out when a statement leaves this many bytes in it.
   */
  constructor(
    private target: Writable,
    private name: string,
    private readonly kind: "standard" | "file" | "command",
    public flushAt: number,
    private readonly allowance: Allowance,
  ) {
    if (target.isTerminal) this.flushAt = 0;
  }

  /** Ends a print or printf statement. */
  commit(): void {
    this.committed = this.buffer.length;
    if (this.committed >= this.flushAt) this.write(true);
  }

  flush(): void {
    this.write(false);
  }

  /** As `flush`, amid a statement, whose bytes stay where they are. */
  flushEarlier(): void {
    const { sent, committed } = this;
    this.sent = committed;
    this.send(this.buffer.bytes.subarray(sent, committed), false);
  }

  /** Sends all that follows to another target, until `restore`. */
  divert(target: Writable, name: string): void {
    const usual = { target: this.target, name: this.name, flushAt: this.flushAt, tolerates: this.tolerates };
    this.undivert = () => Object.assign(this, usual);
    // A text with a gap must not take the place of a file.
    Object.assign(this, { target, name, flushAt: tuning.outputBytes, tolerates: undefined });
  }

  /** What the other target has not been sent is dropped. */
  restore(): void {
    this.buffer.length = this.committed = this.sent = 0;
    this.undivert?.();
  }

  /** Writes what another thread has printed. */
  pass(bytes: Uint8Array): void {
    const { buffer } = this;
    if (buffer.length + bytes.length < this.flushAt) {
      buffer.reserve(bytes.length);
      buffer.bytes.set(bytes, buffer.length);
      this.committed = buffer.length += bytes.length;
    } else {
      this.write(true);
      this.send(bytes, true);
    }
  }

  /** After the main input. It leaves the same in the buffer, for END to find, however many threads have printed. */
  settle(): void {
    if (this.hasFilled) this.flush();
  }

  private write(printing: boolean): void {
    const { buffer, sent, committed } = this;
    this.hasFilled ||= printing;
    buffer.length = this.committed = this.sent = 0;
    this.send(buffer.bytes.subarray(sent, committed), printing);
  }

  /** A command need not read its input. Only a program that goes on printing to one that has ended is stopped. */
  private send(bytes: Uint8Array, printing: boolean): void {
    const { allowance } = this;
    const count = Math.min(bytes.length, allowance.left);
    allowance.left -= count;
    try {
      if (count > 0) this.target.write(count < bytes.length ? bytes.subarray(0, count) : bytes);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      if (error.code === "EPIPE" && this.kind === "standard") throw BROKEN_PIPE;
      const isFailure = error.code !== "EPIPE" || printing || this.kind === "file";
      if (isFailure && !this.tolerates?.(error)) throw this.failure(error);
    }
    if (count < bytes.length) throw new LimitError(`the output is past the limit of ${allowance.limit} bytes`);
  }

  /** Which statement happens to fill the buffer of standard output says nothing. */
  private failure(error: HostError): RuntimeError {
    return new RuntimeError(
      `cannot write to ${this.name}: ${error.message}`,
      this.kind === "standard" ? NOWHERE : undefined,
    );
  }

  /** Returns the status of a command, and otherwise 0. */
  close(): number {
    let status = 0;
    try {
      try {
        this.flush();
      } finally {
        status = this.target.close();
      }
    } catch (error) {
      throw error instanceof HostError ? this.failure(error) : error;
    }
    return status;
  }
}
