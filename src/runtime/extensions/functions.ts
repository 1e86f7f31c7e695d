/** The built-in functions that POSIX does not have, one member each, as in builtins/builtins.ts. */
import type { Host } from "../../host/host.ts";
import { Match, type Regex } from "../../regex/regex.ts";
import { AwkArray, type ValueOrArray } from "../arrays/array.ts";
import type { DynamicKinds } from "../arrays/dynamic-kinds.ts";
import { comparableKey, GawkSubscripts, Listings } from "../arrays/gawk-subscripts.ts";
import type { Builtins } from "../builtins/builtins.ts";
import { EVERY } from "../builtins/substitute.ts";
import { quote, RuntimeError } from "../errors.ts";
import type { Environment } from "../io/environment.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import { PatternSplitter } from "../records/field-patterns.ts";
import { BlankSplitter, type Splitter } from "../records/splitter.ts";
import type { Settings } from "../settings.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import { substring } from "../text/strings.ts";
import {
  BigInteger,
  Bool,
  IntegerKey,
  isTrue,
  NumericString,
  TypedRegex,
  TypedText,
  UNASSIGNED,
  type Value,
} from "../values/value.ts";
import * as bits from "./bits.ts";
import type { TimeZone } from "./local-time.ts";
import { Orders, type OrderContext } from "./orders.ts";
import type { Procinfo } from "./procinfo.ts";
import { areFew, sortFewValues } from "./sort.ts";
import { fixedZone, timeZone } from "./time-zone.ts";
import { mktime, strftime } from "./time.ts";
import { checkCategory, TextDomains } from "./translations.ts";

export interface ExtensionContext extends OrderContext {
  readonly host: Pick<Host, "now" | "timeZone">;
  readonly kinds: DynamicKinds;
  readonly scratch: ByteBuffer;
  readonly characters: Characters;
  readonly streams: Streams;
  readonly environment: Environment;
  readonly separators: Separators;
  readonly builtins: Builtins;
  readonly procinfo: Procinfo;
  readonly settings: Pick<Settings, "dialect">;
  readonly variables: { RSTART: Value; RLENGTH: Value; readonly subsep: string; get(name: string): Value };
  regex(pattern: string): Regex;
}

const TYPES_OF_KINDS: Readonly<Record<AwkArray["kind"], string>> = {
  array: "array",
  untyped: "untyped",
  "untyped element": "untyped",
  measured: "unassigned",
  unassigned: "unassigned",
};

function fill(target: AwkArray, list: readonly ValueOrArray[], order: Int32Array): number {
  target.renumber(order.length);
  for (let i = 0; i < order.length; i++) target.values[i] = list[order[i]];
  return order.length;
}

export class ExtensionFunctions {
  private readonly listings: Listings;
  private readonly orders: Orders;
  private readonly found = new Match();
  private readonly zones = new Map<string | null | undefined, TimeZone>();
  private readonly domains = new TextDomains();

  constructor(private readonly context: ExtensionContext) {
    this.listings = new Listings(context.heap);
    this.orders = new Orders(context, this.listings);
  }

  // Types

  typeof(value: ValueOrArray): string {
    if (value === undefined || value === UNASSIGNED) return "unassigned";
    if (typeof value !== "object") return typeof value;
    if (value instanceof AwkArray) return TYPES_OF_KINDS[value.kind];
    if (value instanceof TypedText) return value instanceof TypedRegex ? "regexp" : "unassigned";
    if (value instanceof BigInteger) return "number";
    return value instanceof IntegerKey ? "string" : value instanceof Bool ? "number|bool" : "strnum";
  }

  mkbool(value: Value): Value {
    return isTrue(value) ? new Bool("1", 1) : new Bool("0", 0);
  }

  isarray(value: ValueOrArray): number {
    return Number(value instanceof AwkArray && value.kind === "array");
  }

  // Numbers

  readonly and = bits.and;
  readonly or = bits.or;
  readonly xor = bits.xor;
  readonly compl = bits.compl;
  readonly lshift = bits.lshift;
  readonly rshift = bits.rshift;

  /** Input that looks like a decimal number is that number. */
  strtonum(value: Value): number {
    const [, hexadecimal, octal] =
      (typeof value === "string" && /^0(?:x([\da-f]+)|([0-7]+)(?![\d.e]))/i.exec(value)) || [];
    if (hexadecimal) return parseInt(hexadecimal, 16);
    return octal ? parseInt(octal, 8) : this.context.values.toNumber(value);
  }

  // Strings

  /** Without a match, a numeric string stays one, and so does the uninitialized value. A number becomes its text. */
  gensub(regex: Regex, replacement: string, how: Value, target: Value): Value {
    const { values, builtins } = this.context;
    const text = values.toText(target);
    const unchanged =
      target === undefined || (target instanceof NumericString && !(target instanceof Bool)) ? target : text;
    const which =
      typeof how === "string" && /^g/i.test(how) ? EVERY : Math.max(1, Math.trunc(values.toNumber(how)) || 1);
    return builtins.substituter.replace(regex, replacement, text, which, true)?.text ?? unchanged;
  }

  /** match() with a third argument. Without `places`, the program never looks at the starts and lengths. */
  matchGroups(text: string, regex: Regex, groups: AwkArray, places = true): number {
    const { characters, values, variables, builtins } = this.context;
    const { found } = this;
    groups.clear();
    if (builtins.match(text, regex, found) === 0) return 0;
    const bounds = regex.groups(text, found.start, found.end);
    for (let group = 0; 2 * group < bounds.length; group++) {
      const from = bounds[2 * group];
      const to = bounds[2 * group + 1];
      if (from < 0) continue;
      groups.set(group, values.reader.valueOfText(substring(text, from, to)));
      if (!places) continue;
      this.setPlace(groups, group, "start", characters.count(text, 0, from) + 1);
      this.setPlace(groups, group, "length", characters.count(text, from, to));
    }
    return variables.RSTART as number;
  }

