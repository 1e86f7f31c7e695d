/** The special variables, and what assigning each of them sets in motion. */
import { widthAt } from "../regex/utf8.ts";
import { AwkArray } from "./arrays/array.ts";
import { Cache } from "./cache.ts";
import { RuntimeError } from "./errors.ts";
import type { RecordSeparator } from "./io/reader.ts";
import { NumeralReader } from "./values/numerals.ts";
import { Splitter } from "./records/splitter.ts";
import type { Runtime } from "./runtime.ts";
import { numberFormat, type Value } from "./values/values.ts";

export function isOneCharacter(text: string, utf8: boolean): boolean {
  return text.length === 1 || (utf8 && text !== "" && widthAt(text, 0) === text.length);
}

export class SpecialVariables {
  readonly ARGV: AwkArray;
  readonly COLUMN: AwkArray;
  RSTART: Value = 0;
  RLENGTH: Value = 0;
  /** The string values of FS, OFS, ORS, SUBSEP and RT. */
  fs = " ";
  ofs = " ";
  ors = "\n";
  subsep = "\x1c";
  terminator = "";
  separator: RecordSeparator = { kind: "byte", byte: 10, regex: undefined, whole: false };
  /** How split() splits without a third argument, and how it does for each such argument. */
  splitter: Splitter;
  readonly splitters = new Cache((fs) => this.makeSplitter(fs, false), 100);
  private readonly paragraphSplitters = new Cache((fs) => this.makeSplitter(fs, true), 100);
  private environ: AwkArray | undefined;
  private csvSeparator: string | undefined;
  /** The FS that a `sep=;` line has replaced for its file. */
  private displacedFs: Value;
  private readonly stored = new Map<string, Value>([
    ["CONVFMT", "%.6g"],
    ["OFMT", "%.6g"],
    ["FS", " "],
    ["OFS", " "],
    ["ORS", "\n"],
    ["RS", "\n"],
    ["SUBSEP", "\x1c"],
  ]);

  constructor(private readonly runtime: Runtime) {
    const { settings, characters, values } = runtime;
    this.ARGV = new AwkArray(runtime);
    this.COLUMN = new AwkArray(runtime);
    runtime.record.splitter = this.splitter = this.splitters.get(" ");
    settings.argv.forEach((argument, i) => this.ARGV.set(i, values.fromInput(characters.notice(argument))));
    this.stored.set("ARGC", settings.argv.length);
    if (settings.csv !== undefined) this.useCsv(settings.csv);
    if (settings.csvOutput) this.set("OFS", settings.csv ?? ",");
  }

  array(name: string): AwkArray {
    if (name !== "ENVIRON") return name === "ARGV" ? this.ARGV : this.COLUMN;
    if (this.environ) return this.environ;
    const { host, values, characters } = this.runtime;
    this.environ = new AwkArray(this.runtime);
    for (const [key, value] of host.environment())
      this.environ.set(characters.notice(key), values.fromInput(characters.notice(value)));
    return this.environ;
  }

  /** The value of a command-line assignment, whose radix character is the period in every locale. */
  fromCommandLine(text: string): Value {
    const { values, characters, settings } = this.runtime;
    return values.fromInput(
      characters.notice(text),
      settings.locale.radix === "." ? values.reader : new NumeralReader("."),
    );
  }

  /** Has the input set RT from now on. */
  trackTerminator(): void {
    this.separator = { ...this.separator, whole: true };
  }

  get(name: string): Value {
    const { record, input } = this.runtime;
    const assigned = this.stored.get(name);
    // A counter keeps the very value that was assigned to it, until it counts again.
    if (name === "NF") return record.countIsAssigned() && typeof assigned !== "number" ? assigned : record.fieldCount();
    if (name === "NR" || name === "FNR") return input.countIsAssigned(name) ? assigned : input[name];
    if (name === "RSTART" || name === "RLENGTH") return this[name];
    return name === "RT" ? this.terminator : assigned;
  }

