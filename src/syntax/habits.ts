/** Hints for the syntax errors of people who are new to awk, and write it as they would the shell, Perl or C. */
import type { IToken } from "chevrotain";

/** By the text from the token before the error on. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^= ?~/, "awk matches with ~, and has no =~"],
  [/^=[<>]/, "write the = last, as in <= and >="],
  [/^[=!]==/, "awk compares with == and !=, and has no third ="],
  [/^\$\{/, "awk has no ${name}: write the name alone, and pass a variable of the shell with -v"],
];

const WORDS: Readonly<Record<string, string>> = {
  elif: "else if",
  elsif: "else if",
  elseif: "else if",
  and: "&&",
  or: "||",
  not: "!",
};

/** `statement` ends with the token at which the parser stopped. */
export function foreignHabit(statement: readonly IToken[], text: string): string | undefined {
  const stop = statement[statement.length - 1];
  const from = ({ startOffset }: IToken): string => text.slice(startOffset, startOffset + 4);
  if (from(stop).startsWith("\\$")) return "a $ needs a backslash only between the double quotes of the shell";
  if (statement.some((token) => /^\/(?:\/ ?[A-Za-z]|\*[ *])/.test(from(token))))
    return "a comment starts with #, and not with // or /*";
  const spelling = SPELLINGS.find(([form]) => form.test(from(statement.at(-2) ?? stop)));
  if (spelling) return spelling[1];
  // Before a parenthesis, `and` and `or` are functions of gawk.
  const word = statement.find((token) => Object.hasOwn(WORDS, token.image) && !/^(?:and|or)\(/.test(from(token)));
  return word && `awk has no '${word.image}'; write ${WORDS[word.image]}`;
}

/** For a token that stands outside any action. */
export function statementWithoutBraces({ image }: IToken): string | undefined {
  return /^(?:printf?|if|for|while|do|next(?:file)?|exit|delete)$/.test(image)
    ? `'${image}' starts a statement, which must stand between { and }`
    : undefined;
}
