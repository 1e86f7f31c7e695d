/** The regex parser: XBD 9.4, with the escapes of awk and the GNU operators. */
import { DIALECTS, type Dialect } from "../dialects.ts";
import { CharSet, wordCharacters } from "./charset.ts";
import { CONTROLS, unicodeEscape } from "./controls.ts";
import { codeAt, encode, widthAt } from "./utf8.ts";

export type Assertion = "start" | "end" | "wordStart" | "wordEnd" | "wordEdge" | "notWordEdge";

export type RegexNode =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "assertion"; readonly assertion: Assertion }
  | { readonly kind: "sequence"; readonly items: readonly RegexNode[] }
  | { readonly kind: "choice"; readonly items: readonly RegexNode[] }
  | { readonly kind: "group"; readonly number: number; readonly body: RegexNode }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly shortest: boolean;
      readonly body: RegexNode;
    };

/** A construct that `--posix` or lint has something to say about. Offsets are into the pattern. */
export interface RegexNote {
  readonly kind:
    | "gnuOperator"
    | "hexEscape"
    | "unknownEscape"
    | "stackedRepetition"
    | "shortestRepetition"
    | "interval"
    | "openInterval"
    | "strayOperator"
    | "leadingRepetition"
    | "emptyBranch"
    | "list";
  readonly start: number;
  readonly end: number;
}

export interface ParsedRegex {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly notes: readonly RegexNote[];
}

/** The characters that sort as the same letter as this one, in a locale that has such. */
export type Equivalents = (code: number) => readonly number[];

export class RegexError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
    readonly isLimit = false,
  ) {
    super(message);
  }
}

const MAX_REPETITIONS = 32767;
const MAX_NESTING = 500;
const ASSERTIONS: Readonly<Record<string, Assertion>> = {
  "<": "wordStart",
  ">": "wordEnd",
  y: "wordEdge",
  B: "notWordEdge",
  "`": "start",
  "'": "end",
};
const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,8}|[^])/y;

/** One character of the pattern, after escapes are read. */
interface Unit {
  readonly text: string;
  readonly code: number;
  readonly written: "plain" | "numeric" | "hex" | "control" | "quoted";
  readonly start: number;
  readonly end: number;
}

/** The bytes that an escape stands for, and how they are written. A continued line stands for nothing. */
function readEscape(spelling: string): [text: string, written: Unit["written"]] {
  const letter = spelling[1];
  if (letter >= "0" && letter <= "7") return [String.fromCharCode(parseInt(spelling.slice(1), 8) & 0xff), "numeric"];
  if (spelling.length > 2 && letter === "u") return [unicodeEscape(spelling.slice(2)), "hex"];
  if (spelling.length > 2) return [String.fromCharCode(parseInt(spelling.slice(2), 16)), "hex"];
  return letter in CONTROLS ? [CONTROLS[letter], "control"] : [letter === "\n" ? "" : letter, "quoted"];
}

function readUnits(pattern: string, utf8: boolean): Unit[] {
  const bytes: Unit[] = [];
  let all = "";
  for (let start = 0, end = 1; start < pattern.length; start = end++) {
    let text = pattern[start];
    let written: Unit["written"] = "plain";
    if (text === "\\") {
      ESCAPE.lastIndex = start;
      if (!ESCAPE.test(pattern)) throw new RegexError("a backslash ends it", start);
      end = ESCAPE.lastIndex;
      [text, written] = readEscape(pattern.slice(start, end));
    }
    for (const byte of text) bytes.push({ text: byte, code: byte.charCodeAt(0), written, start, end });
    all += text;
  }
  if (!utf8 || !/[\x80-\xff]/.test(all)) return bytes;
  const units: Unit[] = [];
  for (let at = 0, width = 1; at < all.length; at += width) {
    width = widthAt(all, at);
    units.push({
      ...bytes[at],
      text: all.slice(at, at + width),
      code: codeAt(all, at, width),
      end: bytes[at + width - 1].end,
    });
  }
  return units;
}

class Parser {
  readonly notes: RegexNote[] = [];
  groupCount = 0;
  private at = 0;
  private depth = 0;
  private readonly units: Unit[];
  private readonly literals = new Map<number, RegexNode>();

  constructor(
    pattern: string,
    private readonly utf8: boolean,
    private readonly equivalents: Equivalents | undefined,
    private readonly folds: boolean,
    private readonly dialect: Dialect,
  ) {
    this.units = readUnits(pattern, utf8);
    for (const unit of this.units)
      if (unit.written === "hex" && unit.start !== this.notes.at(-1)?.start) this.note("hexEscape", unit, unit);
  }

