/** sub, gsub and gensub. */
import type { ByteClass } from "../../regex/literals.ts";
import { Match, type Regex } from "../../regex/regex.ts";
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { Cache } from "../cache.ts";
import type { Heap } from "../heap.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { RUNS, SECOND_RESULT } from "../kernel/routines.ts";
import type { FieldReads } from "../records/field-reads.ts";
import type { CurrentRecord } from "../records/record.ts";
import type { Settings } from "../settings.ts";

/** A replacement: texts, with the number of a group between each two. Group 0 is the whole match. */
interface Template {
  readonly texts: readonly string[];
  readonly groups: readonly number[];
  readonly needsGroups: boolean;
  /** How many matches it had when it was last used in a buffer, as a guess at the next time. */
  lastCount: number;
}

function parseTemplate(replacement: string, special: RegExp): Template {
  const texts = [""];
  const groups: number[] = [];
  replacement.split(special).forEach((piece, i) => {
    if (i % 2 === 0) texts[texts.length - 1] += piece;
    else if (piece !== "&" && !/\d/.test(piece)) texts[texts.length - 1] += piece.replace(/\\([^])/g, "$1");
    else {
      groups.push(piece === "&" ? 0 : Number(piece[1]));
      texts.push("");
    }
  });
  return { texts, groups, needsGroups: groups.some((group) => group > 0), lastCount: 0 };
}

/** In sub and gsub a backslash quotes only `&` and itself. In gawk, two stay two unless `&` or two more follow. */
const SPECIAL_IN_POSIX = /(&|\\[&\\])/;
const SPECIAL_IN_GAWK = /(&|\\{3}[&\\]|\\{2}(?=&)|\\&)/;
/** In gensub it quotes anything but a digit. */
const SPECIAL_IN_GENSUB = /(&|\\[^])/;

const TWO_BACKSLASHES = "\\\\";
const DOUBLING: Template = { texts: [TWO_BACKSLASHES], groups: [], needsGroups: false, lastCount: 0 };

/** Which matches to replace: all, or else the one with this number. */
export const EVERY = 0;

/** The fast path of `writeReplaced`, for a gsub of single bytes or runs of them by a short text. `out` is empty. */
function replaceClass(
  out: ByteBuffer,
  found: ByteClass,
  text: string,
  source: ByteBuffer,
  first: number,
  limit: number,
): number {
  const { kernel } = source;
  const { set, run } = found;
  if (kernel === undefined || kernel !== out.kernel || !set.isPacked || text.length > 1)
    return replaceClassPlainly(out, found, text, source.bytes, first, limit);
  const { a, b, c, d, flip } = set;
  const byte = text === "" ? -1 : text.charCodeAt(0);
  out.length = kernel.replaceMembers(source.address, first, limit, out.address, byte, run ? RUNS : 0, a, b, c, d, flip);
  return kernel.words[SECOND_RESULT];
}

function replaceClassPlainly(
  out: ByteBuffer,
  { set: { members }, run }: ByteClass,
  text: string,
  bytes: Uint8Array,
  first: number,
  limit: number,
): number {
  let count = 0;
  for (let at = first; at < limit;) {
    const stop = Math.min(limit, at + 4096);
    out.reserve((stop - at) * Math.max(1, text.length));
    const target = out.bytes;
    let to = out.length;
    while (at < stop) {
      const byte = bytes[at++];
      if (members[byte] === 0) target[to++] = byte;
      else {
        count++;
        for (let i = 0; i < text.length; i++) target[to++] = text.charCodeAt(i);
        if (run) while (at < limit && members[bytes[at]] === 1) at++;
      }
    }
    out.length = to;
  }
  return count;
}

export interface Replaced {
  readonly count: number;
  readonly text: string;
}

export interface SubstituterContext {
  readonly settings: Pick<Settings, "dialect">;
  readonly kernel: Kernel;
  readonly heap: Heap;
}

/** The runtime, or a BufferedVariable. */
interface Holder {
  readonly record: CurrentRecord;
  readonly reads: FieldReads;
}

export class Substituter {
  private readonly source: ByteBuffer;
  private readonly out: ByteBuffer;
  private readonly match = new Match();
  private readonly plain: Cache<Template>;
  private readonly withGroups = new Cache((text) => parseTemplate(text, SPECIAL_IN_GENSUB));
  private readonly mayDouble: boolean;

  constructor(private readonly context: SubstituterContext) {
    const { backslashPairs } = context.settings.dialect;
    this.plain = new Cache((text) =>
      parseTemplate(text, backslashPairs === "kept" ? SPECIAL_IN_GAWK : SPECIAL_IN_POSIX),
    );
    this.mayDouble = backslashPairs === "halved unless doubling";
    this.source = context.kernel.lendTo(new ByteBuffer());
    this.out = context.kernel.lendTo(new ByteBuffer());
  }

