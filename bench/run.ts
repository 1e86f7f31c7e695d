// Times pawk beside gawk and mawk:  npm run bench -- [--runs N] [--suite NAME]... [--only PATTERN] [--write]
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
    suite: { type: "string", multiple: true },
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

/** Returns the speed-up of each program in a folder of bench/. Without `withMawk` it is over gawk. */
function timePrograms(folder: string, withMawk: boolean): [string, number][] {
  const peers = withMawk ? ["gawk", "mawk"] : ["gawk"];
  say(
    `| Program | ${peers.map((peer) => `${peer} (s) | `).join("")}pawk (s) | Speed-up |\n|---|${"--:|".repeat(peers.length + 2)}`,
  );
  const files = readdirSync(`bench/${folder}`).filter((name) => new RegExp(options.only).test(name));
  const speedUps = files.map((file): [string, number] => {
    const path = `bench/${folder}/${file}`;
    const inputs = Array.from(
      readFileSync(path, "utf8").matchAll(/^# input: (\S+)/gm),
      ([, name]) => `${DATA}/${name}`,
    );
    const commands = [...peers.map((peer) => [peer]), PAWK].map((awk) => [...awk, "-f", path, ...inputs]);
    const agrees = commands.map((command) => (seconds(command), digest())).map((each, _, [first]) => each === first);
    if (!agrees[peers.length]) throw new Error(`pawk and gawk print different results for ${file}`);
    const times = medians(commands).map((time, i) => (agrees[i] ? time : Infinity));
    const [name, speedUp] = [file.replace(".awk", ""), Math.min(...times.slice(0, -1)) / times[peers.length]];
    say(
      `| ${name} | ${[...times, speedUp].map((value) => (value === Infinity ? "differs" : value.toFixed(2))).join(" | ")} |`,
    );
    return [name, speedUp];
  });
  const mean = Math.exp(speedUps.reduce((sum, [, speedUp]) => sum + Math.log(speedUp), 0) / speedUps.length);
  say(`| Geometric mean |${" |".repeat(peers.length + 1)} ${mean.toFixed(2)} |`);
  return speedUps;
}

const ratio = (measure: string, commands: readonly (readonly string[])[], runs?: number): void => {
  const [first, second] = medians(commands, runs);
  say(
    `| ${measure} | ${(first / second).toFixed(2)} times as long (${(first * 1000).toFixed(0)} ms and ${(second * 1000).toFixed(0)} ms) |`,
  );
};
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

function measure(): void {
  say("| Measure | Result |\n|---|---|");
  writeFileSync(`${DATA}/empty.js`, "");
  ratio(
    "`pawk 'BEGIN { print 1 }'` against `node` on an empty file",
    [
      [...PAWK, "BEGIN { print 1 }"],
      [process.execPath, `${DATA}/empty.js`],
    ],
    41,
  );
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
}

const SUITES: Record<string, () => unknown> = {
  programs() {
    const speedUps = timePrograms("programs", true);
    if (options.write) writeFileSync("docs/performance.svg", chart(speedUps));
  },
  dialect: () => timePrograms("dialect", false),
  measures: measure,
};

makeData(DATA, 64);
for (const suite of options.suite ?? Object.keys(SUITES)) {
  SUITES[suite]();
  const table = `${lines.splice(0).join("\n")}\n`;
  const place = new RegExp(`(?<=<!-- ${suite} -->\n)[^]*?(?=<!-- end -->)`);
  if (options.write)
    writeFileSync(
      "docs/performance.md",
      readFileSync("docs/performance.md", "utf8").replace(place, () => table),
    );
}
rmSync(OUTPUT);
