/**
 * Scans the arguments by the Utility Syntax Guidelines (XBD 12.2). cac writes the help, but its parser would read `-F:` as
 * two flags and `-F 007` as 7.
 */
import { FOREIGN_OPTIONS, isCluster, lackingOption, optionAfterW, unabbreviated } from "../../src/options/foreign.ts";
import { ownOption, type Option } from "../../src/options/own.ts";
import { UsageError, type Arguments } from "./options.ts";

/** Linux hands over the options of a `#!` line as one argument. */
const SHEBANG_OPTIONS = /^--?\w\S*(?: +\S+)* +-[bckMnNOPrsSt]*[fE]$/;

const TOOL_OF: Readonly<Record<string, string>> = {
  "--write": "--tidy",
  "--check": "--tidy",
  "--indent": "--tidy",
  "--target": "--audit",
  "--stdio": "--lsp",
  "--clientProcessId": "--lsp",
};

/** Scripts have had these to themselves after `-f`, and one that looks at its arguments still has. */
const LEFT_TO_SCRIPTS =
  /^(?:-[clLMnNoOpPrsSt]|--(?:audit|target|spec|gawk|load|bignum|non-decimal-data|use-lc-numeric|(?:no-)?optimize|lint-old))$/;

export interface ScanContext {
  /** The name of the command is gawk. */
  readonly isNamedGawk?: boolean;
  /** Whether the program that these options give may look at its arguments. */
  readonly mayTakeOptions?: (options: Arguments["options"]) => boolean;
}

class Scanner {
  readonly options: [name: string, value: string][] = [];
  readonly rest: string[];
  /** The places of the arguments that are left out of `words`. */
  readonly hidden = new Set<number>();

  constructor(
    private readonly args: readonly string[],
    private readonly context: ScanContext,
  ) {
    this.rest = [...args];
  }

  private has(...names: string[]): boolean {
    return this.options.some(([name]) => names.includes(name));
  }

  private get followsGawk(): boolean {
    return this.context.isNamedGawk === true || this.has("gawk");
  }

  private valueFor(flag: string): string {
    if (this.rest.length === 0) throw new UsageError(`the option ${flag} needs a value`);
    return this.rest.shift() as string;
  }

  private optionFor(flag: string, attached: string | undefined): Option | undefined {
    // gawk's --lint runs the program, and pawk's own takes no value.
    if (flag === "--lint" && attached === undefined && !this.context.isNamedGawk) return ownOption(flag);
    const isShort = flag[1] !== "-";
    if (isShort) return isCluster(flag[1] + (attached ?? "")) ? FOREIGN_OPTIONS.get(flag) : undefined;
    const inFull = this.followsGawk ? unabbreviated(flag) : undefined;
    return FOREIGN_OPTIONS.get(flag) ?? ownOption(flag) ?? FOREIGN_OPTIONS.get(inFull ?? "");
  }

  /** As in gawk, an unknown option after the program is the script's own. So is one whose tool is not asked for. */
  private belongsToScript(flag: string, option: Option | undefined): boolean {
    if (!this.has("f", "e") || this.has("posix", "lint")) return false;
    if (!option || (flag in TOOL_OF && !this.args.includes(TOOL_OF[flag]))) return true;
    const isUnknownToGawk = ownOption(flag) !== undefined && !FOREIGN_OPTIONS.has(flag);
    const mayBeMeantForIt = this.context.isNamedGawk
      ? isUnknownToGawk
      : LEFT_TO_SCRIPTS.test(flag) && (isUnknownToGawk || !this.followsGawk);
    return mayBeMeantForIt && (this.context.mayTakeOptions?.(this.options) ?? true);
  }

  /** Returns false where the options have ended. */
  next(): boolean {
    const { rest } = this;
    if (!/^-[^]/.test(rest[0] ?? "") || this.options.at(-1)?.[0] === "E") return false;
    if (SHEBANG_OPTIONS.test(rest[0])) rest.unshift(...(rest.shift() as string).split(/ +/));
    const [argument] = rest;
    if (argument === "--") return (rest.shift(), false);
    const [, flag, attached] =
      /^(--[^=]*)(?:=([^]*))?$/.exec(argument) ?? (/^(-[^])([^]+)?$/.exec(argument) as string[]);
    const option = this.optionFor(flag, attached);
    if (this.belongsToScript(flag, option)) return false;
    const place = this.args.length - rest.length;
    if (/^--(?:engine|gawk)$/.test(flag) && this.args[place] === argument) {
      this.hidden.add(place);
      if (argument === "--engine") this.hidden.add(place + 1);
    }
    rest.shift();
    const lacking = lackingOption(flag);
    if (lacking) throw new UsageError(`${flag} is gawk's option for ${lacking}, which pawk does not have`, false);
    if (!option) throw new UsageError(`unknown option ${FOREIGN_OPTIONS.has(flag) ? argument : flag}`);
    if (option.name === "W") this.takeWord(attached ?? this.valueFor(flag));
    else if (option.takesValue)
      this.options.push([option.name, attached ?? (option.takesValue === true ? this.valueFor(flag) : "")]);
    else {
      if (attached !== undefined && flag[1] === "-") throw new UsageError(`the option ${flag} takes no value`);
      if (attached !== undefined) rest.unshift(`-${attached}`);
      this.options.push([option.name, ""]);
    }
    return true;
  }

  private takeWord(written: string): void {
    const { option, word, value } = optionAfterW(written);
    if (!option || option.name === "profile") throw new UsageError(`unknown option -W ${written}`);
    this.options.push([option.name, value ?? (option.takesValue === true ? this.valueFor(`-W ${word}`) : "")]);
  }
}

export function scan(args: readonly string[], context: ScanContext = {}): Arguments {
  const scanner = new Scanner(args, context);
  while (scanner.next());
  return { options: scanner.options, operands: scanner.rest, words: args.filter((_, i) => !scanner.hidden.has(i)) };
}
