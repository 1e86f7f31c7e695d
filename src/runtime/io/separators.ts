/**
 * FS and RS, with gawk's FPAT and FIELDWIDTHS: what their values mean, and the splitter and the scanner that are in
 * force.
 */
import type { Regex } from "../../regex/regex.ts";
import { isOneCharacter } from "../../regex/utf8.ts";
import { tuning } from "../tuning.ts";
import { Cache } from "../cache.ts";
import { RuntimeError } from "../errors.ts";
import type { Messages } from "../messages.ts";
import { PatternSplitter, WidthSplitter } from "../records/field-patterns.ts";
import type { Fields } from "../records/fields.ts";
import {
  BlankSplitter,
  ByteSplitter,
  CharacterSplitter,
  regexSplitter,
  RowSplitter,
  WordSplitter,
  type Splitter,
} from "../records/splitter.ts";
import type { Settings } from "../settings.ts";
import type { Characters } from "../text/characters.ts";
import { LF } from "../text/scans.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { ByteScanner } from "./record-scanners/byte.ts";
import type { RecordSeparator } from "./record-scanners/scanner.ts";
import { ParagraphScanner } from "./record-scanners/paragraph.ts";
import { RegexScanner } from "./record-scanners/regex.ts";
import { RowScanner } from "./record-scanners/row.ts";
import type { SeparatorCheck } from "./tables/separator-check.ts";

export interface SeparatorContext {
  readonly settings: Pick<
    Settings,
    "dialect" | "locale" | "csv" | "csvIsChosen" | "setsTerminator" | "claimsTerminator"
  >;
  readonly values: Values;
  readonly characters: Characters;
  readonly fields: Pick<Fields, "useSplitter">;
  readonly messages: Messages;
  readonly separatorCheck: SeparatorCheck | undefined;
  regex(pattern: string): Regex;
}

export class Separators {
  /** The values of the variables. */
  FS: Value = " ";
  RS: Value = "\n";
  RT: Value;
  FPAT: Value = "[^[:space:]]+";
  FIELDWIDTHS: Value = "";
  /** Whichever of the three was assigned last makes the fields. */
  mode: "FS" | "FPAT" | "FIELDWIDTHS" = "FS";
  /** The splitter of FPAT or FIELDWIDTHS, while one of those does. */
  private byContent: (() => Splitter) | undefined;
  /** Their string values when they were assigned. */
  fs = " ";
  private rs = "\n";
  /** Neither an option nor the program has said how fields or records are separated. */
  areDefault: boolean;
  /** Each record that is read sets RT. */
  setsRT: boolean;
  ofRecords: RecordSeparator;
  ofFields: Splitter;
  /** How split() splits without a third argument. */
  ofSplit: Splitter;
  /** What is made from a regex differs while IGNORECASE is on, so there are two of each. */
  private readonly caches = [false, true].map(() => ({
    splitters: new Cache((fs) => this.makeSplitter(fs, false)),
    paragraphSplitters: new Cache((fs) => this.makeSplitter(fs, true)),
    recordSeparators: new Cache((rs) => this.makeRecordSeparator(rs)),
  }));
  private made = this.caches[0];
  private readonly regexSplitters = new WeakMap<Regex, Splitter>();
  private readonly row = { separator: 0 };
  /** The FS that a `sep=;` line has replaced for its file. */
  private displacedFs: { readonly value: Value } | undefined;

  constructor(private readonly context: SeparatorContext) {
    const { csv, csvIsChosen, claimsTerminator } = context.settings;
    this.areDefault = !csvIsChosen;
    this.RT = claimsTerminator ? undefined : "";
    this.setsRT = this.wouldSetRT();
    this.ofFields = this.ofSplit = this.made.splitters.get(" ");
    this.ofRecords =
      csv === undefined
        ? this.made.recordSeparators.get("\n")
        : (input) => new RowScanner(input, this.row, context.separatorCheck?.sampleOf(input.name));
    if (csv === undefined) this.chooseSplitters();
    else this.useCsv(csv);
  }

  set(name: "RS" | Separators["mode"], value: Value): void {
    this.areDefault = false;
    this.use(name, value);
  }

