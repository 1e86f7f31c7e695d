/** The special variables by name. Each lives in the part that it steers, or else here. */
import { AwkArray, type ArrayContext, type ValueOrArray } from "./arrays/array.ts";
import { TupleCache } from "./arrays/tuple-cache.ts";
import { quote, RuntimeError } from "./errors.ts";
import type { Procinfo } from "./extensions/procinfo.ts";
import { Table, type Access } from "./extensions/symbol-tables.ts";
import type { Environment } from "./io/environment.ts";
import type { Header } from "./io/tables/header.ts";
import type { MainInput } from "./io/main-input.ts";
import type { Operands } from "./io/operands.ts";
import type { Separators } from "./io/separators.ts";
import { FNM_FLAGS, LIBRARY_CONSTANTS } from "./libraries/constants.ts";
import type { CurrentRecord } from "./records/record.ts";
import type { Settings } from "./settings.ts";
import type { Characters } from "./text/characters.ts";
import { isTrue, type Value } from "./values/value.ts";
import { numberFormat } from "./values/values.ts";

export const DEFAULT_SUBSEP = "\x1c";

const DOUBLE_BITS = 53;

export interface VariableContext extends ArrayContext {
  readonly settings: Pick<Settings, "namesIn" | "roleOf" | "dialect">;
  readonly procinfo: Procinfo;
  readonly characters: Characters;
  readonly record: CurrentRecord;
  readonly separators: Separators;
  readonly environment: Environment;
  readonly streams: { ERRNO: Value };
  readonly operands: Operands;
  readonly header: Header | undefined;
  readonly input: MainInput;
}

/** Under `-M`, fractions are doubles all the same. */
function checkPrecision(name: string, text: string): void {
  const isOtherPrecision = name === "PREC" && text.toLowerCase() !== "double" && Number(text) !== DOUBLE_BITS;
  if (isOtherPrecision || (name === "ROUNDMODE" && text.toUpperCase() !== "N")) {
    const only = `only integers have any size, and fractions have ${DOUBLE_BITS} bits and round to nearest`;
    throw new RuntimeError(`${name} cannot be ${quote(text)}: in pawk ${only}`);
  }
}

export class SpecialVariables {
  RSTART: Value = 0;
  RLENGTH: Value = 0;
  /** The string values of OFS, ORS and SUBSEP. */
  ofs = " ";
  ors = "\n";
  subsep = DEFAULT_SUBSEP;
  /** The globals that are not special. The engine sets it. */
  globals: Access = { get: () => undefined, set: () => {} };
  private tuples: TupleCache | undefined = undefined;
  private fnmFlags: AwkArray | undefined = undefined;
  /** What the program has assigned to ARGIND, and during which operand. */
  private ownArgind: { readonly value: Value; readonly operand: number } | undefined = undefined;
  private readonly stored = new Map<string, Value>([
    ["CONVFMT", "%.6g"],
    ["OFMT", "%.6g"],
    ["IGNORECASE", 0],
    ["TEXTDOMAIN", "messages"],
    ["BINMODE", 0],
    ["LINT", 0],
    ["PREC", DOUBLE_BITS],
    ["ROUNDMODE", "N"],
    ["inplace::enable", 1],
    ...Object.entries(LIBRARY_CONSTANTS),
    ["OFS", this.ofs],
    ["ORS", this.ors],
    ["SUBSEP", this.subsep],
  ]);

  constructor(private readonly context: VariableContext) {}

  /** It lives here because it depends on SUBSEP. */
  tupleCache(): TupleCache {
    return (this.tuples ??= new TupleCache());
  }

  array(name: string): AwkArray {
    const { environment, operands, header, procinfo } = this.context;
    if (name === "ENVIRON") return environment.ENVIRON;
    if (name === "SYMTAB" || name === "FUNCTAB") return this.table(name);
    if (name === "PROCINFO") return procinfo.array;
    if (name !== "FNM") return name === "ARGV" ? operands.ARGV : (header as Header).COLUMN;
    return (this.fnmFlags ??= new AwkArray(this.context).fill(FNM_FLAGS));
  }

