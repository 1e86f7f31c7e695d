/** Reads the arguments of a call of any awk. It refuses nothing, and otherwise divides them as the command does. */
import { DIALECTS } from "../../dialects.ts";
import { FOREIGN_OPTIONS, isCluster, optionAfterW, unabbreviated } from "../../options/foreign.ts";
import { ownOption, type Option } from "../../options/own.ts";
import { UNKNOWN } from "../lint/options.ts";
import { parseAssignment, unescape } from "../../syntax/escapes.ts";

/** What is known of a word. */
export interface Argument {
  readonly text: string;
  readonly isKnown: boolean;
  readonly isAllUnknown: boolean;
  readonly splits: boolean;
  readonly hasGlob?: boolean;
}

export interface Arguments<Word> {
  /** The pieces of the program, each from an offset of its word on. */
  readonly pieces: { readonly word: Word; readonly offset: number }[];
  /** Each `-f` and its like, with its value attached. */
  readonly files: string[];
  /** A value that the shell has a part in is absent. */
  readonly assignments: {
    readonly word: Word;
    readonly name: string;
    readonly value?: string;
    /** Where the value starts in the word. */
    readonly offset: number;
    readonly isOperand?: boolean;
  }[];
  /** The words after the program that are no assignments. */
  readonly operands: Word[];
  /** The other options, with no value. One that pawk knows is `--` and its name in src/options. */
  readonly flags: string[];
  /** Every option as it is written, with no value but that of `-W`. */
  readonly options: { readonly word: Word; readonly option: string }[];
  /** The words before the program that are taken to hold options, though nothing is known of them. */
  readonly unknownOptions: Word[];
  /** A word before the program may be any option. */
  hasOpenOptions: boolean;
  /** That holds, or a word after it may be any assignment. */
  openEnded: boolean;
}

/** An option as it stands in a word. One that no table has is taken to have no value. */
interface Written {
  /** With no value but the word after `-W`. */
  readonly flag: string;
  readonly option?: Option;
  readonly attached?: string;
}

/** The options in a word, of which only the last can take a value. None if the word is no option. */
function optionsIn(text: string): Written[] {
  const [, long, value] = /^(--[^=]+)(?:=([^]*))?$/.exec(text) ?? [];
  if (long !== undefined) {
    const option = FOREIGN_OPTIONS.get(long) ?? ownOption(long) ?? FOREIGN_OPTIONS.get(unabbreviated(long) ?? "");
    return [{ flag: long, option, attached: value }];
  }
  const [, flag, rest] = /^(-[^])([^]+)?$/.exec(text) ?? [];
  if (flag === undefined) return [];
  const option = FOREIGN_OPTIONS.get(flag);
  const sharesDash = option?.takesValue === false && rest !== undefined && isCluster(rest);
  return sharesDash ? [{ flag, option }, ...optionsIn(`-${rest}`)] : [{ flag, option, attached: rest }];
}

/** It cannot be an operand, as `-`, `{a,b}.txt` and the `{}` of find are. */
function isOptionOrProgram(word: Argument | undefined): boolean {
  return word !== undefined && !word.hasGlob && /^-.|\{(?!\})/.test(word.text);
}

export function readArguments<Word extends Argument>(words: readonly Word[]): Arguments<Word> {
  const found: Arguments<Word> = {
    pieces: [],
    files: [],
    assignments: [],
    operands: [],
    flags: [],
    options: [],
    unknownOptions: [],
    hasOpenOptions: false,
    openEnded: false,
  };
  const assign = (word: Word, text: string, isOperand = false): boolean => {
    const { name, value } = parseAssignment(text, DIALECTS.pawk) ?? {};
    const offset = word.text.length - text.length + text.indexOf("=") + 1;
    if (name !== undefined)
      found.assignments.push({ word, name, value: word.isKnown ? value : undefined, offset, isOperand });
    return name !== undefined && !name.includes(UNKNOWN);
  };
  /** The index of the word that has been read last. */
  let at = 0;
  const readOption = ({ flag, option, attached }: Written, word = words[at]): void => {
    if (flag === "-W") {
      const written = attached ?? words.at(++at)?.text ?? "";
      const after = optionAfterW(written);
      return readOption({ flag: `-W${written}`, option: after.option, attached: after.value }, word);
    }
    found.options.push({ word, option: flag });
    if (option?.takesValue !== true) {
      found.flags.push(option ? `--${option.name}` : flag.replace(/^-W/, "--"));
      found.openEnded ||= !word.isKnown;
      return;
    }
    const holder = words.at(attached === undefined ? ++at : at);
    if (holder) readValue(option.name, holder, attached ?? holder.text);
  };
  const readValue = (name: string, word: Word, value: string): void => {
    const offset = word.text.length - value.length;
    if (name === "F")
      found.assignments.push({ word, name: "FS", value: word.isKnown ? unescape(value) : undefined, offset });
    else if (name === "v") found.openEnded = !assign(word, value) || found.openEnded;
    else if (name === "e") found.pieces.push({ word, offset });
    else if (/^[Efil]$/.test(name)) found.files.push(`-${name}${value}`);
    else found.flags.push(`--${name}`);
  };
  const isRestForScript = (): boolean => found.files.at(-1)?.startsWith("-E") === true;
  for (; at < words.length && words[at].text !== "--" && !isRestForScript(); at++) {
    if (words[at].isAllUnknown && isOptionOrProgram(words.at(at + 1))) {
      found.unknownOptions.push(words[at]);
      found.openEnded = true;
      continue;
    }
    const options = optionsIn(words[at].text);
    if (options.length === 0) break;
    for (const written of options) readOption(written);
  }
  found.hasOpenOptions = found.openEnded;
  if (words[at]?.text === "--") at++;
  const hasProgram = found.pieces.length > 0 || found.files.some((file) => /^-[Ef]/.test(file));
  if (!hasProgram && at < words.length) found.pieces.push({ word: words[at++], offset: 0 });
  for (const word of words.slice(at)) {
    if (assign(word, word.text, true)) continue;
    found.operands.push(word);
    found.openEnded ||= word.splits && word.isAllUnknown;
  }
  return found;
}
