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
const env = { ...process.env, LC_ALL: "C.UTF-8", XDG_CACHE_HOME: DATA, NODE_EXTRA_CA_CERTS: undefined };

function seconds([command, ...args]: readonly string[]): number {
  const output = openSync(OUTPUT, "w");
  const start = performance.now();
  const { status, error } = spawnSync(command, args, { env, stdio: ["ignore", output, "inherit"] });
  const elapsed = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} ended with the status ${status}`);
  return elapsed;
}

function digest(sorted: boolean): string {
  const bytes = readFileSync(OUTPUT);
  return createHash("sha1")
    .update(sorted ? bytes.toString("latin1").split("\n").sort().join("\n") : bytes)
    .digest("hex");
}

/** The commands take turns, so that a change in the machine's load falls on all alike. */
function medians(
  commands: readonly (readonly string[])[],
  runs = Number(options.runs),
  afterFirst = () => {},
): number[] {
  const rounds = Array.from({ length: runs }, (_, round) =>
    commands.map((command) => {
      const elapsed = seconds(command);
      if (round === 0) afterFirst();
      return elapsed;
    }),
  );
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[runs >> 1]);
}

function peakMegabytes(command: readonly string[]): number {
  seconds(["/usr/bin/time", "-f", "%M", "-o", `${DATA}/peak`, ...command]);
  return Math.round(Number(readFileSync(`${DATA}/peak`, "utf8")) / 1024);
}

const lines: string[] = [];
const say = (line: string): void => console.log(lines[lines.push(line) - 1]);

interface Suite {
  readonly megabytes: number;
  readonly peers: readonly string[];
  /** pawk is also timed with `--jobs 1`. */
  readonly alone?: boolean;
}

const row = (cells: readonly (string | number)[]): void =>
  say(
    `| ${cells.map((cell) => (typeof cell === "string" ? cell : cell === Infinity ? "differs" : cell.toFixed(2))).join(" | ")} |`,
  );

/** Returns the speed-up of each program in a directory of bench/. */
function timePrograms(directory: string, { megabytes, peers, alone }: Suite): [string, number][] {
  makeData(`${DATA}/${megabytes}`, megabytes);
  const ours = alone ? [[...PAWK, "--jobs", "1"], PAWK] : [PAWK];
  const titles = alone
    ? ["One thread (s)", "Default (s)", "Speed-up, one thread", "Speed-up"]
    : ["pawk (s)", "Speed-up"];
  row(["Program", ...peers.map((peer) => `${peer} (s)`), ...titles]);
  say(`|---|${"--:|".repeat(peers.length + titles.length)}`);
  const files = readdirSync(`bench/${directory}`).filter((name) => new RegExp(options.only).test(name));
  const results = files.map((file) => {
    const path = `bench/${directory}/${file}`;
    const text = readFileSync(path, "utf8");
    const inputs = Array.from(text.matchAll(/^# input: (\S+)/gm), ([, name]) => `${DATA}/${megabytes}/${name}`);
    const able = peers.filter((peer) => !text.includes(`# not for ${peer}`));
    const commands = [...able.map((peer) => [peer]), ...ours].map((awk) => [...awk, "-f", path, ...inputs]);
    const digests: string[] = [];
    // The order of for-in is free.
    const measured = medians(commands, undefined, () => digests.push(digest(/ in /.test(text))));
    if (digests.slice(able.length).some((each) => each !== digests[0]))
      throw new Error(`pawk and ${able[0]} print different results for ${file}`);
    const times = measured.map((time, i) => (digests[i] === digests[0] ? time : Infinity));
    const speedUps = times.slice(able.length).map((time) => Math.min(...times.slice(0, able.length)) / time);
    const name = file.replace(".awk", "");
    row([
      name,
      ...peers.map((peer) => times[able.indexOf(peer)] ?? "not run"),
      ...times.slice(able.length),
      ...speedUps,
    ]);
    return { name, speedUps };
  });
  const means = ours.map((_, i) =>
    Math.exp(results.reduce((sum, { speedUps }) => sum + Math.log(speedUps[i]), 0) / results.length),
  );
  row(["Geometric mean", ...[...peers, ...ours].map(() => ""), ...means]);
  return results.map(({ name, speedUps }) => [name, speedUps[ours.length - 1]]);
}

