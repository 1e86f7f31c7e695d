/** The walk over ARGV that "Variables and Special Variables" describes. */
import { AwkArray, type ArrayContext } from "../arrays/array.ts";
import type { Setting, Settings } from "../settings.ts";
import type { Characters } from "../text/characters.ts";
import { NumeralReader } from "../values/numerals.ts";
import { TypedRegex, type Value } from "../values/value.ts";

export interface OperandContext extends ArrayContext {
  readonly settings: Pick<Settings, "argv" | "parseAssignment" | "dialect">;
  readonly characters: Characters;
}

export class Operands {
  readonly ARGV: AwkArray;
  ARGC: Value;
  /** The subscript of the last operand that named a file. */
  current = 0;
  /** Carries out an assignment from the command line. The engine sets it. */
  assign: (name: string, value: Value) => void = () => {};
  private index = 1;
  private periodReader: NumeralReader | undefined;

  constructor(private readonly context: OperandContext) {
    const { settings, characters, values } = context;
    this.ARGV = new AwkArray(context);
    settings.argv.forEach((argument, i) => this.ARGV.set(i, values.reader.valueOfText(characters.notice(argument))));
    this.ARGC = settings.argv.length;
  }

  /** Here the radix character is the period in every locale. */
  carryOut({ name, value, isRegex }: Setting): void {
    const { characters, settings, values } = this.context;
    if (typeof value === "number") return this.assign(name, value);
    const text = characters.notice(value);
    this.periodReader ??= new NumeralReader(".", settings.dialect, values.reader.tellsTypes);
    this.assign(name, isRegex ? new TypedRegex(text) : this.periodReader.valueOfText(text));
  }

  /** The next operand that names a file. The assignments before it are carried out. */
  nextFile(): string | undefined {
    for (let operand: string | undefined; (operand = this.next()) !== undefined;) {
      const assignment = this.context.settings.parseAssignment(operand);
      if (assignment) this.carryOut(assignment);
      else if (operand !== "") {
        this.current = this.index - 1;
        return operand;
      }
    }
    return undefined;
  }

  /** All the operands that name files as ARGV stands now, in order, each after its subscript. */
  files(): [number, string][] {
    const { values, settings } = this.context;
    const keys = this.ARGV.keys();
    const count = values.toNumber(this.ARGC);
    return this.ARGV.valueList()
      .map((value): [number, string] => [Number(keys.next()), value instanceof AwkArray ? "" : values.toText(value)])
      .filter(([index, operand]) => index >= 1 && index < count && operand !== "" && !settings.parseAssignment(operand))
      .sort(([a], [b]) => a - b);
  }

  private next(): string | undefined {
    const { ARGV } = this;
    const { values } = this.context;
    for (let gap = 1; this.index < values.toNumber(this.ARGC); gap++) {
      const slot = ARGV.slotOfNumber(this.index++, false);
      if (slot >= 0) return values.toText(ARGV.scalarAt(slot));
      // ARGC may be far beyond the last element.
      if (gap % 1000 > 0) continue;
      const { index } = this;
      this.index = Infinity;
      for (let keys = ARGV.keys(), key = keys.next(); key !== undefined; key = keys.next()) {
        if (Number(key) >= index) this.index = Math.min(this.index, Math.ceil(Number(key)));
      }
    }
    return undefined;
  }
}
