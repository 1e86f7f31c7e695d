/** The state of one run, and the parts that both engines call. */
import type { Host, StandardStreams } from "../host/host.ts";
import { RegexError } from "../regex/parse.ts";
import type { Regex } from "../regex/regex.ts";
import { AwkArray, type ArrayContext } from "./arrays/array.ts";
import { Builtins } from "./builtins/builtins.ts";
import { ByteBuffer, flatten } from "./text/buffer.ts";
import { Characters } from "./text/characters.ts";
import { LimitError, NOWHERE, quote, RuntimeError } from "./errors.ts";
import { Printf } from "./builtins/printf.ts";
import type { InputContext } from "./io/input-buffer.ts";
import { MainInput } from "./io/main-input.ts";
import type { Output } from "./io/output.ts";
import { Streams } from "./io/streams.ts";
import { quoteField } from "./csv/quoting.ts";
import { CurrentRecord } from "./records/record.ts";
import { Scanner } from "./records/scanner.ts";
import type { Settings } from "./settings.ts";
import { Values, type Value } from "./values/values.ts";
import { SpecialVariables } from "./variables.ts";

/** Stands in the list of a print statement for `$0`, which `--csv-output` writes as a row and not as one field. */
export const WHOLE_RECORD = Symbol("$0");

/** The heap is looked at once in this many new array elements. */
const HEAP_CHECK_INTERVAL = 4096;

export class Runtime implements ArrayContext, InputContext {
  /** The offset in the program of the statement being run, for errors. */
  at = NOWHERE;
  status = 0;
  readonly scratch = new ByteBuffer();
  readonly scanner = new Scanner();
  readonly values: Values;
  readonly characters: Characters;
  readonly record: CurrentRecord;
  readonly printf: Printf;
  readonly streams: Streams;
  readonly variables: SpecialVariables;
  readonly input: MainInput;
  readonly builtins: Builtins;
  private steps = 0;
  private untilHeapCheck = HEAP_CHECK_INTERVAL;
  private readonly warned = new Set<string>();

  constructor(
    readonly host: Host,
    private readonly standard: StandardStreams,
    readonly settings: Settings,
  ) {
    const { locale, posix } = settings;
    this.values = new Values(locale, posix);
    this.characters = new Characters(locale.utf8);
    this.record = new CurrentRecord(this.scanner, this.values, this.characters, posix);
    this.record.quotes = settings.csvOutput;
    this.printf = new Printf(this.values, this.characters, posix);
    this.streams = new Streams(host, standard, this);
    this.scanner.residents.push(this.scratch, this.streams.stdout.buffer);
    this.variables = new SpecialVariables(this);
    this.input = new MainInput(this);
    this.builtins = new Builtins(this);
  }

  newArray(): AwkArray {
    return new AwkArray(this);
  }

  regex(pattern: string): Regex {
    try {
      return this.settings.regexes.get(pattern);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      throw new (error.isLimit ? LimitError : RuntimeError)(
        `invalid regular expression ${quote(pattern)}: ${error.message}`,
      );
    }
  }

  output(operator: ">" | ">>" | "|", name: string): Output {
    return operator === "|" ? this.streams.toCommand(name) : this.streams.toFile(name, operator === ">>");
  }

  /** The print statement. */
  print(output: Output, items: readonly (Value | typeof WHOLE_RECORD)[]): void {
    const { buffer } = output;
    const { variables, settings } = this;
    items.forEach((item, i) => {
      if (i > 0) buffer.text(variables.ofs);
      if (item === WHOLE_RECORD) return this.record.writeQuoted(buffer);
      const start = buffer.length;
      this.values.print(buffer, item);
      if (settings.csvOutput) quoteField(buffer, start, variables.ofs);
    });
    buffer.text(variables.ors);
    output.commit();
  }

  /** The printf statement. */
  printFormatted(output: Output, [format, ...args]: readonly Value[]): void {
    this.printf.write(output.buffer, this.values.toText(format), args);
    output.commit();
  }

  exitWith(status: number): void {
    this.status = status & 0xff;
  }

  callHost(name: string, args: Value[]): Value {
    const result = this.settings.hostFunctions?.get(name)?.(args);
    return typeof result === "string" ? this.characters.notice(result) : result;
  }

  undefinedFunction(name: string, at: number): never {
    throw new RuntimeError(this.settings.undefinedFunctionMessage(name), at);
  }

  step(): void {
    const { maxSteps } = this.settings;
    if (maxSteps !== undefined && ++this.steps > maxSteps)
      throw new LimitError(`the run is past the limit of ${maxSteps} steps`);
  }

  allocate(count = 1): void {
    if ((this.untilHeapCheck -= count) < 0) this.checkHeap();
  }

  private checkHeap(): void {
    this.untilHeapCheck = HEAP_CHECK_INTERVAL;
    const limit = this.host.exhaustedHeap();
    if (limit > 0)
      throw new LimitError(`memory is past the limit of ${Math.round(limit / 2 ** 20)} MiB for the JavaScript heap`);
  }

  /**
   * Joins two strings. V8 keeps each piece of a string that grows by appending, at 32 bytes a piece, so a long one is
   * made flat whenever it has grown by an eighth or so.
   */
  append(left: string, right: string): string {
    const joined = left + right;
    if (this.characters.wide) this.characters.noteAppended(left, right, joined);
    if (joined.length < 65536) return joined;
    this.allocate();
    const longer = Math.max(left.length, right.length);
    return Math.clz32(joined.length ^ longer) - Math.clz32(joined.length) < 4 ? flatten(joined) : joined;
  }

  beforeWait(trickling: boolean): void {
    this.streams.beforeWait(trickling);
  }

  warn(message: string): void {
    this.streams.complain(`warning: ${message}`);
  }

  warnOnce(topic: string, message: string, hint: boolean): void {
    if (this.warned.has(topic) || (hint && !this.standard.stderr.isTerminal)) return;
    this.warned.add(topic);
    this.warn(message);
  }
}
