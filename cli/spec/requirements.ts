/** Reads docs/requirements.md, which is the list of requirements, and works out its column of cases. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readCases, type Case } from "./cases.ts";

export interface Section {
  readonly title: string;
  /** The name of its file of cases, without the extension. */
  readonly file: string;
  /** The wording of each requirement, by its id. */
  readonly requirements: ReadonlyMap<string, string>;
}

const ROW = /^\| ([A-Z]+-\d+) \| (.*) \|[^|\n]*\|$/gm;

/** `root` is the directory of the package, or of a clone. */
export const tablePath = (root: string): string => join(root, "docs/requirements.md");

export const readTable = (root: string): string => readFileSync(tablePath(root), "utf8");

export const readRequiredCases = (root: string): Case[] => readCases(join(root, "test/spec"));

export function sectionsOf(table: string): Section[] {
  return table.split(/^## /m).flatMap((text) => {
    const file = /\(\.\.\/test\/spec\/([\w-]+)\.cases\)/.exec(text)?.[1];
    const requirements = new Map(
      Array.from(text.matchAll(ROW), ([, id, wording]) => [id, wording.replaceAll("\\|", "|")]),
    );
    return file ? [{ title: text.split("\n")[0], file, requirements }] : [];
  });
}

export function withCurrentCases(table: string, cases: readonly Case[]): string {
  return table.replace(ROW, (_, id: string, wording: string) => {
    const names = cases.filter(({ covers }) => covers.includes(id)).map(({ name }) => name);
    return `| ${id} | ${wording} | ${names.join(", ")} |`;
  });
}
