/** The state of one run: it puts the parts together for both engines. A part names what it needs, and never this. */
import { movable, type MovableHost } from "../host/directory.ts";
import type { Host, StandardStreams } from "../host/host.ts";
import { RegexError } from "../regex/parse.ts";
import type { Regex } from "../regex/regex.ts";
import { AwkArray } from "./arrays/array.ts";
import { DynamicKinds } from "./arrays/dynamic-kinds.ts";
import { Builtins } from "./builtins/builtins.ts";
import { Printf } from "./builtins/printf.ts";
import { quoteField } from "./csv/write.ts";
import { LimitError, NOWHERE, quote, RuntimeError } from "./errors.ts";
import { ExactFunctions } from "./extensions/exact-functions.ts";
import { ExtensionFunctions } from "./extensions/functions.ts";
import { NamedCalls } from "./extensions/named-calls.ts";
import { Procinfo } from "./extensions/procinfo.ts";
import { Heap, VALUE_BYTES } from "./heap.ts";
import { Environment } from "./io/environment.ts";
import { Getline } from "./io/getline.ts";
import { Header } from "./io/tables/header.ts";
import { InPlace } from "./io/in-place.ts";
import { MainInput } from "./io/main-input.ts";
import { Operands } from "./io/operands.ts";
import type { Output } from "./io/output.ts";
import { SeparatorCheck } from "./io/tables/separator-check.ts";
import { Separators } from "./io/separators.ts";
import { Streams } from "./io/streams.ts";
import { Kernel } from "./kernel/kernel.ts";
import { Libraries } from "./libraries/libraries.ts";
import { Messages } from "./messages.ts";
import { FieldReads } from "./records/field-reads.ts";
import { Fields } from "./records/fields.ts";
import { CurrentRecord } from "./records/record.ts";
import type { Settings, Signature } from "./settings.ts";
import { ByteBuffer } from "./text/buffer.ts";
import { Characters } from "./text/characters.ts";
import { LongStrings } from "./text/long-strings/long-strings.ts";
import { ExactValues } from "./values/exact-values.ts";
import { MISSING_FIELD, type Value } from "./values/value.ts";
import { Values } from "./values/values.ts";
import { SpecialVariables } from "./variables.ts";

/** Stands in the list of a print statement for `$0`, which `--csv-output` writes as a row and not as one field. */
export const WHOLE_RECORD = Symbol("$0");

const SPARE_ARRAYS = 32;

export class Runtime {
  /** The offset in the program of the statement being run, for errors. */
  at = NOWHERE;
  status = 0;
  readonly host: Host & Partial<MovableHost>;
  readonly kernel = new Kernel();
  readonly scratch = this.kernel.lendTo(new ByteBuffer());
  readonly messages: Messages;
  readonly heap: Heap;
  readonly values: Values;
  readonly kinds = new DynamicKinds(this);
  readonly longStrings: LongStrings;
  readonly characters: Characters;
  readonly printf: Printf;
  readonly fields: Fields;
  readonly record: CurrentRecord;
  readonly reads: FieldReads;
  readonly separatorCheck: SeparatorCheck | undefined;
  readonly separators: Separators;
  readonly environment: Environment;
  readonly procinfo = new Procinfo(this);
  readonly streams: Streams;
  readonly operands: Operands;
  readonly header: Header | undefined;
  readonly inPlace: InPlace | undefined;
  readonly input: MainInput;
  readonly getline: Getline;
  readonly variables: SpecialVariables;
  readonly builtins: Builtins;
  readonly namedCalls = new NamedCalls(this);
  readonly extensions: ExtensionFunctions;
  readonly libraries = new Libraries(this);
  private readonly exactFunctions: ExactFunctions | undefined;
  private readonly spareArrays: AwkArray[] = [];
  private steps = 0;

