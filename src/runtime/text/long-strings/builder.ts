/**
 * The fast path for a long string that is appended to and read in turn. V8 would copy all of it for each read, so a copy
 * of its bytes is kept up to date here. Each method equals its namesake in LongStrings, Characters or Regex.
 *
 * Invariant: while there is a `characterIndex`, `copy` holds the bytes of `text`. A method uses the copy only for an
 * argument that equals `text`, so any builder serves for any string, and the right one is only quicker.
 */
import { Match, type Regex } from "../../../regex/regex.ts";
import { tuning } from "../../tuning.ts";
import { ByteBuffer } from "../buffer.ts";
import type { Characters } from "../characters.ts";
import { CharacterIndex } from "./character-index.ts";
import { startsInMidCharacter, type LongStrings } from "./long-strings.ts";

export interface BuilderContext {
  readonly characters: Characters;
  readonly longStrings: LongStrings;
}

/** So many reads, with appends between them, show that the copy is worth making. */
const READS_BEFORE_COPY = 3;

export class StringBuilder {
  /** The result of the last append. */
  private text = "";
  /** How many of the strings that led to it have been read, and whether it has been itself. */
  private reads = 0;
  private wasRead = false;
  private readonly copy = new ByteBuffer(0);
  private characterIndex: CharacterIndex | undefined = undefined;
  /** An earlier text, which V8 holds in one piece. */
  private head = "";
  private readonly early = new Match();

  constructor(private readonly context: BuilderContext) {}

  append(left: string, right: string): string {
    const joined = this.context.longStrings.append(left, right);
    if (left.length < tuning.builderAfter) return joined;
    if (this.wasRead) this.reads++;
    // To compare two strings of one length can mean to copy both, which only a read makes up for.
    const continuesText = this.reads > 0 && left === this.text;
    if (!continuesText || startsInMidCharacter(right)) this.forget();
    else if (this.reads >= READS_BEFORE_COPY) this.extendCopy(left, right, joined);
    this.wasRead = false;
    return (this.text = joined);
  }

  private forget(): void {
    if (this.characterIndex) this.copy.release();
    this.characterIndex = undefined;
    this.head = "";
    this.reads = 0;
  }

  private extendCopy(left: string, right: string, joined: string): void {
    const { copy } = this;
    copy.reset(copy.length);
    if (!this.characterIndex) copy.text((this.head = left));
    copy.text(right);
    (this.characterIndex ??= new CharacterIndex(joined, copy)).extend(joined);
  }

  /** Notes a read. Returns whether the copy is one of `text`. */
  has(text: string): boolean {
    if (text.length < tuning.builderAfter || text !== this.text) return false;
    this.wasRead = true;
    return this.characterIndex !== undefined;
  }

  /** The text, or a start of it that has at least `bytes`. */
  start(text: string, bytes: number): string {
    return this.has(text) && this.head.length >= bytes ? this.head : text;
  }

  /** The number of characters of the copy before an offset. */
  countTo(offset: number): number {
    return this.context.characters.wide ? (this.characterIndex as CharacterIndex).countTo(offset) : offset;
  }

  length(text: string): number {
    const { characters } = this.context;
    return characters.wide && this.has(text) ? this.countTo(text.length) : characters.length(text);
  }

  substr(text: string, from: number, count: number): string {
    const { characters } = this.context;
    const isShortPiece = this.has(text) && Math.min(count, this.countTo(text.length) - from) < tuning.builderAfter;
    if (!isShortPiece) return characters.substr(text, from, count);
    if (!(count >= 1)) return "";
    const { copy } = this;
    const skipped = from >= 1 ? Math.floor(from) - 1 : 0;
    const start = characters.wide
      ? (this.characterIndex as CharacterIndex).offsetOf(skipped)
      : Math.min(skipped, copy.length);
    return copy.string(start, characters.skipIn(copy, start, copy.length, Math.floor(count)));
  }

  index(text: string, sought: string): number {
    const { characters } = this.context;
    if (!this.has(text)) return characters.index(text, sought);
    return characters.index(this.head, sought) || characters.index((this.head = text), sought);
  }

  /** As `Regex.test`, or with a `match` as `search`. */
  search(text: string, regex: Regex, match?: Match): boolean {
    if (this.has(text)) {
      if (regex.keepsToEdge) return regex.searchIn(this.copy, 0, text.length, 0, match);
      // A search of all of it takes longer than the copy that V8 makes.
      if (!match && regex.searchPrefixIn(this.copy, 1, Math.min(text.length, tuning.builderAfter), this.early))
        return true;
    }
    return match ? regex.search(text, 0, match) : regex.test(text);
  }
}