  set(name: string, value: Value): void {
    const { runtime } = this;
    const { values, record } = runtime;
    if (name === "NF") {
      const count = Math.trunc(values.toNumber(value));
      if (!(count >= 0)) throw new RuntimeError(`NF cannot be set to ${values.toText(value)}`);
      record.assignCount(count);
    } else if (name === "NR" || name === "FNR") runtime.input.assignCount(name, values.toNumber(value));
    else if (name === "RSTART" || name === "RLENGTH") this[name] = value;
    else this.apply(name, values.toText(value));
    this.stored.set(name, value);
  }

  private apply(name: string, text: string): void {
    const { values, record } = this.runtime;
    if (name === "OFS") record.useOfs((this.ofs = text));
    else if (name === "ORS") this.ors = text;
    else if (name === "SUBSEP") this.subsep = text;
    else if (name === "CONVFMT") {
      values.convfmt = numberFormat(text);
      record.convertNumbers();
    } else if (name === "OFMT") values.ofmt = numberFormat(text);
    else if (name === "FS" || name === "RS") {
      if (this.csvSeparator !== undefined) {
        if (text === (name === "FS" ? this.csvSeparator : "\n")) return;
        return this.runtime.warnOnce(
          name,
          `${name} has no effect under --csv; -F with one ASCII character sets the separator`,
          false,
        );
      }
      if (name === "FS") this.fs = text;
      else this.separator = this.makeSeparator(text);
      this.splitter = this.splitters.get(this.fs);
      record.useSplitter(this.separator.kind === "paragraph" ? this.paragraphSplitters.get(this.fs) : this.splitter);
    }
  }

  private useCsv(separator: string): void {
    const byte = separator.charCodeAt(0);
    this.csvSeparator = separator;
    this.stored.set("FS", separator);
    this.separator = { ...this.separator, kind: "csv", byte };
    this.runtime.record.useSplitter((this.splitter = new Splitter(this.runtime.scanner, "csv", byte)));
  }

  /** A file names its own field separator, or with `undefined` has not done so. */
  announceSeparator(separator: string | undefined): void {
    const { csv } = this.runtime.settings;
    if (csv !== undefined) return this.useCsv(separator ?? csv);
    const usual = this.displacedFs ?? this.get("FS");
    this.displacedFs = separator === undefined ? undefined : usual;
    this.set("FS", separator ?? usual);
  }

  private makeSeparator(rs: string): RecordSeparator {
    const { runtime } = this;
    const { whole } = this.separator;
    if (rs.length <= 1)
      return {
        kind: rs === "" ? "paragraph" : "byte",
        byte: rs === "" ? 0 : rs.charCodeAt(0),
        regex: undefined,
        whole,
      };
    if (runtime.settings.posix && !isOneCharacter(rs, runtime.characters.utf8)) {
      throw new RuntimeError("an RS of several characters is not in POSIX, and --posix is on");
    }
    return { kind: "regex", byte: 0, regex: runtime.regex(rs), whole };
  }

  /** In a paragraph, a newline separates fields too. Beside an ERE it does so only under `--posix`. */
  private makeSplitter(fs: string, paragraph: boolean): Splitter {
    const { runtime } = this;
    const { scanner, settings, characters } = runtime;
    if (fs === " ") {
      // By the letter, the blanks are those of the locale.
      const words = settings.posix && characters.utf8 ? runtime.regex("[^[:blank:]\n]+") : undefined;
      return new Splitter(scanner, words ? "words" : "blanks", 0, words);
    }
    if (fs.length === 1) return new Splitter(scanner, "byte", fs.charCodeAt(0), undefined, paragraph);
    if (fs !== "")
      return new Splitter(
        scanner,
        "regex",
        0,
        runtime.regex(fs),
        paragraph && (settings.posix || isOneCharacter(fs, characters.utf8)),
      );
    if (settings.posix) throw new RuntimeError("an empty field separator is not in POSIX, and --posix is on");
    return new Splitter(scanner, characters.utf8 ? "characters" : "bytes");
  }
}
