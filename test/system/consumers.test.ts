// Uses the installed library from bundlers, from Jest and on other runtimes. Needs the registry.
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectWithTarball, succeed } from "../support/package.ts";
import { ROOT, shell } from "../support/shell.ts";

const IMPORTS = 'import { lint, run, transform } from "pawk";\n';
const PORTABLE = `async function portable() {
  const stream = transform("{ printf $2 }");
  const writer = stream.writable.getWriter();
  writer.write("a b\\n");
  const { value } = await stream.readable.getReader().read();
  const { output } = run("{ printf toupper($0) }", { input: "é" });
  return [output, lint("{ print totl }")[0].rule, String.fromCharCode(...value)].join(" ");
}\n`;
const ON_HOST = `function onHost() {
  const program = '{ for (i = 1; i <= 5; i++) { s = s system("exit " i); ("echo " i) | getline x; s = s x } printf "%s %s", $0, s }';
  return run(program, { host: nodeHost(), encoding: "euc-kr", input: Uint8Array.of(0x8c, 0x63) }).output;
}\n`;
const PORTABLE_RESULT = "É never-assigned b";
const FULL_RESULT = `${PORTABLE_RESULT} 똠 1122334455`;

function projectWith(packages: string, files: Record<string, string> = {}): string {
  const project = projectWithTarball();
  const sources = {
    "web.mjs": `${IMPORTS}${PORTABLE}portable().then(console.log);`,
    "node.mjs": `${IMPORTS}import { nodeHost } from "pawk/node";\n${PORTABLE}${ON_HOST}portable().then((text) => console.log(text, onHost()));`,
    ...files,
  };
  for (const [name, text] of Object.entries(sources)) writeFileSync(`${project}/${name}`, text);
  succeed(`npm install --no-audit --no-fund ./pawk.tgz ${packages}`, project);
  return project;
}

/** Each script writes out/web.* and out/node.*, and prints nothing unless it has a warning. */
const BUNDLERS: Record<string, { packages: string; script: string }> = {
  webpack: {
    packages: "webpack@5",
    script: `import webpack from "webpack";
      for (const target of ["web", "node"]) {
        const output = { path: process.cwd() + "/out", filename: target + ".cjs" };
        // The hints are about any asset over 244 kB.
        webpack({ mode: "production", performance: false, target, entry: "./" + target + ".mjs", output }, (error, stats) =>
          process.stdout.write(String(error ?? (stats.hasWarnings() || stats.hasErrors() ? stats : ""))));
      }`,
  },
  Vite: {
    packages: "vite@8",
    script: `import { build } from "vite";
      for (const [name, ssr] of [["web", false], ["node", true]]) {
        const rolldownOptions = { input: name + ".mjs", output: { entryFileNames: name + ".mjs" } };
        const options = { ssr, rolldownOptions, outDir: "out", emptyOutDir: false, chunkSizeWarningLimit: 1000 };
        await build({ logLevel: "warn", ssr: { noExternal: true }, build: options });
      }`,
  },
  Rollup: {
    packages: "rollup@4 @rollup/plugin-node-resolve",
    script: `import { rollup } from "rollup";
      import { nodeResolve } from "@rollup/plugin-node-resolve";
      for (const [name, options] of [["web", { browser: true }], ["node", { exportConditions: ["node"] }]])
        await (await rollup({ input: name + ".mjs", plugins: [nodeResolve(options)] })).write({ file: "out/" + name + ".mjs" });`,
  },
  esbuild: {
    packages: "",
    script: `import { build } from "${ROOT}/node_modules/esbuild/lib/main.js";
      await build({ entryPoints: ["web.mjs"], bundle: true, outfile: "out/web.cjs" });
      await build({ entryPoints: ["node.mjs"], bundle: true, platform: "node", format: "esm", outfile: "out/node.mjs" });`,
  },
};

test.each(Object.keys(BUNDLERS))("%s bundles the library for a browser and for Node, with no warning", (name) => {
  const project = projectWith(BUNDLERS[name].packages, { "build.mjs": BUNDLERS[name].script });
  expect(shell("node build.mjs", project)).toEqual({ stdout: "", stderr: "", status: 0 });
  expect(succeed("rm -r node_modules; node out/web.*; node out/node.*", project)).toBe(
    `${PORTABLE_RESULT}\n${FULL_RESULT}\n`,
  );
});

test("the library works under Jest with jsdom", () => {
  const project = projectWith("jest@30 jest-environment-jsdom@30", {
    "pawk.test.js": `const { lint, run, transform } = require("pawk"), { nodeHost } = require("pawk/node");\n${PORTABLE}${ON_HOST}
      test("pawk", async () => expect(await portable() + " " + onHost()).toBe("${FULL_RESULT}"));`,
  });
  expect(succeed("timeout 120 npx jest --env=jsdom 2>&1", project)).toMatch(/Tests: +1 passed/);
});

test.each([
  ["bun", "bun"],
  ["deno", "deno run --allow-all"],
])("the library and the command work under %s, commands included", (name, runtime) => {
  const project = projectWith(name);
  const script = `export DENO_NO_UPDATE_CHECK=1 DO_NOT_TRACK=1 DENO_DIR="$PWD/deno"; run="timeout 60 node_modules/.bin/${runtime}"
    $run node.mjs && $run node_modules/pawk/dist/pawk.cjs 'BEGIN { system("echo a"); "echo b" | getline; print }'`;
  expect(succeed(script, project)).toBe(`${FULL_RESULT}\na\nb\n`);
});
