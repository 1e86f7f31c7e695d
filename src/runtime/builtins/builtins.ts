/**
 * The built-in functions of POSIX, one method each. Their arguments arrive converted as analysis/builtins.ts declares.
 */
import type { Host } from "../../host/host.ts";
import { Match, type Regex } from "../../regex/regex.ts";
import { widthAt } from "../../regex/utf8.ts";
import { AwkArray, type ValueOrArray } from "../arrays/array.ts";
import { LIMITS } from "../errors.ts";
import { VALUE_BYTES } from "../heap.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import type { FieldReads } from "../records/field-reads.ts";
import { CharacterSplitter, RowSplitter, type Splitter } from "../records/splitter.ts";
import { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { StringBuilder } from "../text/long-strings/builder.ts";
import { ALL, FIRST_FIELD, Offsets } from "../text/offsets.ts";
import { tuning } from "../tuning.ts";
import { retyped, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { Printf } from "./printf.ts";
import { Random } from "./random.ts";
import { EVERY, Substituter, type SubstituterContext } from "./substitute.ts";

/** An lvalue whose subscripts have been evaluated. */
export interface Target {
  get(): Value;
  set(value: Value): void;
  /** What sub() makes of a field is a string, whatever that held. */
  readonly isField?: boolean;
}

export interface BuiltinContext extends SubstituterContext {
  readonly host: Pick<Host, "now">;
  readonly values: Values;
  readonly characters: Characters;
  readonly scratch: ByteBuffer;
  readonly printf: Printf;
  readonly separators: Separators;
  readonly streams: Streams;
  readonly variables: { RSTART: Value; RLENGTH: Value };
}

export class Builtins {
  readonly substituter: Substituter;
  private readonly random = new Random();
  private readonly found = new Match();
  private readonly splitText: ByteBuffer;
  private readonly splitOffsets: Offsets;
  private valuesOfBytes: Value[] | undefined = undefined;

  constructor(private readonly context: BuiltinContext) {
    this.substituter = new Substituter(context);
    this.splitText = context.kernel.lendTo(new ByteBuffer());
    this.splitOffsets = context.kernel.lendTo(new Offsets());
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

  srand(seed = this.context.host.now()): number {
    const previous = this.random.seed;
    this.random.reseed(Math.trunc(seed));
    return previous;
  }

  // "String Functions"

  sub(regex: Regex, replacement: string, target: Target, which = 1): number {
    const old = target.get();
    const replaced = this.substituter.replace(regex, replacement, this.context.values.toText(old), which);
    if (replaced) target.set(target.isField ? replaced.text : retyped(old, replaced.text));
    return replaced?.count ?? 0;
  }

  gsub(regex: Regex, replacement: string, target: Target): number {
    return this.sub(regex, replacement, target, EVERY);
  }

  index(text: string, sought: string): number {
    const { characters, values } = this.context;
    return characters.index(values.folded(text), values.folded(sought));
  }

  length(value: ValueOrArray): number {
    const { characters, values, settings } = this.context;
    if (!(value instanceof AwkArray)) return characters.length(values.toText(value));
    if (value.kind === "untyped") value.kind = settings.dialect.lengthMakesScalar ? "unassigned" : "measured";
    return value.size;
  }

  match(text: string, regex: Regex, found = this.found): number {
    const { variables, characters } = this.context;
    const matches = regex.search(text, 0, found);
    variables.RLENGTH = matches ? characters.count(text, found.start, found.end) : -1;
    return (variables.RSTART = matches ? characters.count(text, 0, found.start) + 1 : 0);
  }

  /** The fast path of `match` for a string that may be growing. */
  matchBuilt(builder: StringBuilder, text: string, regex: Regex): number {
    if (!builder.has(text)) return this.match(text, regex);
    const { found } = this;
    const { variables } = this.context;
    const matches = builder.search(text, regex, found);
    const before = matches ? builder.countTo(found.start) : -1;
    variables.RLENGTH = matches ? builder.countTo(found.end) - before : -1;
    return (variables.RSTART = before + 1);
  }

  /** The fast path of `match` for a field. */
  matchField(reads: FieldReads, field: number, regex: Regex): number {
    const { variables, characters } = this.context;
    const { found } = this;
    const { fields } = reads;
    const matches = reads.search(field, regex, found);
    const at = fields.locate(field);
    const start = fields.offsets.positions[at];
    variables.RLENGTH = matches ? characters.countIn(fields.buffer, found.start, found.end) : -1;
    return (variables.RSTART = matches ? characters.countIn(fields.buffer, start, found.start) + 1 : 0);
  }

  /**
   * Bit `i` of `wanted` is clear if the program never looks at element `i + 1`, which then needs no value. `bounds` gets
   * the start and end of each piece.
   */
  split(
    text: string,
    array: AwkArray,
    splitter = this.context.separators.ofSplit,
    wanted = -1,
    bounds?: number[],
  ): number {
    if (splitter instanceof CharacterSplitter && !bounds && tuning.fastPaths) return this.splitCharacters(text, array);
    this.splitText.assign(text);
    const count = this.splitRange(this.splitText, 0, text.length, array, splitter, wanted);
    for (let i = 0; bounds && i < 2 * count; i++) bounds.push(this.splitOffsets.positions[FIRST_FIELD + i]);
    return count;
  }

  /** The fast path of `split` for an empty separator. The value of each byte is worked out once. */
  private splitCharacters(text: string, array: AwkArray): number {
    const { characters, values } = this.context;
    const ofBytes = (this.valuesOfBytes ??= Array.from({ length: 256 }, (_, byte) =>
      values.reader.valueOfText(String.fromCharCode(byte)),
    ));
    const count = characters.count(text, 0, text.length);
    if (count > LIMITS.fields) return this.split(text, array, new CharacterSplitter(characters.utf8), -1, []);
    array.renumber(count);
    const pieces = array.values;
    if (count === text.length) for (let at = 0; at < count; at++) pieces[at] = ofBytes[text.charCodeAt(at)];
    else {
      this.context.heap.allocate(count * VALUE_BYTES);
      for (let i = 0, at = 0; i < count; i++) {
        const width = widthAt(text, at);
        pieces[i] = width === 1 ? ofBytes[text.charCodeAt(at)] : text.slice(at, at + width);
        at += width;
      }
    }
    return count;
  }

  /** The fast path of `split` for a field. Splitting CSV writes into the buffer, so that does not take it. */
  splitField(reads: FieldReads, field: number, array: AwkArray, splitter: Splitter, wanted: number): number {
    if (splitter instanceof RowSplitter || splitter instanceof CharacterSplitter)
      return this.split(reads.text(field), array, splitter, wanted);
    const { fields } = reads;
    const at = fields.locate(field);
    const { positions } = fields.offsets;
    return this.splitRange(fields.buffer, positions[at], positions[at + 1], array, splitter, wanted);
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
    const { positions } = this.splitOffsets;
    const {
      heap,
      values: { reader },
    } = this.context;
    array.renumber(count);
    for (let i = 0, at = FIRST_FIELD, bits = wanted; i < count; i++, at += 2, bits >>= 1) {
      array.values[i] = (bits & 1) === 0 ? undefined : reader.valueIn(buffer, positions[at], positions[at + 1]);
      if (i % 1024 === 1023) heap.allocate(1024 * VALUE_BYTES);
    }
    heap.report(end - start);
    return count;
  }

  sprintf(format: string, ...args: Value[]): string {
    const { scratch, printf, heap } = this.context;
    const start = scratch.length;
    printf.write(scratch, format, args);
    return heap.count(scratch.pop(start));
  }

  substr(text: string, from: number, count = Infinity): string {
    return this.context.characters.substr(text, from, count);
  }

  tolower(text: string): string {
    return this.context.characters.changeCase(this.context.heap.keep(text), false);
  }

  toupper(text: string): string {
    return this.context.characters.changeCase(this.context.heap.keep(text), true);
  }

  // "Input/Output and General Functions"

  close(name: string): number {
    const { streams } = this.context;
    return streams.reporting(() => streams.close(name));
  }

  fflush(name = ""): number {
    const { streams } = this.context;
    return streams.reporting(() => (name === "" ? (streams.flushAll(), 0) : streams.flush(name)));
  }

  system(command: string): number {
    return this.context.streams.system(command);
  }
}
