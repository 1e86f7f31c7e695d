/** The bytes of one input that have been read and not yet cut into records. */
import type { Readable } from "../../host/host.ts";
import { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { CurrentRecord } from "../records/record.ts";
import type { Scanner } from "../records/scanner.ts";
import type { Settings } from "../settings.ts";
import { Decoder, sniff } from "./decoder.ts";

/** What all the inputs of a run share. */
export interface InputContext {
  readonly settings: Settings;
  readonly scanner: Scanner;
  readonly record: CurrentRecord;
  readonly characters: Characters;
  /** Called before a read that may wait. `trickling` says that input has been coming a little at a time. */
  beforeWait(trickling: boolean): void;
  warn(message: string): void;
  /** Warns once a run about each topic. A hint is given only at a terminal. */
  warnOnce(topic: string, message: string, hint: boolean): void;
}

const FIRST_READ = 8192;
const READ_BYTES = 65536;
/** Bytes kept before the position, so that an RS can tell the start of the file and of a word. */
export const LOOK_BEHIND = 4;

export class InputBuffer {
  readonly buffer = new ByteBuffer(FIRST_READ);
  /** The start of the next record. */
  position = 0;
  /** No separator starts between the position and this. */
  searched = 0;
  ended = false;
  private total = 0;
  private trickling = true;
  private readonly decoder: Decoder | undefined;

  /** `name` is for messages. */
  constructor(
    private readonly source: Readable,
    readonly name: string,
    protected readonly context: InputContext,
  ) {
    const { settings, scanner } = context;
    const warn = (message: string): void => context.warn(`${name} ${message}`);
    this.decoder = settings.text ? new Decoder(() => this.readMore(), scanner, settings, warn) : undefined;
  }

  /** Drops what has been used, and reads once more. */
  protected fill(): void {
    const { buffer, context, decoder } = this;
    const { characters, scanner } = context;
    context.record.leave(buffer);
    const used = Math.max(0, this.position - LOOK_BEHIND);
    if (used > 0) buffer.bytes.copyWithin(0, used, buffer.length);
    buffer.reset(buffer.length - used);
    this.position -= used;
    this.searched -= used;
    const start = buffer.length;
    const first = this.total === 0;
    this.ended = !(decoder ? decoder.read(buffer) : this.readMore());
    if (first && !decoder) this.noticeSavedForm();
    if (characters.utf8 && !characters.wide)
      characters.wide = scanner.findHigh(buffer, start, buffer.length) < buffer.length;
  }

  private readMore(): boolean {
    const { buffer, source, context } = this;
    const wanted = this.total === 0 ? FIRST_READ : READ_BYTES;
    buffer.reserve(Math.min(wanted, buffer.capacity));
    if (source.waits) context.beforeWait(this.trickling);
    const count = source.read(buffer.bytes, buffer.length, Math.min(2 * wanted, buffer.capacity - buffer.length));
    buffer.length += count;
    this.total += count;
    if (this.total >= FIRST_READ) context.scanner.adopt(buffer);
    this.trickling = count < 4096;
    return count > 0;
  }

  /** Plain input stays bytes, so a file that an editor would show otherwise gets a word of explanation. */
  private noticeSavedForm(): void {
    const { buffer, context, name } = this;
    const head = buffer.string(0, Math.min(buffer.length, 1024));
    const { encoding, markLength } = (/^[\0\xef\xfe\xff]|^[^]\0/.test(head) && sniff(head)) || {};
    const advise = (topic: string, hint: boolean): void =>
      context.warnOnce(topic, `${name} ${topic}; --text reads it as an editor shows it`, hint);
    if (encoding === "utf-8") advise("starts with a byte-order mark", true);
    else if (encoding && (markLength || head.includes("\0\n")))
      advise(`looks like ${encoding.slice(0, 6).toUpperCase()}`, false);
    else if (/^[^\n]*\r\n/.test(head)) advise("has CRLF line ends", true);
  }

  close(): number {
    const { buffer, context } = this;
    context.record.leave(buffer);
    context.scanner.release(buffer);
    return this.source.close();
  }
}