  private setPlace(groups: AwkArray, group: number, name: string, place: number): void {
    const { scratch, values, variables } = this.context;
    const mark = scratch.length;
    values.write(scratch, group);
    scratch.text(variables.subsep);
    scratch.text(name);
    groups.values[groups.slotOfScratch(mark, true)] = place;
  }

  /** split() with a fourth argument. Only the default FS has anything before the first piece or after the last. */
  splitKeeping(text: string, pieces: AwkArray, splitter: Splitter, gaps: AwkArray): number {
    const count = this.splitWithGaps(text, pieces, splitter, gaps);
    for (const edge of [0, count]) if (!(splitter instanceof BlankSplitter) || !gaps.get(edge)) gaps.delete(edge);
    return count;
  }

  patsplit(text: string, pieces: AwkArray, regex?: Regex, gaps?: AwkArray): number {
    const { separators, builtins, values } = this.context;
    const splitter = new PatternSplitter(regex ?? this.context.regex(values.toText(separators.FPAT)));
    return gaps ? this.splitWithGaps(text, pieces, splitter, gaps) : builtins.split(text, pieces, splitter);
  }

  /** Element `i` of `gaps` becomes the text after piece `i`. */
  private splitWithGaps(text: string, pieces: AwkArray, splitter: Splitter, gaps: AwkArray): number {
    if (pieces === gaps) throw new RuntimeError("the pieces and the separators need an array each");
    const { builtins, values } = this.context;
    const bounds: number[] = [];
    const count = builtins.split(text, pieces, splitter, -1, bounds);
    gaps.clear();
    for (let i = 0; i <= count && text !== ""; i++)
      gaps.set(i, values.reader.valueOfText(substring(text, bounds[2 * i - 1] ?? 0, bounds[2 * i] ?? text.length)));
    return count;
  }

  // Sorting

  asort(source: AwkArray, target = source, how = ""): number {
    const few = how === "" && !this.context.values.fold && areFew(source.size) ? source.valueList() : undefined;
    if (few && sortFewValues(few)) {
      target.renumber(few.length);
      for (let i = 0; i < few.length; i++) target.values[i] = few[i];
      return few.length;
    }
    const { items, order } = this.orders.values(source, how || "@val_type_asc");
    return fill(
      target,
      items.map((value) => this.context.kinds.copy(value)),
      order,
    );
  }

  asorti(source: AwkArray, target = source, how = ""): number {
    const { items, order } = this.orders.keys(source, how || "@ind_str_asc");
    return fill(target, this.typedKeys(items, how), order);
  }

  /** Subscripts are strings, but those that have been sorted as numbers compare as numbers too. */
  private typedKeys(keys: readonly string[], how: string): readonly Value[] {
    const { reader } = this.context.values;
    return how.startsWith("@ind_num") ? keys.map((key) => reader.valueOfText(key)) : keys;
  }

  /**
   * The subscripts for a for-in loop, in the order that PROCINFO asks for or else that of the dialect. Without
   * `comparable`, only their texts count, or the dialect has them compare as strings.
   */
  keysOf(array: AwkArray, comparable: boolean): { next(): Value } {
    const { procinfo, settings, values } = this.context;
    const how = procinfo.sortedIn;
    const reader = comparable ? values.reader : undefined;
    if (how === "" || how === "@unsorted") {
      const isAsInserted = !settings.dialect.loopsInGawksOrder || (array.isOneRun && !reader);
      return isAsInserted ? array.keys() : new GawkSubscripts(array, this.listings.of(array), reader);
    }
    const { items, order } = this.orders.keys(array, how);
    // gawk has made strings of those that it has compared.
    const keys =
      reader && how.startsWith("@val") ? items.map((key) => comparableKey(key, reader)) : this.typedKeys(items, how);
    let next = 0;
    return { next: () => (next < order.length ? keys[order[next++]] : undefined) };
  }

  // Input and output

  /** close() with a second argument. */
  closeEnd(name: string, how: string): number {
    const { streams, builtins } = this.context;
    const end = how.toLowerCase();
    if (end !== "to" && end !== "from") throw new RuntimeError(`close() takes "to" or "from", not ${quote(how)}`);
    return streams.coprocesses.has(name) ? streams.coprocesses.close(name, [end]) : builtins.close(name);
  }

  // Translations

  bindtextdomain(directory: string, domain?: string): string {
    const { values, variables } = this.context;
    return this.domains.bind(directory, domain ?? values.toText(variables.get("TEXTDOMAIN")));
  }

  dcgettext(text: string, _domain?: string, category?: string): string {
    checkCategory("dcgettext", category);
    return text;
  }

  dcngettext(singular: string, plural: string, count: number, _domain?: string, category?: string): string {
    checkCategory("dcngettext", category);
    return Math.trunc(count) === 1 ? singular : plural;
  }

  // Time

  systime(): number {
    return this.context.host.now();
  }

  strftime(format = this.context.procinfo.timeFormat, time = this.systime(), utc?: Value): string {
    return this.context.characters.notice(strftime(format, time, this.zone(utc)));
  }

  mktime(specification: string, utc?: Value): number {
    return mktime(specification, this.zone(utc));
  }

  private zone(utc: Value): TimeZone {
    if (isTrue(utc)) return fixedZone("GMT");
    const { environment, host } = this.context;
    const name = environment.changeOf("TZ");
    let zone = this.zones.get(name);
    if (!zone) this.zones.set(name, (zone = timeZone(host.timeZone(name))));
    return zone;
  }
}
