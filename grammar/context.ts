/** The token patterns that a regular expression cannot state: they count brackets or look at earlier tokens. */
import type { IToken } from "chevrotain";

const CONDITION_KEYWORDS = new Set(["if", "while", "for"]);
export const CONTINUES_LINE: ReadonlySet<string> = new Set([",", "&&", "||", "?", ":"]);

/** Where the tokens so far have left the lexer. It reads each token once, when first asked. */
class Position {
  /** For each open `(` or `[`, whether it holds the condition of a statement. */
  brackets: boolean[] = [];
  /** The bracket depth of the print list being read, or -1. */
  printDepth = -1;
  private previous = "";
  private seen = 0;

  catchUp(tokens: readonly IToken[]): this {
    for (; this.seen < tokens.length; this.seen++) {
      const { image } = tokens[this.seen];
      if (image === "\n" && CONTINUES_LINE.has(this.previous)) continue;
      if (image === "(" || image === "[") this.brackets.push(CONDITION_KEYWORDS.has(this.previous));
      else if (image === ")" || image === "]") this.brackets.pop();
      else if (image === "print" || image === "printf") this.printDepth = this.brackets.length;
      else if (image === "\n" || image === ";" || image === "}") this.printDepth = -1;
      if (this.brackets.length < this.printDepth) this.printDepth = -1;
      this.previous = image;
    }
    return this;
  }
}

const positions = new WeakMap<readonly IToken[], Position>();

function positionAfter(tokens: readonly IToken[]): Position {
  let position = positions.get(tokens);
  if (!position) positions.set(tokens, (position = new Position()));
  return position.catchUp(tokens);
}

type Test = (tokens: readonly IToken[], text: string, offset: number) => boolean;

export const closesCondition: Test = (tokens) => positionAfter(tokens).brackets.at(-1) === true;

export const inPrintList: Test = (tokens) => {
  const { brackets, printDepth } = positionAfter(tokens);
  return brackets.length === printDepth;
};

const FUNCTION_HEAD = /func[ \t]+[A-Za-z_]\w*[ \t]*\([\w\s,]*(?:#.*\n[\w\s,]*)*\)\s*(?:#.*\n\s*)*\{/y;

export const startsFunction: Test = (tokens, text, offset) => {
  FUNCTION_HEAD.lastIndex = offset;
  return ["\n", ";", "}"].includes(tokens.at(-1)?.image ?? "\n") && FUNCTION_HEAD.test(text);
};

/** The offset after the character at `at`, which for a backslash includes what it escapes. */
function step(text: string, at: number): number {
  if (text[at] !== "\\") return at + 1;
  return text.startsWith("\r\n", at + 1) ? at + 3 : at + 2;
}

export function scanString(text: string, offset: number): [string] | null {
  if (text[offset] !== '"') return null;
  for (let at = offset + 1; at < text.length && text[at] !== "\n"; at = step(text, at)) {
    if (text[at] === '"') return [text.slice(offset, at + 1)];
  }
  return null;
}

const BRACKET_EXPRESSION = /\[\^?\]?(?:\[:\w*:\]|\[\.[^\n][^\n.]*\.\]|\[=[^\n][^\n=]*=\]|\\[^]|[^\]\\\n])*\]?/y;

/** In `/[/]/` the slash in the list does not close the regex. If no list reading closes it, the first slash does. */
export function scanEre(text: string, offset: number): [string] | null {
  if (text[offset] !== "/") return null;
  for (const skipLists of [true, false]) {
    for (let at = offset + 1; at < text.length && text[at] !== "\n";) {
      if (text[at] === "/") return [text.slice(offset, at + 1)];
      BRACKET_EXPRESSION.lastIndex = at;
      at = skipLists && BRACKET_EXPRESSION.test(text) ? BRACKET_EXPRESSION.lastIndex : step(text, at);
    }
  }
  return null;
}
