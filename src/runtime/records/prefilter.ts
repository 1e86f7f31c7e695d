/**
 * A prefilter: it looks ahead in the input for the rare literals of what one test of the program seeks, so that most
 * records can be turned down unread.
 *
 * Invariant: `passes` is false only for a record that lies unchanged in the input, and in which no literal starts. Every
 * match holds one of the literals, so the test would have failed. To pass is always safe, and is the plain path.
 */
import { HIGH_BYTE, literalsOfText, type RareLiteral } from "../../regex/literal-search.ts";
import type { Regex } from "../../regex/regex.ts";
import { tuning } from "../tuning.ts";
import type { Characters } from "../text/characters.ts";
import { WHOLE } from "../text/offsets.ts";
import type { Fields } from "./fields.ts";

/** So many records in a row that pass show that looking is a waste, for now. */
const LONGEST_STREAK = 8;
/** No input has this. */
const NO_STAMP = -1;

export class Prefilter {
  private sought: Regex | string | undefined = undefined;
  private literals: RareLiteral[] | undefined = undefined;
  /** In the input that has this stamp, each literal passes nowhere between the last record and its place in `found`. */
  private stamp = NO_STAMP;
  private found = new Int32Array(0);
  private nearest = 0;
  private streak = 0;
  /** How many records it lets pass before it looks again. */
  private rest = 0;

  /** With `anyCase`, the test changes the case of the text first. */
  constructor(
    private readonly fields: Fields,
    private readonly characters: Characters,
    private readonly anyCase: boolean,
  ) {}

  /** False only if no part of the record holds the text, or a match of the regex. */
  passes(sought: Regex | string): boolean {
    const { fields } = this;
    if (sought !== this.sought) return this.turnTo(sought);
    const endsBeforeNextLiteral = fields.stamp === this.stamp && fields.offsets.positions[WHOLE + 1] <= this.nearest;
    if (endsBeforeNextLiteral) return false;
    const hasLeftInput = fields.stamp === 0;
    return hasLeftInput || --this.rest >= 0 || this.look(sought);
  }

  /** The records of that input which end by this position would not pass. */
  clearTo(stamp: number): number {
    return stamp === this.stamp ? this.nearest : -1;
  }

  /** Finding the literals costs as much as testing many records, so it waits for a text that keeps changing. */
  private turnTo(sought: Regex | string): true {
    this.rest = this.sought === undefined ? 0 : tuning.prefilterRestRecords;
    this.sought = sought;
    this.literals = undefined;
    this.stamp = NO_STAMP;
    return true;
  }

  private prepare(sought: Regex | string): RareLiteral[] {
    const { anyCase } = this;
    const literals = typeof sought === "string" ? literalsOfText(sought, anyCase) : sought.literalsInText(anyCase);
    this.found = new Int32Array(literals.length + 1);
    return [...literals, HIGH_BYTE];
  }

  private look(sought: Regex | string): boolean {
    const literals = (this.literals ??= this.prepare(sought));
    const { fields, found } = this;
    const { kernel, address, length } = fields.buffer;
    const start = fields.offsets.positions[WHOLE];
    const end = fields.offsets.positions[WHOLE + 1];
    // The last one is HIGH_BYTE.
    const hasLiterals = literals.length > 1;
    this.rest = hasLiterals ? 0 : 1e9;
    if (kernel === undefined || !hasLiterals) return true;
    const limit = Math.min(length, end + tuning.prefilterBytes);
    // The other case of a character beyond ASCII may be anything.
    const count = this.anyCase && this.characters.wide ? literals.length : literals.length - 1;
    let nearest = limit;
    for (let i = 0; i < count; i++) {
      const isStale = fields.stamp !== this.stamp || found[i] < start;
      if (isStale) found[i] = kernel.findLiteral(address, start, limit, literals[i].a, literals[i].b, literals[i].c);
      nearest = Math.min(nearest, found[i]);
    }
    this.stamp = fields.stamp;
    this.nearest = nearest;
    this.streak = nearest < end ? this.streak + 1 : 0;
    if (this.streak > LONGEST_STREAK) this.rest = tuning.prefilterRestRecords;
    return nearest < end;
  }
}
