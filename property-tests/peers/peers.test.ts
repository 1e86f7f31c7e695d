// Needs gawk, mawk and original-awk: `npm run test:peers`. On POSIX, gawk judges only where a second awk agrees.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { check, pick, textOf } from "../support/check.ts";
import { inputs, programs } from "../support/programs.ts";

function peer(command: string, program: string, input: string, timeout = 10_000) {
  const { stdout, status, error } = spawnSync(command, [program], {
    input,
    env: { PATH: process.env.PATH, LC_ALL: "C" },
    encoding: "utf8",
    timeout,
  });
  if (error && !/EPIPE|ETIMEDOUT/.test(error.message)) throw error;
  return { output: stdout, status };
}

function agreesWithPeers(program: string, input = ""): void {
  const expected = peer("gawk", program, input);
  const seconded = ["mawk", "original-awk"].some(
    (command) => JSON.stringify(peer(command, program, input)) === JSON.stringify(expected),
  );
  fc.pre(seconded && (expected.status === 0 || expected.status === 3));
  const { output, status } = run(program, { input, env: { LC_ALL: "C" } });
  expect({ output, status }).toEqual(expected);
}

test("printf", () => {
  const numbers = fc.oneof(
    fc.integer(),
    fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  const specification = fc.tuple(
    textOf([..."-+ #0"], 3),
    pick("", "1", "8", "20"),
    pick("", ".", ".0", ".1", ".3", ".17", ".40"),
    pick(..."diouxXeEfgGs"),
  );
  check(
    600,
    fc.property(specification, numbers, (parts, value) =>
      agreesWithPeers(`BEGIN { printf "[%${parts.join("")}]", ${value} }`),
    ),
  );
});

test("random programs in gawk's dialect", () => {
  check(
    600,
    fc.property(programs(true, true), inputs(), (program, input) => {
      // gawk 5.2.1 can crash or hang on an element that was never assigned.
      const expected = peer("gawk", program, input, 1000);
      fc.pre(expected.status === 0 || expected.status === 3);
      const { output, status } = run(program, { input, env: { LC_ALL: "C" } });
      expect({ output, status }).toEqual(expected);
    }),
  );
});

test("random programs", () => {
  check(600, fc.property(programs(true), inputs(), agreesWithPeers));
});
