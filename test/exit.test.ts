// How the process ends once the run has its status.
import { expect, test } from "vitest";
import { ROOT, shell } from "./support/shell.ts";

const PAWK = `"${ROOT}/dist/pawk.cjs"`;

// Under this flag of V8, a third of the runs that end in process.exit hang. Older Nodes have no safe way to end.
test.runIf(process.platform === "linux" && parseInt(process.versions.node) >= 24)(
  "a thread of V8 that waits for a collection does not hold up the end",
  () => {
    const script = `seq 20000 >in
      for run in $(seq 15); do
        timeout -s KILL 60 node --stress-concurrent-allocation ${PAWK} '{ s += $1 } END { exit s > 0 ? 3 : 0 }' in
        status=$?; echo $status; [ $status = 3 ] || break
      done`;
    expect(shell(script).stdout).toBe("3\n".repeat(15));
  },
);

test("a timer of a preloaded module does not keep the process", () => {
  const script = `echo 'setInterval(() => {}, 1000)' >timer.cjs; node -r ./timer.cjs ${PAWK} 'BEGIN { exit 3 }'`;
  expect(shell(script)).toEqual({ stdout: "", stderr: "", status: 3 });
});

test("a thread that fails leaves the status of an error, and one message", () => {
  const preload = `const { exit } = process;
    if (!require("node:worker_threads").isMainThread) process.exit = () => { process.exit = exit; throw new Error("broken") };`;
  const script = `echo '${preload}' >fail.cjs
    node -r ./fail.cjs ${PAWK} --engine=evaluator 'function f(n) { return n ? f(n - 1) : 0 } BEGIN { f(5000) }'`;
  expect(shell(script)).toEqual({ stdout: "", stderr: "pawk: internal error: broken\n", status: 2 });
});
