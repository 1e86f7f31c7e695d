// Needs gawk, mawk, original-awk, busybox and the locale de_DE.UTF-8: `npm run test:peers`.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { afterAll, describe, expect, test } from "vitest";
import { AwkUnderTest, parseCommand } from "../../cli/spec/awk-under-test.ts";
import { run } from "../../src/index.ts";
import { allClaims } from "../../src/tools/peers/claims.ts";
import { describeClaim, FAILS, PEERS, type Claim, type Peer } from "../../src/tools/peers/peers.ts";
import { samples } from "../../src/tools/random/programs.ts";
import { LAUNCHER } from "../../test/support/resident.ts";
import { shell, temporaryDirectory } from "../../test/support/shell.ts";
import { check } from "../support/check.ts";

const awks = new Map<string, AwkUnderTest>();
afterAll(() => awks.forEach((awk) => awk.dispose()));

async function answerOf(command: string, { probe }: Claim) {
  if (!awks.has(command)) awks.set(command, new AwkUnderTest(parseCommand(command, ".")));
  const script = `${/\bawk /.test(probe) ? probe : `awk 'BEGIN { ${probe} }'`} || printf '\\0'`;
  const { stdout, stderr } = await awks.get(command)!.run({ script, expected: "" });
  return { answer: stdout.endsWith("\0") ? FAILS : stdout, stderr };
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

  test("is what the audit says of its probe", async ({ expect }) => {
    const { stderr } = await answerOf(`${pawk} --audit --enable=agreed-behaviour --format=gcc`, claim);
    expect(stderr.split("\n").filter((line) => line.endsWith(`[${claim.rule}]`))).toContainEqual(
      expect.stringContaining(describeClaim(claim)),
    );
  });
});

test("a run with no finding gives the same in every peer", () => {
  const cwd = temporaryDirectory();
  check(
    600,
    fc.property(samples(), ({ program, lines }) => {
      const input = lines.map((line) => `${line}\n`).join("");
      const env = { LC_ALL: "C" };
      let result;
      try {
        result = run(program, { input, env, audit: true });
      } catch {}
      fc.pre(result?.findings?.length === 0);
      for (const { command } of Object.values(PEERS)) {
        // gawk 5.2.1 corrupts its memory when a function is passed an element that was never assigned.
        if (command === "gawk" && /(?:same|put)\(.*a\[/.test(program)) continue;
        const [name, ...args] = command.split(" ");
        const options = {
          cwd,
          input,
          env: { ...env, PATH: process.env.PATH },
          encoding: "utf8",
          timeout: 10_000,
        } as const;
        const { stdout, status } = spawnSync(name, [...args, program], options);
        expect({ command, output: stdout, status }).toEqual({
          command,
          output: result!.output,
          status: result!.status,
        });
      }
    }),
  );
});

test("within 300 random programs, --spec finds faults in BusyBox and prints them as cases", () => {
  const directory = temporaryDirectory();
  const { stdout, status } = shell("pawk --spec --random=300 --seed=1 'busybox awk'", directory);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^# Known: BusyBox 1.35.0 would read the digits as octal/m);
});
