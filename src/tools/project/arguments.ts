/** Reads the arguments of a call of awk. */
import { DIALECTS } from "../../dialects.ts";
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

const LONG_FORMS: Readonly<Record<string, string>> = {
  "--assign": "-v",
  "--exec": "-E",
  "--field-separator": "-F",
  "--file": "-f",
  "--include": "-i",
  "--load": "-l",
  "--source": "-e",
};

/** Flags of gawk that may stand before another option in its word, as in `-bf`. */
const GROUPED_FLAGS = /^-[bcMnNOPrsSt]+(?=[EFefilv])/;

const TAKES_VALUE = /^(?:-[EFWefilv]|--(?:disable|enable|encoding|engine|format|severity))$/;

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
  let at = 0;
  for (; at < words.length && words[at].text !== "--"; at++) {
    const { text, isAllUnknown } = words[at];
    if (isAllUnknown && isOptionOrProgram(words.at(at + 1))) {
      found.unknownOptions.push(words[at]);
      found.openEnded = true;
      continue;
    }
    const [, written, attached] =
      /^(--[^=]+)(?:=([^]*))?$/.exec(text) ?? /^(-[^])([^]+)?$/.exec(text.replace(GROUPED_FLAGS, "-")) ?? [];
    if (written === undefined) break;
    const option = LONG_FORMS[written] ?? written;
    found.options.push({
      word: words[at],
      option: written === "-W" ? `-W${attached ?? words[at + 1]?.text ?? ""}` : written,
    });
    if (!TAKES_VALUE.test(option)) {
      found.flags.push(option);
      found.openEnded ||= !words[at].isKnown;
      continue;
    }
    const word = words.at(attached === undefined ? ++at : at);
    if (!word) break;
    const value = attached ?? word.text;
    const offset = word.text.length - value.length;
    if (option === "-F")
      found.assignments.push({ word, name: "FS", value: word.isKnown ? unescape(value) : undefined, offset });
    else if (option === "-v") found.openEnded = !assign(word, value) || found.openEnded;
    else if (option === "-e") found.pieces.push({ word, offset });
    else if (option === "-W") found.flags.push(`--${value}`);
    else if (/^-[Efil]$/.test(option)) found.files.push(`${option}${value}`);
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