  /** Each part needs only those that are made before it. */
  constructor(
    given: Host,
    standard: StandardStreams,
    readonly settings: Settings,
  ) {
    const { locale, dialect } = settings;
    const host = (this.host = settings.libraries.includes("filefuncs") ? movable(given) : given);
    this.messages = new Messages(standard.stderr);
    this.heap = new Heap(host);
    this.values = new (dialect.bignum ? ExactValues : Values)(locale, dialect, settings.tellsTypes);
    this.longStrings = new LongStrings(this.heap);
    this.characters = new Characters(locale.utf8, this.longStrings);
    this.printf = new Printf(this.values, this.characters, dialect, locale);
    this.fields = new Fields(this.kernel, settings.csvOutput);
    const emptyField = dialect.emptyFieldIsUninitialized ? undefined : "";
    this.record = new CurrentRecord(
      this.fields,
      this.values,
      emptyField,
      settings.callsTypeof ? MISSING_FIELD : emptyField,
    );
    this.reads = new FieldReads(this.fields, this.record.types, this.values, this.characters);
    this.separatorCheck = settings.csv === undefined ? undefined : new SeparatorCheck(this);
    this.separators = new Separators(this);
    this.environment = new Environment(this);
    this.streams = new Streams(host, standard, this);
    this.operands = new Operands(this);
    this.header = settings.header ? new Header(this) : undefined;
    this.inPlace = settings.editsInPlace ? new InPlace(this) : undefined;
    this.input = new MainInput(this);
    this.getline = new Getline(this);
    this.variables = new SpecialVariables(this);
    this.builtins = new Builtins(this);
    this.extensions = new ExtensionFunctions(this);
    this.exactFunctions = this.values instanceof ExactValues ? new ExactFunctions(this.values) : undefined;
    if (dialect.gawkOwnsItsVariables) this.input.FILENAME = "";
    if (settings.csvOutput) this.variables.set("OFS", settings.csv ?? ",");
  }

  newArray(): AwkArray {
    return new AwkArray(this);
  }

  /** The fast path of `newArray`, for a local one. Its function gives it back as it ends. */
  borrowArray(): AwkArray {
    return this.spareArrays.pop() ?? this.newArray();
  }

  giveBack(array: AwkArray): void {
    array.clear();
    if (this.spareArrays.length < SPARE_ARRAYS) this.spareArrays.push(array);
  }

  regex(pattern: string): Regex {
    this.heap.allocate(VALUE_BYTES);
    try {
      return (this.values.fold ? this.settings.foldedRegexes : this.settings.regexes).get(pattern);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      throw new (error.isLimit ? LimitError : RuntimeError)(
        `invalid regular expression ${quote(pattern)}: ${error.message}`,
      );
    }
  }

  output(operator: ">" | ">>" | "|" | "|&", name: string): Output {
    if (operator === "|&") return this.streams.coprocesses.output(name);
    return operator === "|" ? this.streams.toCommand(name) : this.streams.toFile(name, operator === ">>");
  }

  /** The print statement. */
  print(output: Output, items: readonly (Value | typeof WHOLE_RECORD)[]): void {
    const { buffer } = output;
    const { variables, settings } = this;
    items.forEach((item, i) => {
      if (i > 0) buffer.text(variables.ofs);
      if (item === WHOLE_RECORD) return this.fields.writeQuoted(buffer, items.length === 1);
      const start = buffer.length;
      this.values.print(buffer, item);
      if (settings.csvOutput) quoteField(buffer, start, variables.ofs, items.length === 1);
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

  callBuiltin({ name, extension, library, exact }: Signature, args: unknown[]): Value {
    const owner = exact
      ? (this.exactFunctions as ExactFunctions)
      : library
        ? this.libraries
        : extension
          ? this.extensions
          : this.builtins;
    return Reflect.apply(Reflect.get(owner, name), owner, args) as Value;
  }

  undefinedFunction(name: string, at: number): never {
    throw new RuntimeError(`function ${name} is not defined`, at);
  }

  step(): void {
    const { maxSteps } = this.settings;
    if (maxSteps !== undefined && ++this.steps > maxSteps)
      throw new LimitError(`the run is past the limit of ${maxSteps} steps`);
  }
}