  /** Any global, special or not. */
  lookUp(name: string): ValueOrArray {
    const role = this.context.settings.roleOf(name);
    return role === "special" ? this.get(name) : role === "special array" ? this.array(name) : this.globals.get(name);
  }

  private table(name: "SYMTAB" | "FUNCTAB"): AwkArray {
    const { namesIn, roleOf } = this.context.settings;
    const get = (key: string): ValueOrArray => (name === "SYMTAB" ? this.lookUp(key) : key);
    const set = (key: string, value: ValueOrArray): void => {
      if (name === "FUNCTAB") throw new RuntimeError("the elements of FUNCTAB cannot be assigned");
      if (roleOf(key) !== "special") this.globals.set(key, value);
      else if (!(value instanceof AwkArray)) this.set(key, value);
    };
    return new Table(this.context, name, namesIn(name), { get, set });
  }

  get(name: string): Value {
    const { record, input, separators, operands, streams } = this.context;
    if (name === "NF") return record.count();
    if (name === "NR" || name === "FNR") return input.counter(name);
    if (name === "RSTART" || name === "RLENGTH") return this[name];
    if (name === "FS" || name === "RS" || name === "RT" || name === "FPAT" || name === "FIELDWIDTHS")
      return separators[name];
    if (name === "FILENAME") return input.FILENAME;
    if (name === "ERRNO") return streams.ERRNO;
    if (name === "ARGIND") return this.argind();
    if (name === "own ARGIND") return this.ownArgind?.value;
    return name === "ARGC" ? operands.ARGC : this.stored.get(name);
  }

  /** An assignment holds for good, or where the variable is gawk's own, until the next file. */
  private argind(): Value {
    const { operands, settings } = this.context;
    const own = this.ownArgind;
    const holds = own && (own.operand === operands.current || !settings.dialect.gawkOwnsItsVariables);
    return holds ? own.value : operands.current;
  }

  set(name: string, value: Value): void {
    const { values, record, input, separators, operands, streams, procinfo } = this.context;
    if (name === "NF") {
      const count = Math.trunc(values.toNumber(value));
      if (!(count >= 0)) throw new RuntimeError(`NF cannot be set to ${values.toText(value)}`);
      record.assignCount(count, value);
    } else if (name === "NR" || name === "FNR") input.setCounter(name, value);
    else if (name === "RSTART" || name === "RLENGTH") this[name] = value;
    else if (name === "FS" || name === "RS" || name === "FPAT" || name === "FIELDWIDTHS") {
      separators.set(name, value);
      procinfo.noteSplitting(separators.mode);
    } else if (name === "ERRNO") streams.ERRNO = value;
    else if (name === "FILENAME") input.FILENAME = value;
    else if (name === "ARGC") operands.ARGC = value;
    else if (name === "ARGIND") this.ownArgind = { value, operand: operands.current };
    else if (name === "RT") separators.RT = value;
    else {
      if (name === "IGNORECASE") this.foldCase(isTrue(value));
      else this.apply(name, values.toText(value));
      this.stored.set(name, value);
    }
  }

  private foldCase(folds: boolean): void {
    const { values, characters, separators } = this.context;
    if (folds === (values.fold !== undefined)) return;
    values.fold = folds ? (text) => characters.changeCase(text, false) : undefined;
    separators.foldCase(folds);
  }

  private apply(name: string, text: string): void {
    const { values, record } = this.context;
    if (name === "OFS") record.fields.useOfs((this.ofs = text));
    else if (name === "ORS") this.ors = text;
    else if (name === "SUBSEP") {
      if (text !== this.subsep) this.tuples?.clear();
      this.subsep = text;
    } else if (name === "OFMT") values.ofmt = numberFormat(text);
    else if (name === "CONVFMT") {
      values.convfmt = numberFormat(text);
      record.convertNumbers();
    } else if (this.context.settings.dialect.bignum) checkPrecision(name, text);
  }
}