  /** By the letter, `gsub(/\\/, "\\\\")` changes nothing. Scripts mean it to double each backslash, as most awks do. */
  private templateFor(regex: Regex, replacement: string): Template {
    const doubles = replacement === TWO_BACKSLASHES && this.mayDouble && regex.matchesOnly("\\");
    return doubles ? DOUBLING : this.plain.get(replacement);
  }

  /** Returns nothing if nothing was replaced. */
  replace(regex: Regex, replacement: string, text: string, which: number, groups = false): Replaced | undefined {
    return regex.search(text, 0, this.match) ? this.replaceFound(regex, replacement, text, which, groups) : undefined;
  }

  private replaceFound(
    regex: Regex,
    replacement: string,
    text: string,
    which: number,
    groups: boolean,
  ): Replaced | undefined {
    const { match, source, out } = this;
    const { heap } = this.context;
    const template = groups ? this.withGroups.get(replacement) : this.templateFor(regex, replacement);
    if (which === 1 && template.groups.length === 0 && tuning.fastPaths)
      return { count: 1, text: heap.keep(text.slice(0, match.start) + template.texts[0] + text.slice(match.end)) };
    if (which === EVERY && !template.needsGroups && template.lastCount <= tuning.fewMatches && tuning.fastPaths) {
      const joined = this.joinPieces(regex, template, text);
      if (joined) return joined;
      regex.search(text, 0, match);
    }
    source.assign(text);
    const count = (template.lastCount = this.writeReplaced(regex, template, which, source, 0, text.length));
    return count > 0 ? { count, text: heap.keep(out.pop(0)) } : undefined;
  }

  /** The fast path of replacing every match, for a few that are not empty. Otherwise it returns nothing. */
  private joinPieces(regex: Regex, { texts }: Template, text: string): Replaced | undefined {
    const { match } = this;
    let joined = "";
    let copied = 0;
    let count = 0;
    do {
      const { start, end } = match;
      if (start === end || ++count > tuning.fewMatches) return undefined;
      joined += text.slice(copied, start) + texts[0];
      for (let i = 1; i < texts.length; i++) joined += text.slice(start, end) + texts[i];
      copied = end;
    } while (regex.search(text, copied, match));
    return { count, text: this.context.heap.keep(joined + text.slice(copied)) };
  }

  /** The fast path of `replace` for a field, which it assigns. Returns the number of replacements. */
  replaceInField(regex: Regex, replacement: string, { record, reads }: Holder, field: number, which: number): number {
    if (!reads.search(field, regex, this.match)) return 0;
    const { fields } = record;
    const at = fields.locate(field);
    const { positions } = fields.offsets;
    const count = this.writeReplaced(
      regex,
      this.templateFor(regex, replacement),
      which,
      fields.buffer,
      positions[at],
      positions[at + 1],
    );
    record.assignFrom(field, this.out, 0);
    return count;
  }

  /** Fills `out` from the bytes from `first` to `limit`, whose first match is in `match`. */
  private writeReplaced(
    regex: Regex,
    template: Template,
    which: number,
    source: ByteBuffer,
    first: number,
    limit: number,
  ): number {
    const { out, match } = this;
    const { texts, groups } = template;
    out.length = 0;
    if (regex.byteClass && which === EVERY && groups.length === 0 && texts[0].length <= 8) {
      return replaceClass(out, regex.byteClass, texts[0], source, first, limit);
    }
    let copied = first;
    let count = 0;
    let lastEnd = -1;
    let from = first;
    do {
      const { start, end } = match;
      from = end > start ? end : regex.afterIn(source, end, limit);
      // As in ed, an empty match does not count where the last match ended.
      if (end === lastEnd) continue;
      lastEnd = end;
      if (++count < which) continue;
      out.copy(source, copied, start);
      const bounds = template.needsGroups
        ? regex.groups(source.peek(first, limit), start - first, end - first)
        : undefined;
      for (let i = 0; i < groups.length; i++) {
        out.text(texts[i]);
        if (bounds === undefined) out.copy(source, start, end);
        else if (bounds[2 * groups[i]] >= 0)
          out.copy(source, first + bounds[2 * groups[i]], first + bounds[2 * groups[i] + 1]);
      }
      out.text(texts[groups.length]);
      copied = end;
    } while (count !== which && from <= limit && regex.searchIn(source, first, limit, from, match));
    out.copy(source, copied, limit);
    return which === EVERY ? count : Number(count === which);
  }
}
