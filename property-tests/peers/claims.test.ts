// Needs gawk, mawk, original-awk, busybox and the locale de_DE.UTF-8: `npm run test:peers`.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { afterAll, describe, expect, test } from "vitest";
import { AwkUnderTest, parseCommand } from "../../cli/spec/awk-under-test.ts";
import { run } from "../../src/index.ts";
import { allClaims } from "../../src/tools/peers/claims.ts";
import { describeClaim, FAILS, PEERS, WARNS, type Claim, type Peer } from "../../src/tools/peers/peers.ts";
import { samples } from "../../src/tools/random/programs.ts";
import { requiredOutput } from "../../src/tools/random/reference.ts";
import { LAUNCHER } from "../../test/support/resident.ts";
import { shell, temporaryDirectory } from "../../test/support/shell.ts";

const awks = new Map<string, AwkUnderTest>();
afterAll(() => awks.forEach((awk) => awk.dispose()));

async function answerOf(command: string, { probe, answers }: Claim) {
  if (!awks.has(command)) awks.set(command, new AwkUnderTest(parseCommand(command, ".")));
  const script = `${/\bawk /.test(probe) ? probe : `awk 'BEGIN { ${probe} }'`} || printf '\\0'`;
  const { stdout, stderr } = await awks.get(command)!.run({ script, expected: "" });
  const warns = stderr !== "" && Object.values(answers).includes(WARNS);
  return { answer: stdout.endsWith("\0") ? FAILS : warns ? WARNS : stdout, stderr };
}

test.each(Object.values(PEERS))("$name is version $version, which the claims are about", ({ command, version }) => {
  const { stdout, stderr } = shell(`${command} --version; ${command} -W version`);
  expect(stdout + stderr).toContain(version);
});

describe.concurrent.each(Object.entries(allClaims()))("%s", (_, claim) => {
  const pawk = `${LAUNCHER}${claim.posix ? " --posix" : ""}`;

  test("holds for pawk and each peer", async ({ expect }) => {
    expect((await answerOf(pawk, claim)).answer).toBe(claim.usual);
    for (const [peer, { command }] of Object.entries(PEERS))
      expect([peer, (await answerOf(command, claim)).answer]).toEqual([
        peer,
        claim.answers[peer as Peer] ?? claim.usual,
      ]);
  });

  test.skipIf(claim.checkerOnly)("is what the audit says of its probe", async ({ expect }) => {
    const { stderr } = await answerOf(`${pawk} --audit --enable=agreed-behaviour --format=gcc`, claim);
    expect(stderr.split("\n").filter((line) => line.endsWith(`[${claim.rule}]`))).toContainEqual(
      expect.stringContaining(describeClaim(claim)),
    );
  });
});

// The peers have faults in their inner state that no claim can foresee. docs/audit.md lists those that are known.
test("99 of 100 random runs with no finding give the same in every peer", () => {
  const cwd = temporaryDirectory();
  const env = { LC_ALL: "C" };
  const valid = fc.sample(samples(), { seed: 1977, numRuns: 900 }).filter(requiredOutput);
  const verdicts = valid.flatMap(({ program, lines }) => {
    const input = lines.map((line) => `${line}\n`).join("");
    const { output, status, findings } = run(program, { input, env, audit: true });
    if (findings!.length > 0) return [];
    const differs = ({ command }: (typeof PEERS)[Peer]) => {
      // gawk then corrupts its memory, and what it gives changes from run to run.
      if (command === "gawk" && /(?:same|put)\(.*a\[/.test(program)) return false;
      const [name, ...args] = command.split(" ");
      const theirs = spawnSync(name, [...args, program], {
        cwd,
        input,
        env: { ...env, PATH: process.env.PATH },
        timeout: 10_000,
      });
      return `${theirs.stdout}` !== output || theirs.status !== status;
    };
    return [{ program, input, differing: Object.values(PEERS).filter(differs) }];
  });
  const missed = verdicts.filter(({ differing }) => differing.length > 0);
  expect(verdicts.length).toBeGreaterThan(500);
  expect(missed.slice(Math.floor(verdicts.length / 100))).toEqual([]);
});

test("within 40 random programs, --spec finds faults in BusyBox and prints them as cases", () => {
  const directory = temporaryDirectory();
  const { stdout, status } = shell("pawk --spec --random=40 --seed=1 'busybox awk'", directory);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^# Known: BusyBox 1.35.0 would /m);
});
