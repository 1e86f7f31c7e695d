/** The built-in functions, one method each. Their arguments arrive converted as analysis/builtins.ts declares. */
import type { Regex } from "../../regex/regex.ts";
import { AwkArray } from "../arrays/array.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { Offsets, FIRST_FIELD } from "../records/scanner.ts";
import { ALL, Splitter } from "../records/splitter.ts";
import type { Runtime } from "../runtime.ts";
import { isTrue, type Value } from "../values/values.ts";
import { Random } from "./random.ts";
import { EVERY, Substituter } from "./substitute.ts";
import { fixedZone, timeZone, type TimeZone } from "./time-zone.ts";
import { mktime, strftime } from "./time.ts";

/** An lvalue whose subscripts have been evaluated. */
export interface Target {
  get(): Value;
  set(value: Value): void;
}

export class Builtins {
  readonly substituter = new Substituter();
  private readonly random = new Random();
  private readonly splitText = new ByteBuffer();
  private readonly splitOffsets = new Offsets();
  private readonly regexSplitters = new WeakMap<Regex, Splitter>();
  private localZone: TimeZone | undefined;

  constructor(private readonly runtime: Runtime) {
    runtime.scanner.residents.push(this.splitText, this.substituter.source, this.substituter.out);
    runtime.scanner.residentOffsets.push(this.splitOffsets);
  }

  // "Arithmetic Functions"

  readonly atan2 = Math.atan2;
  readonly cos = Math.cos;
  readonly sin = Math.sin;
  readonly exp = Math.exp;
  readonly log = Math.log;
  readonly sqrt = Math.sqrt;
  readonly int = Math.trunc;

  rand(): number {
    return this.random.next();
  }

  srand(seed = this.systime()): number {
    const previous = this.random.seed;
    this.random.reseed(Math.trunc(seed));
    return previous;
  }

  // "String Functions"

  sub(regex: Regex, replacement: string, target: Target, which = 1): number {
    const count = this.substituter.replace(regex, replacement, this.runtime.values.toText(target.get()), which);
    if (count > 0) target.set(this.substituter.result);
    return count;
  }

  gsub(regex: Regex, replacement: string, target: Target): number {
    return this.sub(regex, replacement, target, EVERY);
  }

  index(text: string, sought: string): number {
    return this.runtime.characters.index(text, sought);
  }

  length(value: Value | AwkArray): number {
    return value instanceof AwkArray ? value.size : this.runtime.characters.length(this.runtime.values.toText(value));
  }

  match(text: string, regex: Regex): number {
    const { variables, characters } = this.runtime;
    const found = regex.search(text, 0);
    variables.RLENGTH = found ? characters.count(text, regex.start, regex.end) : -1;
    return (variables.RSTART = found ? characters.count(text, 0, regex.start) + 1 : 0);
  }

  /** The fast path of `match` for a field. */
  matchField(field: number, regex: Regex): number {
    const { record, variables, characters } = this.runtime;
    const at = record.locate(field);
    const found = record.search(at, regex, false);
    variables.RLENGTH = found ? characters.countIn(record.buffer, regex.start, regex.end) : -1;
    return (variables.RSTART = found
      ? characters.countIn(record.buffer, record.offsets.cells[at], regex.start) + 1
      : 0);
  }

  /** The third argument of split(), which as an ERE constant is an ERE however short. */
  splitterFor(separator: Regex | string): Splitter {
    const { variables, scanner } = this.runtime;
    if (typeof separator === "string") return variables.splitters.get(separator);
    if (separator.pattern === "") return variables.splitters.get("");
    if (/^[^ .[(*+?|^$\\\x80-\xff]$/.test(separator.pattern)) return variables.splitters.get(separator.pattern);
    if (!this.regexSplitters.has(separator))
      this.regexSplitters.set(separator, new Splitter(scanner, "regex", 0, separator));
    return this.regexSplitters.get(separator) as Splitter;
  }

  /** Bit `i` of `wanted` is clear if the program never looks at element `i + 1`, which then needs no value. */
  split(text: string, array: AwkArray, splitter = this.runtime.variables.splitter, wanted = -1): number {
    this.splitText.assign(text);
    return this.splitRange(this.splitText, 0, text.length, array, splitter, wanted);
  }

  /** The fast path of `split` for a field. Splitting CSV writes into the buffer, so that takes the plain path. */
  splitField(field: number, array: AwkArray, splitter = this.runtime.variables.splitter, wanted = -1): number {
    const { record } = this.runtime;
    if (splitter.kind === "csv") return this.split(record.text(field), array, splitter, wanted);
    const at = record.locate(field);
    return this.splitRange(
      record.buffer,
      record.offsets.cells[at],
      record.offsets.cells[at + 1],
      array,
      splitter,
      wanted,
    );
  }

  private splitRange(
    buffer: ByteBuffer,
    start: number,
    end: number,
    array: AwkArray,
    splitter: Splitter,
    wanted: number,
  ): number {
    const count = splitter.split(buffer, start, end, this.splitOffsets, ALL);
    const { cells } = this.splitOffsets;
    const { values } = this.runtime;
    array.renumber(count);
    for (let i = 0, at = FIRST_FIELD, bits = wanted; i < count; i++, at += 2, bits >>= 1) {
      array.values[i] = (bits & 1) === 0 ? undefined : values.fromBytes(buffer, cells[at], cells[at + 1]);
    }
    return count;
  }

  sprintf(format: string, ...args: Value[]): string {
    const { scratch, printf } = this.runtime;
    const start = scratch.length;
    printf.write(scratch, format, args);
    return scratch.pop(start);
  }

  substr(text: string, from: number, count = Infinity): string {
    return this.runtime.characters.substr(text, from, count);
  }

  tolower(text: string): string {
    return this.runtime.characters.changeCase(text, false);
  }

  toupper(text: string): string {
    return this.runtime.characters.changeCase(text, true);
  }

  // "Input/Output and General Functions"

  close(name: string): number {
    const { streams } = this.runtime;
    return streams.reporting(() => streams.close(name));
  }

  fflush(name = ""): number {
    const { streams } = this.runtime;
    return streams.reporting(() => (name === "" ? (streams.flushAll(), 0) : streams.flush(name)));
  }

  system(command: string): number {
    return this.runtime.streams.system(command);
  }

  // Extensions

  gensub(regex: Regex, replacement: string, how: Value, text: string): string {
    const which =
      typeof how === "string" && /^g/i.test(how)
        ? EVERY
        : Math.max(1, Math.trunc(this.runtime.values.toNumber(how)) || 1);
    return this.substituter.replace(regex, replacement, text, which, true) > 0 ? this.substituter.result : text;
  }

  systime(): number {
    return this.runtime.host.now();
  }

  strftime(format = "%a %b %e %H:%M:%S %Z %Y", time = this.systime(), utc?: Value): string {
    return this.runtime.characters.notice(strftime(format, time, this.zone(utc)));
  }

  mktime(specification: string, utc?: Value): number {
    return mktime(specification, this.zone(utc));
  }

  private zone(utc: Value): TimeZone {
    return isTrue(utc) ? fixedZone("GMT") : (this.localZone ??= timeZone(this.runtime.host.timeZone()));
  }
}
