// Builds dist/: the command, the library with its types, and the notices of the packages bundled into them.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { lazyEncodings, leanChevrotain, ownRequire } from "./bundling/plugins.mjs";

const common = { bundle: true, target: "es2022", metafile: true, logLevel: "warning", legalComments: "none" };
rmSync("dist", { recursive: true, force: true });

// As a module it loads itself. As a script, which is how the launcher runs it, it gives the function that does.
const command = await build({
  ...common,
  entryPoints: ["scripts/bundling/core.mjs"],
  outfile: "dist/core.cjs",
  platform: "node",
  minify: true,
  plugins: [lazyEncodings, leanChevrotain, ownRequire],
  external: ["./encodings.cjs"],
  banner: {
    js: '((load) => typeof module === "object" ? load(module, require) : load)(function (module, require) { "use strict";',
  },
  footer: { js: "})" },
});
await build({
  ...common,
  entryPoints: ["cli/launcher.ts"],
  outfile: "dist/pawk.cjs",
  platform: "node",
  banner: { js: "#!/usr/bin/env node" },
  define: {
    BUNDLE_BYTES: `${readFileSync("dist/core.cjs").length}`,
    BUNDLE_DIGEST: JSON.stringify(
      createHash("sha256").update(readFileSync("dist/core.cjs")).digest("hex").slice(0, 12),
    ),
  },
});
copyFileSync("cli/pawk-unix.sh", "dist/pawk-unix");
for (const name of ["pawk.cjs", "pawk-unix"]) chmodSync(`dist/${name}`, 0o755);

await build({
  ...common,
  entryPoints: { index: "src/index.ts", "index-node": "scripts/bundling/index-node.mjs", node: "src/node.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
  minify: true,
  plugins: [lazyEncodings, leanChevrotain],
  external: ["node:*", "./load-encodings.cjs"],
});
copyFileSync("scripts/bundling/load-encodings.cjs", "dist/load-encodings.cjs");
await build({
  ...common,
  stdin: { contents: 'export { normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding.js";', resolveDir: "." },
  outfile: "dist/encodings.cjs",
  platform: "neutral",
  format: "cjs",
  minify: true,
  charset: "utf8",
});

const declarations = "--noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir . --outDir dist/types";
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations.split(" ")], { stdio: "inherit" });

// Only the declarations that the two entries lead to are part of the package.
const reached = new Set(["index", "node"].map((entry) => resolve(`dist/types/src/${entry}.d.ts`)));
for (const path of reached) {
  for (const [, target] of readFileSync(path, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)) {
    if (!target.startsWith(".")) throw new Error(`${path} would make users install the types of ${target}`);
    reached.add(resolve(dirname(path), target.replace(/\.ts$/, ".d.ts")));
  }
}
for (const name of readdirSync("dist/types", { recursive: true })) {
  const path = resolve("dist/types", name);
  if (![...reached].some((kept) => kept.startsWith(path))) rmSync(path, { recursive: true, force: true });
}

// The declarations count as CommonJS, which an ES module can import, but not the other way round.
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
for (const entry of ["index", "node"]) {
  writeFileSync(`dist/${entry}.cjs`, `module.exports = require("./core.cjs").${entry};\n`);
  for (const ending of ["d.ts", "d.cts"])
    writeFileSync(`dist/${entry}.${ending}`, `export * from "./types/src/${entry}.js";\n`);
}

const CHANGES = `The bundles in this folder contain the packages below. The build changes Chevrotain in three ways: its lexer fills
its table of first characters for 256 code units and not for 65,536, its validation of grammars is left out, and a few
small functions take the place of lodash-es, which is not included. The other packages are only minified.
`;
const packages = new Set(
  Object.keys(command.metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = new Map();
for (const folder of [...packages].sort()) {
  const text = readFileSync(`${folder}/${readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))}`, "utf8");
  notices.set(text, [...(notices.get(text) ?? []), JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).name]);
}
writeFileSync(
  "dist/NOTICES.txt",
  [CHANGES, ...[...notices].map(([text, names]) => `${names.join(", ")}\n\n${text}`)].join(`\n${"-".repeat(79)}\n\n`),
);

// The first run of each kind makes its code cache.
for (const option of ["--posix", "--lint"])
  execFileSync(process.execPath, ["dist/pawk.cjs", option, "BEGIN { }"], { stdio: "inherit" });
