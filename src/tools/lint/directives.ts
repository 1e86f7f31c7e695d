/** The comments that steer the checker: `# pawk-lint disable=never-read external=limit`. */
import type { Span } from "../../syntax/ast.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import type { Source } from "../../syntax/source.ts";
import { closest, didYouMean, unknownRule } from "./edit-distance.ts";
import type { Target } from "./options.ts";
import { isTarget, unknownTarget } from "./targets/targets.ts";

export interface Comment {
  readonly image: string;
  readonly startOffset: number;
}

const HEAD = /^#+\s*pawk-lint:?(?=\s|$)/;

export class Directives {
  readonly externals = new Set<string>();
  /** Absent if no directive names any. */
  targets: Target[] | undefined;
  readonly diagnostics: Diagnostic[] = [];
  /** The offsets at which library files start. */
  private readonly libraries = new Set<number>();
  /** Whether a rule is on, by "line" or "file", the offset at which that starts, and the rule's id. */
  private readonly switches = new Map<string, boolean>();

  /** In a settings file, each line is given as a comment with no head, and every directive holds for whole files. */
  constructor(
    private readonly source: Source,
    comments: readonly Comment[],
    private readonly ruleIds: readonly string[],
    private readonly isSettings = false,
  ) {
    for (const { image, startOffset } of comments) {
      const head = isSettings ? "" : HEAD.exec(image)?.[0];
      if (head === undefined) continue;
      // A second `#` starts a remark.
      const words = image.slice(head.length).replace(/#.*/, "");
      for (const { 0: word, index } of words.matchAll(/(?:[=,]\s*|\S)+/g)) {
        const start = startOffset + head.length + index;
        this.read(word, { start, end: start + word.length }, startOffset);
      }
    }
  }

  /**
   * What the comments say of a rule at a place. That of its line counts first, then those of the lines that hold the
   * `outer` offsets, and then that of its file.
   */
  isOn(id: string, offset: number, outer: readonly number[] = []): boolean | undefined {
    if (this.switches.size === 0) return undefined;
    const scopes = [
      ...[offset, ...outer].map((at) => `line ${this.source.lineAt(at).start}`),
      `file ${this.fileStart(offset)}`,
    ];
    return scopes.map((scope) => this.switches.get(`${scope} ${id}`)).find((isOn) => isOn !== undefined);
  }

  isInLibrary({ start }: Span): boolean {
    return this.libraries.size > 0 && this.libraries.has(this.fileStart(start));
  }

  private fileStart(offset: number): number {
    return this.source.fileAt(offset).span.start;
  }

  /** The line of a comment if it has code, and otherwise the next that has. */
  private lineStart(comment: number): number {
    const { source } = this;
    let line = source.lineAt(comment);
    while (/^\s*(?:#|$)/.test(source.slice(line)) && line.end + 1 < source.text.length)
      line = source.lineAt(line.end + 1);
    return line.start;
  }

  private read(word: string, span: Span, comment: number): void {
    const complain = (message: string): void =>
      void this.diagnostics.push({ rule: "invalid-directive", severity: "warning", message, span });
    const [key, ...values] = word.trim().split(/[=,]\s*/);
    const keys = ["disable", "enable", "disable-file", "enable-file", "external", "library", "target"];
    if (!keys.includes(key)) return complain(`there is no directive "${key}"${didYouMean(closest(key, keys))}`);
    if (key === "library") {
      return values.length > 0 ? complain("library takes no value") : void this.libraries.add(this.fileStart(comment));
    }
    if (values.length === 0) return complain(`${key} needs a list, as in ${key}=a,b`);
    const scope =
      this.isSettings || key.endsWith("-file") ? `file ${this.fileStart(comment)}` : `line ${this.lineStart(comment)}`;
    for (const value of values) {
      if (key === "external") {
        if (/^[A-Za-z_]\w*(?:::\w+)?$/.test(value)) this.externals.add(value);
        else complain(`"${value}" is not the name of a variable`);
      } else if (key === "target") {
        if (isTarget(value)) (this.targets ??= []).push(value);
        else complain(unknownTarget(value));
      } else {
        this.switches.set(`${scope} ${value}`, key.startsWith("enable"));
        if (!this.ruleIds.includes(value)) complain(unknownRule(value, this.ruleIds));
      }
    }
  }
}
