/** The bytes of one input that have been read and not yet cut into records. */
import { HostError, type Readable } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import { PAUSE } from "../errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Messages } from "../messages.ts";
import type { Fields } from "../records/fields.ts";
import type { InputSettings } from "../settings.ts";
import { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import { Marks } from "../text/marks.ts";
import { findHigh } from "../text/scans.ts";
import { Decoder } from "./decoder.ts";
import { sniff } from "./encodings.ts";

/** What all the inputs of a run share. */
export interface InputContext {
  readonly settings: InputSettings;
  readonly kernel: Kernel;
  readonly fields: Pick<Fields, "leave">;
  readonly characters: Characters;
  readonly messages: Messages;
}

/** Bytes kept before the position, so that an RS can tell the start of the file and of a word. */
export const LOOK_BEHIND = 4;

export class InputBuffer {
  readonly buffer = new ByteBuffer(tuning.firstReadBytes);
  /** For the scanner. */
  readonly marks = new Marks();
  /** The last record. Its separator runs from `end` to `position`. All three hold until the next `fill`. */
  start = 0;
  end = 0;
  /** The start of the next record. */
  position = 0;
  /** No separator starts between the position and this. */
  searched = 0;
  ended = false;
  /** How often the buffer has changed. */
  fills = 0;
  /** Gives how many milliseconds a read may wait, or 0 for no limit. */
  timeLimit: (() => number) | undefined = undefined;
  private total = 0;
  private trickling = true;
  private putBack: ((unused: number) => void) | undefined;
  private readonly decoder: Decoder | undefined;

  /**
   * @param name - For messages.
   * @param beforeWait - Called before a read that may wait. `trickling` says that input has come a little at a time.
   */
  constructor(
    public source: Readable,
    readonly name: string,
    readonly context: InputContext,
    private readonly beforeWait: (trickling: boolean) => void,
  ) {
    const { settings, messages } = context;
    const warn = (message: string): void => messages.warn(`${name} ${message}`);
    this.decoder = settings.text ? new Decoder(() => this.readMore(), settings, warn) : undefined;
  }

  /** Makes the bytes from the position to `end` the record. */
  deliver(end: number, next: number): true {
    this.start = this.position;
    this.end = end;
    this.position = this.searched = next;
    return true;
  }

  /** Drops what has been used, and reads once more. */
  protected fill(mayPause: boolean): void {
    if (mayPause && this.source.asksForPause?.()) {
      this.beforeWait(true);
      throw PAUSE;
    }
    if (this.source.waits) this.waitForInput();
    const { buffer, decoder } = this;
    const { characters, fields } = this.context;
    fields.leave(buffer);
    const used = Math.max(0, this.position - LOOK_BEHIND);
    if (used > 0) buffer.bytes.copyWithin(0, used, buffer.length);
    buffer.reset(buffer.length - used);
    this.position -= used;
    this.searched -= used;
    const start = buffer.length;
    this.ended = !(decoder ? decoder.read(buffer) : this.readMore());
    if (buffer.kernel) buffer.stamp = this.context.kernel.newStamp();
    if (this.fills++ === 0 && !decoder) this.noticeSavedForm();
    if (characters.utf8 && !characters.wide) characters.wide = findHigh(buffer, start, buffer.length) < buffer.length;
  }

  /** It comes before any change to the buffer, so a read that has run out of time can be made again. */
  private waitForInput(): void {
    const milliseconds = this.timeLimit?.() ?? 0;
    if (!(milliseconds > 0)) return;
    this.beforeWait(this.trickling);
    if (this.source.waitForInput?.(milliseconds) === false) throw new HostError("ETIMEDOUT", "Connection timed out");
  }

  private readMore(): boolean {
    const { buffer, source } = this;
    const { kernel, settings } = this.context;
    const wanted = this.total === 0 ? tuning.firstReadBytes : tuning.readBytes;
    // A record that outgrows the kernel's room is read outside it, and the buffer moves back afterwards.
    const room = tuning.kernelBufferBytes - buffer.length;
    const fits = room >= wanted;
    buffer.reserve(Math.min(wanted, buffer.capacity));
    // Text in a legacy encoding grows when it is decoded.
    const most = !fits ? 2 * wanted : settings.encoding === undefined ? Math.min(2 * wanted, room) : wanted;
    if (source.waits) this.beforeWait(this.trickling);
    const count = source.read(buffer.bytes, buffer.length, Math.min(most, buffer.capacity - buffer.length));
    buffer.length += count;
    this.total += count;
    if (this.total >= tuning.kernelAfter && fits) {
      kernel.start();
      kernel.lendTo(buffer);
      kernel.lendTo(this.marks);
    }
    this.trickling = count < Math.min(4096, wanted);
    return count > 0;
  }

  /** Plain input stays bytes, so a file that an editor would show otherwise gets a word of explanation. */
  private noticeSavedForm(): void {
    const { buffer, name } = this;
    const head = buffer.string(0, Math.min(buffer.length, 1024));
    const { encoding, markLength } = (/^[\0\xef\xfe\xff]|^[^]\0/.test(head) && sniff(head)) || {};
    const advise = (how: "hint" | "warnOnce", topic: string): void =>
      this.context.messages[how](topic, `${name} ${topic}; --text reads it as an editor shows it`);
    if (encoding === "utf-8") advise("hint", "starts with a byte-order mark");
    else if (encoding && (markLength || head.includes("\0\n")))
      advise("warnOnce", `looks like ${encoding.slice(0, 6).toUpperCase()}`);
    else if (/^[^\n]*\r\n/.test(head)) advise("hint", "has CRLF line ends");
  }

  /** Before the first read: prepares for `leaveRest`, if the source can do that. */
  readAhead(): void {
    this.putBack = this.source.readAhead?.();
    if (this.putBack) this.decoder?.keepOriginal();
  }

  /** Leaves what follows the last record to the next process. */
  leaveRest(): void {
    const unused = this.buffer.length - this.position;
    try {
      this.putBack?.(this.decoder ? this.decoder.originalLength(unused) : unused);
    } catch (error) {
      // This run has its result.
      if (!(error instanceof HostError)) throw error;
    }
  }

  close(): number {
    this.context.fields.leave(this.buffer);
    this.buffer.release();
    this.marks.release();
    return this.source.close();
  }
}
