/** gawk's PROCINFO: facts about the process, and the elements by which a program steers the runtime. */
import type { Host } from "../../host/host.ts";
import { GAWK_VERSION, PAWK_VERSION } from "../../versions.ts";
import { AwkArray, type ArrayContext, type ValueOrArray } from "../arrays/array.ts";
import type { StreamOptions } from "../io/stream-options.ts";
import type { Settings } from "../settings.ts";
import type { Characters } from "../text/characters.ts";
import { valueOfInteger } from "../values/exact-values.ts";
import type { Value } from "../values/value.ts";

export interface ProcinfoContext extends ArrayContext {
  readonly host: Pick<Host, "identity" | "errorNumber" | "platform">;
  readonly settings: Pick<Settings, "argv" | "commandLine" | "csv" | "dialect" | "identifiers" | "libraries" | "nests">;
  readonly characters: Characters;
  readonly separators: { readonly mode: string };
  readonly variables: { readonly subsep: string };
}

const DEFAULT_TIME_FORMAT = "%a %b %e %H:%M:%S %Z %Y";

/** The largest PREC of a 64-bit gawk. Programs take it for a number that is larger than any of theirs. */
const LARGEST_PRECISION = 2n ** 63n;

export class Procinfo implements StreamOptions {
  /** It is made only for a program that names it. */
  private made: AwkArray | undefined = undefined;

  constructor(private readonly context: ProcinfoContext) {}

  get array(): AwkArray {
    return (this.made ??= this.arrayOf(this.facts()));
  }

  private arrayOf(elements: Readonly<Record<string, ValueOrArray>>): AwkArray {
    return new AwkArray(this.context).fill(elements);
  }

  /** A program that could not use a subarray gets none, so it may print every element. */
  private facts(): Record<string, ValueOrArray> {
    const { host, settings, characters, separators } = this.context;
    const words = settings.commandLine ?? settings.argv;
    return {
      ...host.identity?.(),
      FS: separators.mode,
      ...(settings.csv !== undefined && { CSV: 1 }),
      version: GAWK_VERSION,
      pawk: PAWK_VERSION,
      platform: host.platform ?? "posix",
      strftime: DEFAULT_TIME_FORMAT,
      prec_min: 1,
      prec_max: settings.dialect.bignum ? valueOfInteger(LARGEST_PRECISION) : Number(LARGEST_PRECISION),
      ...(settings.nests && {
        argv: this.arrayOf(Object.fromEntries(words.map((word, i) => [i, characters.notice(word)]))),
        identifiers: this.arrayOf(Object.fromEntries(settings.identifiers())),
      }),
    };
  }

  /** Nothing if there is no such element, and the empty string for one that has no value. */
  private element(key: string): Value {
    const slot = this.made?.slotOfText(key, false) ?? -1;
    return slot < 0 ? undefined : (this.made?.scalarAt(slot) ?? "");
  }

  private ofStream(name: string, key: string): Value {
    return this.made && this.element(name + this.context.variables.subsep + key);
  }

  /** The order of for-in loops. */
  get sortedIn(): string {
    return this.context.values.toText(this.element("sorted_in"));
  }

  get timeFormat(): string {
    return this.context.values.toText(this.element("strftime") ?? DEFAULT_TIME_FORMAT);
  }

  noteSplitting(mode: string): void {
    this.made?.set("FS", mode);
  }

  noteError(code: string | undefined): void {
    if (code !== undefined) this.made?.set("errno", this.context.host.errorNumber?.(code) ?? 0);
    else if (this.element("errno") !== undefined) this.made?.set("errno", 0);
  }

  isNonFatal(name: string): boolean {
    return (this.element("NONFATAL") ?? this.ofStream(name, "NONFATAL")) !== undefined;
  }

  readTimeout(name: string): number {
    return this.context.values.toNumber(this.ofStream(name, "READ_TIMEOUT"));
  }

  retries(name: string): boolean {
    return (this.element("RETRY") ?? this.ofStream(name, "RETRY")) !== undefined;
  }

  readsWholeFiles(): boolean {
    return this.context.settings.libraries.includes("readfile") && this.element("readfile") !== undefined;
  }
}
