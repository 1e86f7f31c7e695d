// Runs the commands of the README from the tarball alone, under each package manager. Needs the registry.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectWithTarball, succeed } from "../support/package.ts";
import { ROOT, shell, temporaryDirectory } from "../support/shell.ts";

const README = readFileSync(`${ROOT}/README.md`, "utf8");
const blocks = (language: string) =>
  Array.from(README.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), (match) => match[1]);

const INITIALIZE = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
const UNTIL_ANSWERED = "timeout 60 sh -c 'until test -s answer; do sleep 0.2; done'";
const YARN = { tool: "@yarnpkg/cli-dist@4", pawk: "yarn pawk", node: "yarn node" };

test.each([
  { name: "npm", tool: "", install: "npm install --no-audit --no-fund ./pawk.tgz", pawk: "npx pawk", node: "node" },
  { name: "pnpm", tool: "pnpm@10", install: "pnpm add ./pawk.tgz", pawk: "pnpm pawk", node: "node" },
  { name: "Yarn PnP", ...YARN, install: "yarn add ./pawk.tgz && test -f .pnp.cjs && test ! -e node_modules" },
  {
    name: "Yarn PnP, from the zip",
    ...YARN,
    install: `npm pkg set --json dependenciesMeta.pawk.unplugged=false && yarn add ./pawk.tgz && test ! -e .yarn/unplugged`,
  },
])("the README holds under $name", ({ tool, install, pawk, node }) => {
  const [project, tools] = [projectWithTarball(), temporaryDirectory()];
  if (tool) succeed(`npm install --prefix . --no-audit --no-fund ${tool}`, tools);
  const prelude = `export PATH="${tools}/node_modules/.bin:$PATH" XDG_DATA_HOME="${tools}" XDG_CACHE_HOME="${tools}"
    export YARN_GLOBAL_FOLDER="${tools}" YARN_ENABLE_TELEMETRY=0 YARN_ENABLE_IMMUTABLE_INSTALLS=0
    pawk() { ${pawk} "$@"; }\n`;
  const printed = (script: string) => shell(`${prelude}exec 2>&1; ${script}`, project).stdout;
  succeed(prelude + install, project);

  const examples = blocks("console").flatMap((block) => block.split(/^\$ /m).slice(1));
  expect(examples.length).toBeGreaterThan(3);
  for (const [command, ...lines] of examples.map((example) => example.split("\n")))
    expect(printed(command), command).toBe(lines.join("\n"));
  writeFileSync(`${project}/example.mjs`, blocks("ts")[0]);
  expect(printed(`${node} example.mjs`)).toBe("{ output: 'b\\n', status: 0 }\n");

  expect(printed("pawk --lint .; echo $?; pawk --tidy --write . && pawk --tidy --check .; echo $?")).toBe("0\n0\n");
  expect(printed("pawk --profile -f totals.awk sales.txt")).toMatch(/^ +3 +\{ total/m);
  const request = `printf 'Content-Length: ${INITIALIZE.length}\\r\\n\\r\\n${INITIALIZE}'`;
  expect(printed(`{ ${request}; ${UNTIL_ANSWERED}; } | pawk --lsp > answer; cat answer`)).toContain('"renameProvider"');
  const visit = `rm answer; PORT=0 setsid ${pawk} --playground > answer & ${UNTIL_ANSWERED}
    node -e 'fetch(process.argv[1]).then((page) => page.text()).then(console.log)' "$(grep -o 'http.*' answer)"; kill -TERM -$!`;
  expect(printed(visit)).toContain("<title>pawk playground</title>");

  // These load a second file of the package, start the thread for commands, and start the launcher again in a thread.
  const recursion = 'function f(n) { return n ? 1 + f(n - 1) : 0 } { "echo hi" | getline x; print $0, x, f(5000) }';
  expect(printed(`printf '\\214c' | pawk --encoding euc-kr --engine evaluator '${recursion}'`)).toBe("똠 hi 5000\n");
});
