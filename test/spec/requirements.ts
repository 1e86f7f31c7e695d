/** Reads docs/requirements.md, which is the list of requirements, and works out its column of cases. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readCases, type Case } from "../support/cases.ts";

export const TABLE_PATH = fileURLToPath(new URL("../../docs/requirements.md", import.meta.url));

export interface Section {
  readonly title: string;
  /** The name of its file of cases, without the extension. */
  readonly file: string;
  readonly ids: readonly string[];
}

const ROW = /^\| ([A-Z]+-\d+) \| (.*) \|[^|\n]*\|$/gm;

export const readTable = (): string => readFileSync(TABLE_PATH, "utf8");

export const readRequiredCases = (): Case[] => readCases(fileURLToPath(new URL(".", import.meta.url)));

export function sectionsOf(table: string): Section[] {
  return table.split(/^## /m).flatMap((text) => {
    const file = /\(\.\.\/test\/spec\/([\w-]+)\.cases\)/.exec(text)?.[1];
    return file ? [{ title: text.split("\n")[0], file, ids: [...text.matchAll(ROW)].map((row) => row[1]) }] : [];
  });
}

export function withCurrentCases(table: string, cases: readonly Case[]): string {
  return table.replace(ROW, (_, id: string, wording: string) => {
    const names = cases.filter(({ covers }) => covers.includes(id)).map(({ name }) => name);
    return `| ${id} | ${wording} | ${names.join(", ")} |`;
  });
}