  private note(kind: RegexNote["kind"], first: Unit, last = this.units[this.at - 1]): void {
    this.notes.push({ kind, start: first.start, end: last.end });
  }

  /** The next unit as an operator. An octal escape that spells an operator is that operator. */
  private peek(ahead = 0): string {
    const unit = this.units[this.at + ahead];
    return unit === undefined || unit.written === "quoted" ? "" : unit.text;
  }

  /** Inside a list, every escape stands for a member. */
  private peekInList(ahead = 0): string {
    const unit = this.units[this.at + ahead];
    return unit?.written === "plain" ? unit.text : "";
  }

  choice(): RegexNode {
    const items = [this.sequence()];
    while (this.peek() === "|") {
      const bar = this.units[this.at++];
      const empty = (node: RegexNode): boolean => node.kind === "sequence" && node.items.length === 0;
      items.push(this.sequence());
      if (items.slice(-2).some(empty)) this.note("emptyBranch", bar, bar);
    }
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (this.at < this.units.length && this.peek() !== "|" && !(this.peek() === ")" && this.depth > 0)) {
      const leads = items.length === 0 && /^[*+?]$/.test(this.peek());
      const caret = this.peek() === "^";
      const atom = leads ? this.leadingRepetition() : this.atom();
      // As in gawk, the operator in `^*` is an ordinary character.
      items.push(caret ? atom : this.repetitions(atom));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  /** As in gawk, a repetition with nothing before it is the plain character. */
  private leadingRepetition(): RegexNode {
    const unit = this.units[this.at++];
    this.note("leadingRepetition", unit);
    return this.literal(unit.code);
  }

  private repetitions(atom: RegexNode): RegexNode {
    let body = atom;
    for (let stacked = 0; ; stacked++) {
      const first = this.units[this.at];
      const bounds = this.bounds();
      if (!bounds) return body;
      const shortest = this.dialect.shortestRepetition && this.peek() === "?";
      if (shortest) this.at++;
      if (shortest) this.note("shortestRepetition", first);
      if (stacked > 0) this.note("stackedRepetition", first);
      if (stacked + this.depth > MAX_NESTING)
        throw new RegexError(`it nests past the limit of ${MAX_NESTING} levels`, first.start, true);
      body = { kind: "repeat", min: bounds[0], max: bounds[1], shortest, body };
    }
  }

  private bounds(): [min: number, max: number] | undefined {
    const operator = this.peek();
    if (operator === "{") return this.interval();
    if (operator !== "*" && operator !== "+" && operator !== "?") return undefined;
    this.at++;
    return [operator === "+" ? 1 : 0, operator === "?" ? 1 : Infinity];
  }

  private interval(): [min: number, max: number] | undefined {
    let inside = "";
    while (/^[\d,]$/.test(this.peek(inside.length + 1))) inside += this.peek(inside.length + 1);
    const [low, high, extra] = inside.split(",");
    if (inside === "" || extra !== undefined || this.peek(inside.length + 1) !== "}") return undefined;
    const brace = this.units[this.at];
    this.at += inside.length + 2;
    this.note(low === "" ? "openInterval" : "interval", brace);
    if (Math.max(Number(low), Number(high ?? 0)) > MAX_REPETITIONS) {
      throw new RegexError(`the count in {${inside}} is past the limit of ${MAX_REPETITIONS}`, brace.start, true);
    }
    const max = high === "" ? Infinity : Number(high ?? low);
    if (max < Number(low)) throw new RegexError(`the counts in {${inside}} are out of order`, brace.start);
    return [Number(low), max];
  }

  private atom(): RegexNode {
    const unit = this.units[this.at++];
    if (unit.written === "quoted") return this.escape(unit);
    if (unit.text === "(") return this.group(unit);
    if (unit.text === "[") return this.list(unit);
    if (unit.text === ".") return { kind: "set", set: this.finished(new CharSet(true)) };
    if (unit.text === "^" || unit.text === "$")
      return { kind: "assertion", assertion: unit.text === "^" ? "start" : "end" };
    if ("*+?{".includes(unit.text)) this.note("strayOperator", unit);
    return this.literal(unit.code);
  }

  private finished(set: CharSet): CharSet {
    set.admitsInvalidBytes = this.dialect.dotMatchesInvalidByte;
    return this.folds ? set.foldCase(this.utf8) : set;
  }

  private literal(code: number): RegexNode {
    let node = this.literals.get(code);
    if (!node) this.literals.set(code, (node = { kind: "set", set: this.finished(new CharSet().add(code)) }));
    return node;
  }

  private escape(unit: Unit): RegexNode {
    const { text } = unit;
    if (!(text in ASSERTIONS) && !"wWsS".includes(text)) {
      if (!"\\/.[]()*+?{}|^$".includes(text)) this.note("unknownEscape", unit);
      return this.literal(unit.code);
    }
    this.note("gnuOperator", unit);
    if (text in ASSERTIONS) return { kind: "assertion", assertion: ASSERTIONS[text] };
    if (text === "w" || text === "W") return { kind: "set", set: wordCharacters(this.utf8, text === "W") };
    const set = new CharSet(text === "S");
    set.addClass("space", this.utf8);
    return { kind: "set", set };
  }

  private group(open: Unit): RegexNode {
    if (++this.depth > MAX_NESTING)
      throw new RegexError(`it nests past the limit of ${MAX_NESTING} levels`, open.start, true);
    const number = ++this.groupCount;
    if (this.peek() === ")") this.note("emptyBranch", open, this.units[this.at]);
    const body = this.choice();
    if (this.peek() !== ")") throw new RegexError("a '(' is never closed", open.start);
    this.at++;
    this.depth--;
    return { kind: "group", number, body };
  }

  /** XBD 9.3.5. Ranges follow the order of the codes. */
  private list(open: Unit): RegexNode {
    const set = new CharSet(this.peekInList() === "^");
    if (set.negated) this.at++;
    do {
      const start = this.units[this.at]?.start;
      if (this.peekInList() === "[" && this.peekInList(1) === ":") {
        const name = this.bracketedName(open)
          .map((unit) => unit.text)
          .join("");
        if (!set.addClass(name, this.utf8)) throw new RegexError(`[:${name}:] is no character class`, start);
        continue;
      }
      const isEquivalence = this.peekInList() === "[" && this.peekInList(1) === "=";
      const first = this.member(open);
      if (isEquivalence) for (const code of this.equivalents?.(first) ?? []) set.add(code);
      const isRange = this.peekInList() === "-" && this.peekInList(1) !== "]";
      if (isRange) this.at++;
      const last = isRange ? this.member(open) : first;
      if (last < first) throw new RegexError(`the range ${this.spell(first)}-${this.spell(last)} is reversed`, start);
      set.add(first, last);
    } while (this.peekInList() !== "]");
    this.at++;
    this.note("list", open);
    return { kind: "set", set: this.finished(set) };
  }

  private spell(code: number): string {
    return this.utf8 ? encode(code) : String.fromCharCode(code);
  }

  /** One character of a list, written plainly or as `[.c.]` or `[=c=]`. */
  private member(open: Unit): number {
    const unit = this.units[this.at];
    if (!unit) throw new RegexError("a '[' is never closed", open.start);
    if (this.peekInList() !== "[" || !/^[.=]$/.test(this.peekInList(1))) return this.units[this.at++].code;
    const name = this.bracketedName(open);
    if (name.length === 1) return name[0].code;
    throw new RegexError(`'${name.map((part) => part.text).join("")}' is no collating element`, unit.start);
  }

  private bracketedName(open: Unit): Unit[] {
    const delimiter = this.peekInList(1);
    const start = this.at + 2;
    for (this.at = start; this.peekInList() !== delimiter || this.peekInList(1) !== "]"; this.at++) {
      if (this.at >= this.units.length) throw new RegexError(`a '[${delimiter}' is never closed`, open.start);
    }
    this.at += 2;
    return this.units.slice(start, this.at - 2);
  }
}

/** `pattern` holds one byte a character. With `folds`, case is ignored. Throws a RegexError if it is no regex. */
export function parseRegex(
  pattern: string,
  utf8: boolean,
  equivalents?: Equivalents,
  folds = false,
  dialect = DIALECTS.pawk,
): ParsedRegex {
  const parser = new Parser(pattern, utf8, equivalents, folds, dialect);
  const root = parser.choice();
  return { root, groupCount: parser.groupCount, notes: parser.notes };
}

/** Whether a note marks something that POSIX does not have. */
export function isExtension(note: RegexNote): boolean {
  return ["gnuOperator", "hexEscape", "openInterval", "leadingRepetition"].includes(note.kind);
}

export function describeExtension(pattern: string, { kind, start, end }: RegexNote): string {
  const written = pattern.slice(start, end);
  return `${kind === "leadingRepetition" ? `a ${written} with nothing before it` : written} in a regular expression`;
}
