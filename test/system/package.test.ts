// Installs the package as a user would. Needs npm, git, pre-commit and the registry.
import { statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { repository, succeed } from "../support/package.ts";
import { ROOT, shell, temporaryDirectory } from "../support/shell.ts";

const CLIENT = `import { AwkError, compile, lint, parse, run, transform, type Ast, type RunResult } from "pawk";
import { nodeHost } from "pawk/node";
const result: RunResult = run("{ print twice($2) }", { input: "a 4\\n", functions: { twice: (n: number) => 2 * n } });
const tree: Ast.Program = parse("1");
const streamed = await new Response(new Blob(["a b"]).stream().pipeThrough(transform("{ printf $2 }"))).text();
const piped = compile('BEGIN { "echo hi" | getline; printf $0 }').run({ host: nodeHost() });
console.log(JSON.stringify([result, tree.items.length, lint("{ print totl }")[0].rule, piped.output, streamed, AwkError.name.length > 0]));
// @ts-expect-error The types are real ones.
void (() => run("1", { input: 5 }));
`;

const COMMON_CLIENT = `import { run, type RunResult } from "pawk";
import { nodeHost } from "pawk/node";
const options = { host: nodeHost(), encoding: "euc-kr", input: Uint8Array.of(0x8c, 0x63) };
const result: RunResult = run('{ printf "%s %d", $0, (getline < "none") }', options);
console.log(result.output);
// @ts-expect-error The types are real ones.
void (() => run("1", { input: 5 }));
`;

function installAndUse(source: string): string {
  const directory = temporaryDirectory();
  writeFileSync(`${directory}/package.json`, '{ "type": "module" }');
  writeFileSync(`${directory}/client.ts`, CLIENT);
  succeed(`npm install --no-audit --no-fund "${source}"`, directory);
  expect(succeed("ls node_modules; echo 'a b' | node_modules/.bin/pawk '{ print $2 }'", directory)).toBe("pawk\nb\n");
  expect(shell("node_modules/.bin/pawk --lint '{ print totl }'", directory).status).toBe(1);
  expect(succeed("npx pawk --spec --only=dangling-else node_modules/.bin/pawk", directory)).toMatch(/Total: 1\/1\n$/);
  expect(succeed("npx pawk --spec --random=2 'node_modules/.bin/pawk --posix'", directory)).toMatch(/Total: 2\/2\n$/);
  expect(succeed("head -n 1 node_modules/pawk/docs/pawk.1", directory)).toMatch(/^\.TH PAWK 1/);
  const used = succeed(
    `"${ROOT}/node_modules/.bin/tsc" --strict --module nodenext client.ts && node client.js`,
    directory,
  );
  expect(JSON.parse(used)).toEqual([{ output: "8\n", status: 0 }, 1, "never-assigned", "hi", "b", true]);
  expect(succeed("ln -s node_modules/.bin/pawk-unix awk; ./awk 'BEGIN { print ARGV[0] }'", directory)).toBe("awk\n");
  return directory;
}

test("the packed package is of a sane size, and works outside the checkout", () => {
  const directory = repository();
  succeed("npm ci --no-audit --no-fund && npm pack && mv pawk-*.tgz pawk.tgz", directory);
  expect(statSync(`${directory}/pawk.tgz`).size).toBeLessThan(4 * 2 ** 20);
  const client = installAndUse(`${directory}/pawk.tgz`);
  // The oldest Node that `engines` allows cannot require an ES module.
  writeFileSync(`${client}/common.cts`, COMMON_CLIENT);
  const oldest = `node-${process.platform}-${process.arch}`;
  succeed(`"${ROOT}/node_modules/.bin/tsc" --strict --module node16 common.cts`, client);
  succeed(`npm install --no-audit --no-fund --ignore-scripts ${oldest}@20.0.0`, client);
  for (const node of ["node", `node_modules/${oldest}/bin/node`]) {
    const script = `${node} common.cjs; ${node} node_modules/.bin/pawk 'BEGIN { "echo hi" | getline; print }'`;
    expect(succeed(script, client)).toBe("똠 -1\nhi\n");
  }
  const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const serving = `npm install -g --prefix "$PWD/global" "${directory}/pawk.tgz" > /dev/null
    { printf 'Content-Length: ${request.length}\\r\\n\\r\\n${request}'; timeout 60 sh -c 'until test -s answer; do sleep 1; done'; } |
      global/bin/pawk --lsp > answer; cat answer`;
  expect(succeed(serving, temporaryDirectory())).toContain('"renameProvider"');
});

test("an install from a git URL works", () => {
  installAndUse(`git+file://${repository()}`);
});

test("the pre-commit hook installs, stops a faulty script, and passes files without awk", () => {
  const [hooks, project] = [repository(), temporaryDirectory()];
  writeFileSync(`${project}/full.sh`, `df | awk '$5 = "100%" { print $6 }'\n`);
  writeFileSync(`${project}/README`, "hello world\n");
  const run = `PRE_COMMIT_HOME="${temporaryDirectory()}" pre-commit run`;
  const configure = `printf 'repos: [{ repo: "%s", rev: "%s", hooks: [{ id: pawk-lint }] }]' "${hooks}" "$(git -C "${hooks}" rev-parse HEAD)"`;
  const script = `${configure} > .pre-commit-config.yaml && git init -q && git add -A && ${run} --all-files`;
  const { stdout, status } = shell(script, project);
  expect(stdout).toMatch(/full\.sh:1:11: .*\[assignment-as-condition\]/);
  expect(status).toBe(1);
  expect(shell(`${run} --files README`, project)).toMatchObject({
    stdout: expect.stringContaining("Passed"),
    status: 0,
  });
});