const ratio = (measure: string, commands: readonly (readonly string[])[], runs?: number): void => {
  const [first, second] = medians(commands, runs);
  say(
    `| ${measure} | ${(first / second).toFixed(2)} times as long (${(first * 1000).toFixed(0)} ms and ${(second * 1000).toFixed(0)} ms) |`,
  );
};
const definition = (i: number): string => `# Section ${i}
function f${i}(s,   i, n, parts, out) {
    n = split(s, parts, ",")
    for (i = 1; i <= n; i++)
        if (parts[i] ~ /^[a-z]+${i}$/)
            out = out toupper(parts[i])
    return out
}
`;
const section = (i: number): string => `${definition(i)}$1 == "k${i}" && NF > 2 { total${i} += $2; print f${i}($0) }
END { printf "%d\\n", total${i} }
`;

function measure(): void {
  makeData(`${DATA}/64`, 64);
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
  writeFileSync(`${DATA}/long.awk`, Array.from({ length: 130 }, (_, i) => section(i)).join(""));
  for (const [how, setting] of [
    ["from the cache", "PAWK_NO_CACHE="],
    ["without the cache", "PAWK_NO_CACHE=1"],
  ]) {
    const starts = [
      [...PAWK, "-f", `${DATA}/long.awk`],
      [process.execPath, `${DATA}/empty.js`],
    ];
    ratio(
      `A program of 1,300 lines with no input, ${how}, against the same`,
      starts.map((command) => ["env", setting, ...command]),
      21,
    );
  }
  writeFileSync(`${DATA}/library.awk`, Array.from({ length: 500 }, (_, i) => definition(i)).join(""));
  ratio(
    "A one-liner that includes a library of 4,000 lines, from the cache, against the same",
    [
      [...PAWK, "-i", `${DATA}/library.awk`, 'BEGIN { print f1("a1") }'],
      [process.execPath, `${DATA}/empty.js`],
    ],
    21,
  );
  const commands = 'BEGIN { for (i = 0; i < 300; i++) { system(":"); "echo 1" | getline; close("echo 1") } }';
  ratio("300 rounds of `system` and of `getline` from a command, against mawk", [
    [...PAWK, commands],
    ["mawk", commands],
  ]);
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
      ["--csv", "-F,"].map((option) => [...PAWK, option, "{ n += $4; print $2 }", `${DATA}/64/${file}`]),
      11,
    );
  }
  const log = `${DATA}/64/access.log`;
  const peakOf = (copies: number, jobs: number): number =>
    peakMegabytes([...PAWK, `--jobs=${jobs}`, "{ print $1 }", ...Array<string>(copies).fill(log)]);
  const [small, large, shared] = [peakOf(1, 1), peakOf(10, 1), peakOf(10, 2)];
  say(
    `| Peak memory of \`{ print $1 }\` on 64 MB and on 640 MB | ${small} MB and ${large} MB, or on two threads ${shared} MB |`,
  );
  const subarrays = 'BEGIN { for (i = 0; i < 1e6; i++) { all[i]["a" i] = i; all[i]["b" i] = "x" } }';
  const [ours, gawks] = [PAWK, ["gawk"]].map((awk) => peakMegabytes([...awk, subarrays]));
  say(`| Peak memory of a million subarrays with their own keys | ${ours} MB, and in gawk ${gawks} MB |`);
  const streamed = peakMegabytes([process.execPath, "bench/stream.mjs", log, "16"]);
  say(`| Peak memory of \`transform\` passing 1 GB to a slow reader | ${streamed} MB |`);
}

const BOTH = ["gawk", "mawk"];
const SUITES: Record<string, () => unknown> = {
  everyday() {
    const speedUps = timePrograms("everyday", { megabytes: 256, peers: BOTH, alone: true });
    if (options.write) writeFileSync("docs/performance.svg", chart(speedUps));
  },
  text: () => timePrograms("text", { megabytes: 64, peers: BOTH, alone: true }),
  applications: () => timePrograms("applications", { megabytes: 64, peers: BOTH }),
  computation: () => timePrograms("computation", { megabytes: 64, peers: BOTH }),
  dialect: () => timePrograms("dialect", { megabytes: 64, peers: ["gawk"] }),
  measures: measure,
};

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
