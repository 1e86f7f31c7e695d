/** The special variables by name. Each lives in the part that it steers, or else here. */
import type { Host } from "../host/host.ts";
import { AwkArray, type ArrayContext } from "./arrays/array.ts";
import { RuntimeError } from "./errors.ts";
import type { Header } from "./io/header.ts";
import type { MainInput } from "./io/main-input.ts";
import type { Operands } from "./io/operands.ts";
import type { Separators } from "./io/separators.ts";
import type { CurrentRecord } from "./records/record.ts";
import type { Characters } from "./text/characters.ts";
import type { Value } from "./values/value.ts";
import { numberFormat } from "./values/values.ts";

export interface VariableContext extends ArrayContext {
  readonly host: Pick<Host, "environment">;
  readonly characters: Characters;
  readonly record: CurrentRecord;
  readonly separators: Separators;
  readonly operands: Operands;
  readonly header: Header | undefined;
  readonly input: MainInput;
}

export class SpecialVariables {
  RSTART: Value = 0;
  RLENGTH: Value = 0;
  /** The string values of OFS, ORS and SUBSEP. */
  ofs = " ";
  ors = "\n";
  subsep = "\x1c";
  private environ: AwkArray | undefined;
  private readonly stored = new Map<string, Value>([
    ["CONVFMT", "%.6g"],
    ["OFMT", "%.6g"],
    ["OFS", this.ofs],
    ["ORS", this.ors],
    ["SUBSEP", this.subsep],
  ]);

  constructor(private readonly context: VariableContext) {}

  array(name: string): AwkArray {
    const { host, values, characters, operands, header } = this.context;
    if (name !== "ENVIRON") return name === "ARGV" ? operands.ARGV : (header as Header).COLUMN;
    if (this.environ) return this.environ;
    this.environ = new AwkArray(this.context);
    for (const [key, value] of host.environment())
      this.environ.set(characters.notice(key), values.reader.valueOfText(characters.notice(value)));
    return this.environ;
  }

  get(name: string): Value {
    const { record, input, separators, operands } = this.context;
    if (name === "NF") return record.count();
    if (name === "NR" || name === "FNR") return input.counter(name);
    if (name === "RSTART" || name === "RLENGTH") return this[name];
    if (name === "FS" || name === "RS" || name === "RT") return separators[name];
    if (name === "FILENAME") return input.FILENAME;
    return name === "ARGC" ? operands.ARGC : this.stored.get(name);
  }

  set(name: string, value: Value): void {
    const { values, record, input, separators, operands } = this.context;
    if (name === "NF") {
      const count = Math.trunc(values.toNumber(value));
      if (!(count >= 0)) throw new RuntimeError(`NF cannot be set to ${values.toText(value)}`);
      record.assignCount(count, value);
    } else if (name === "NR" || name === "FNR") input.setCounter(name, value);
    else if (name === "RSTART" || name === "RLENGTH") this[name] = value;
    else if (name === "FS" || name === "RS") separators.set(name, value);
    else if (name === "FILENAME") input.FILENAME = value;
    else if (name === "ARGC") operands.ARGC = value;
    else {
      this.apply(name, values.toText(value));
      this.stored.set(name, value);
    }
  }

  private apply(name: string, text: string): void {
    const { values, record } = this.context;
    if (name === "OFS") record.fields.useOfs((this.ofs = text));
    else if (name === "ORS") this.ors = text;
    else if (name === "SUBSEP") this.subsep = text;
    else if (name === "OFMT") values.ofmt = numberFormat(text);
    else {
      values.convfmt = numberFormat(text);
      record.convertNumbers();
    }
  }
}