  private use(name: "RS" | Separators["mode"], value: Value): void {
    const { context } = this;
    const text = context.values.toSeparator(value);
    this[name] = value;
    if (context.settings.csv !== undefined) {
      const why = `${name} has no effect under --csv; -F with one ASCII character sets the separator`;
      if (text !== (name === "RS" ? this.rs : this.fs)) context.messages.warnOnce(name, why);
      return;
    }
    if (name === "RS") {
      this.ofRecords = this.made.recordSeparators.get((this.rs = text));
      this.setsRT = this.wouldSetRT();
    } else {
      this.mode = name;
      if (name === "FS") this.fs = text;
      if (name === "FPAT") this.byContent = () => new PatternSplitter(context.regex(text));
      else this.byContent = name === "FS" ? undefined : () => new WidthSplitter(text, context.characters);
    }
    this.chooseSplitters();
  }

  private wouldSetRT(): boolean {
    const { setsTerminator, claimsTerminator, locale } = this.context.settings;
    const isRegex = this.rs !== "" && !isOneCharacter(this.rs, locale.utf8);
    return setsTerminator && (isRegex || !claimsTerminator);
  }

  /** The byte that ends each record, if that is all there is to finding them. */
  get byte(): number | undefined {
    return this.rs.length === 1 && this.context.settings.csv === undefined ? this.rs.charCodeAt(0) : undefined;
  }

  /** Follows a change of IGNORECASE. */
  foldCase(folds: boolean): void {
    this.made = this.caches[Number(folds)];
    if (this.context.settings.csv === undefined) this.use("RS", this.RS);
  }

  /** A file has a field separator of its own, or with `undefined` has the usual one. */
  announce(separator: string | undefined): void {
    const { csv } = this.context.settings;
    if (csv !== undefined) return this.useCsv(separator ?? csv);
    if (separator === undefined && !this.displacedFs) return;
    const usual = this.displacedFs ?? { value: this.FS };
    this.displacedFs = separator === undefined ? undefined : usual;
    this.use("FS", separator ?? usual.value);
  }

  /** The third argument of split(), which as a regex constant is a regex however short. */
  splitterFor(separator: Regex | string): Splitter {
    if (typeof separator === "string") return this.made.splitters.get(separator);
    const { pattern } = separator;
    if (pattern === "" || (/^[^ .[(*+?|^$\\\x80-\xff]$/.test(pattern) && !separator.folds && tuning.fastPaths))
      return this.made.splitters.get(pattern);
    let splitter = this.regexSplitters.get(separator);
    if (!splitter) this.regexSplitters.set(separator, (splitter = regexSplitter(separator, false)));
    return splitter;
  }

  private chooseSplitters(): void {
    this.ofSplit = this.made.splitters.get(this.fs);
    this.ofFields = this.byContent?.() ?? (this.rs === "" ? this.made.paragraphSplitters.get(this.fs) : this.ofSplit);
    this.context.fields.useSplitter(this.ofFields);
  }

  private useCsv(separator: string): void {
    this.FS = this.fs = separator;
    this.row.separator = separator.charCodeAt(0);
    this.ofFields = this.ofSplit = new RowSplitter(this.row.separator);
    this.context.fields.useSplitter(this.ofFields);
  }

  private makeRecordSeparator(rs: string): RecordSeparator {
    const { dialect, locale, setsTerminator, claimsTerminator } = this.context.settings;
    if (rs === "")
      return (input) => new ParagraphScanner(input, dialect.blanksEndParagraph, setsTerminator && !claimsTerminator);
    if (rs.length === 1) return (input) => new ByteScanner(input, rs.charCodeAt(0));
    if (!dialect.extensions && !isOneCharacter(rs, locale.utf8))
      throw new RuntimeError("an RS of several characters is not in POSIX, and --posix is on");
    const regex = this.context.regex(rs);
    return (input) => new RegexScanner(input, regex);
  }

  /** In a paragraph, a newline separates fields too. Beside a regex that depends on the dialect. */
  private makeSplitter(fs: string, paragraph: boolean): Splitter {
    const { context } = this;
    const { dialect } = context.settings;
    const { utf8 } = context.settings.locale;
    // By the letter, the blanks are those of the locale.
    if (fs === " ")
      return dialect.blanksOfLocale && utf8 ? new WordSplitter(context.regex("[^[:blank:]\n]+")) : new BlankSplitter();
    if (fs.length === 1) return new ByteSplitter(fs.charCodeAt(0), paragraph ? LF : undefined);
    if (fs !== "")
      return regexSplitter(
        context.regex(fs),
        paragraph && (dialect.newlineAlwaysSplitsParagraph || isOneCharacter(fs, utf8)),
      );
    if (!dialect.allowsEmptySeparator)
      throw new RuntimeError("an empty field separator is not in POSIX, and --posix is on");
    return new CharacterSplitter(utf8);
  }
}
