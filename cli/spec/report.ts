/** The results of the required cases, by section of the standard, as text, as TAP or as a table of several awks. */
import type { Case } from "./cases.ts";

export interface Result {
  readonly section: string;
  readonly test: Case;
  /** Each that the case covers, with its id. */
  readonly requirements: readonly string[];
  readonly status: "passed" | "failed" | "skipped";
  /** What went wrong, or what is missing. */
  readonly detail: string;
}

function bySection(results: readonly Result[]): [title: string, results: Result[]][] {
  const titles = new Set(results.map(({ section }) => section));
  return [...titles].map((title) => [title, results.filter(({ section }) => section === title)]);
}

const label = ({ test }: Result): string => `${test.name} (${test.covers.join(" ")})`;

function tally(results: readonly Result[]): string {
  const count = (status: Result["status"]): number => results.filter((result) => result.status === status).length;
  const skipped = count("skipped");
  return `${count("passed")}/${results.length - skipped}${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}

export function asText(results: readonly Result[], verbose: boolean): string {
  const lines: string[] = [];
  for (const [title, members] of bySection(results)) {
    lines.push(`${title}: ${tally(members)}`);
    for (const result of members) {
      if (result.status === "skipped") lines.push(`  skip ${label(result)}: ${result.detail}`);
      if (result.status !== "failed") continue;
      lines.push(`  FAIL ${label(result)}`, ...result.requirements.map((requirement) => `    ${requirement}`));
      if (verbose) lines.push(result.detail.replace(/^/gm, "    "));
    }
  }
  return [...lines, `Total: ${tally(results)}`].join("\n");
}

export function asTap(results: readonly Result[]): string {
  const lines = ["TAP version 13", `1..${results.length}`];
  let number = 0;
  for (const [title, members] of bySection(results)) {
    lines.push(`# ${title}: ${tally(members)}`);
    for (const result of members) {
      const directive = result.status === "skipped" ? ` # SKIP ${result.detail}` : "";
      lines.push(`${result.status === "failed" ? "not ok" : "ok"} ${++number} - ${label(result)}${directive}`);
      if (result.status === "failed")
        lines.push([...result.requirements, result.detail].join("\n").replace(/^/gm, "#   "));
    }
  }
  return [...lines, `# Total: ${tally(results)}`].join("\n");
}

export function asMatrix(commands: readonly string[], runs: readonly (readonly Result[])[]): string {
  const columns = runs.map((results) => [...bySection(results).map(([, members]) => tally(members)), tally(results)]);
  const titles = [...bySection(runs[0]).map(([title]) => title), "Total"];
  const rows = [
    ["Section", ...commands.map((command) => `\`${command}\``)],
    ["---", ...commands.map(() => "--:")],
    ...titles.map((title, row) => [title, ...columns.map((column) => column[row])]),
  ];
  return rows.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
