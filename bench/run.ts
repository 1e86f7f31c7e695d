// Times pawk beside gawk and mawk:  npm run bench -- [--runs N] [--only PATTERN] [--write]
// With --write, the results replace those in docs/performance.md and its chart.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { parseArgs } from "node:util";
import { chart } from "./chart.ts";
import { makeData } from "./data.ts";

const { values: options } = parseArgs({
  options: {
    runs: { type: "string", default: "5" },
    only: { type: "string", default: "" },
    write: { type: "boolean" },
  },
});
const DATA = `${tmpdir()}/pawk-bench`;
const OUTPUT = `${DATA}/output`;
const PAWK = [process.execPath, "dist/pawk.cjs"];
const env = { ...process.env, LC_ALL: "C.UTF-8", NODE_EXTRA_CA_CERTS: undefined };

function seconds([command, ...args]: readonly string[]): number {
  const output = openSync(OUTPUT, "w");
  const start = performance.now();
  const { status, error } = spawnSync(command, args, { env, stdio: ["ignore", output, "inherit"] });
  const elapsed = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} ended with the status ${status}`);
  return elapsed;
}

/** Lines are sorted first, since the order of for-in is free. */
const digest = (): string =>
  createHash("sha1").update(readFileSync(OUTPUT, "latin1").split("\n").sort().join("\n")).digest("hex");

/** The commands take turns, so that a change in the machine's load falls on all alike. */
function medians(commands: readonly (readonly string[])[], runs = Number(options.runs)): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map(seconds));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[runs >> 1]);
}

function peakMegabytes(copies: number): number {
  const files = Array<string>(copies).fill(`${DATA}/access.log`);
  seconds(["/usr/bin/time", "-f", "%M", "-o", `${DATA}/peak`, ...PAWK, "{ print $1 }", ...files]);
  return Number(readFileSync(`${DATA}/peak`, "utf8")) / 1024;
}

const lines: string[] = [];
const say = (line: string): void => console.log(lines[lines.push(line) - 1]);

makeData(DATA, 64);
say("| Program | gawk (s) | mawk (s) | pawk (s) | Speed-up |\n|---|--:|--:|--:|--:|");
const speedUps: [string, number][] = [];
for (const file of readdirSync("bench/programs").filter((name) => new RegExp(options.only).test(name))) {
  const path = `bench/programs/${file}`;
  const inputs = Array.from(readFileSync(path, "utf8").matchAll(/^# input: (\S+)/gm), ([, name]) => `${DATA}/${name}`);
  const commands = [["gawk"], ["mawk"], PAWK].map((awk) => [...awk, "-f", path, ...inputs]);
  const [expected, ...others] = commands.map((command) => (seconds(command), digest()));
  if (others[1] !== expected) throw new Error(`pawk and gawk print different results for ${file}`);
  const [gawk, mawk, pawk] = medians(commands);
  const mawkCounts = others[0] === expected;
  const [name, speedUp] = [file.replace(".awk", ""), Math.min(gawk, mawkCounts ? mawk : Infinity) / pawk];
  speedUps.push([name, speedUp]);
  say(
    `| ${name} | ${gawk.toFixed(2)} | ${mawkCounts ? mawk.toFixed(2) : "differs"} | ${pawk.toFixed(2)} | ${speedUp.toFixed(2)} |`,
  );
}
const mean = Math.exp(speedUps.reduce((sum, [, speedUp]) => sum + Math.log(speedUp), 0) / speedUps.length);
say(`| Geometric mean | | | | ${mean.toFixed(2)} |\n\n| Measure | Result |\n|---|---|`);

const ratio = (measure: string, commands: readonly (readonly string[])[], runs?: number): void => {
  const [first, second] = medians(commands, runs);
  say(
    `| ${measure} | ${(first / second).toFixed(2)} times as long (${(first * 1000).toFixed(0)} ms and ${(second * 1000).toFixed(0)} ms) |`,
  );
};
writeFileSync(`${DATA}/empty.js`, "");
ratio(
  "`pawk 'BEGIN { print 1 }'` against `node` on an empty file",
  [
    [...PAWK, "BEGIN { print 1 }"],
    [process.execPath, `${DATA}/empty.js`],
  ],
  41,
);
const section = (i: number): string => `# Section ${i}
function f${i}(s,   i, n, parts, out) {
    n = split(s, parts, ",")
    for (i = 1; i <= n; i++)
        if (parts[i] ~ /^[a-z]+${i}$/)
            out = out toupper(parts[i])
    return out
}
$1 == "k${i}" && NF > 2 { total${i} += $2; print f${i}($0) }
END { printf "%d\\n", total${i} }
`;
writeFileSync(`${DATA}/long.awk`, Array.from({ length: 500 }, (_, i) => section(i)).join(""));
ratio(
  "`--posix --lint` on 5,000 lines against `pawk 'BEGIN { }'`",
  [
    [...PAWK, "--posix", "--lint", "-f", `${DATA}/long.awk`],
    [...PAWK, "BEGIN { }"],
  ],
  21,
);
for (const [file, kind] of [
  ["table.csv", "no quotes"],
  ["quoted.csv", "CRLF and two quoted fields"],
]) {
  ratio(
    `\`--csv\` against \`-F,\`, on rows with ${kind}`,
    ["--csv", "-F,"].map((option) => [...PAWK, option, "{ n += $4; print $2 }", `${DATA}/${file}`]),
    11,
  );
}
say(
  `| Peak memory of \`{ print $1 }\` on 64 MB and on 640 MB | ${peakMegabytes(1).toFixed(0)} MB and ${peakMegabytes(10).toFixed(0)} MB |`,
);
rmSync(OUTPUT);

if (options.write) {
  const page = readFileSync("docs/performance.md", "utf8");
  writeFileSync(
    "docs/performance.md",
    page.replace(/(?<=<!-- results -->\n)[^]*(?=<!-- end -->)/, () => `${lines.join("\n")}\n`),
  );
  writeFileSync("docs/performance.svg", chart(speedUps));
}
