// Builds dist/: the command, the library with its types, and the notices of the packages bundled into them.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { noticesOf } from "./bundling/notices.mjs";
import { partsOf } from "./bundling/parts.mjs";
import { lazyEncodings, leanChevrotain, ownRequire, withoutUnreached } from "./bundling/plugins.mjs";

const common = { bundle: true, target: "es2022", metafile: true, logLevel: "warning", legalComments: "none" };
rmSync("dist", { recursive: true, force: true });

const code = await build({
  ...common,
  entryPoints: {
    run: "src/library/index.ts",
    lint: "src/library/lint.ts",
    transform: "src/library/transform.ts",
    node: "src/node.ts",
    command: "cli/bundle.ts",
    tools: "cli/tools.ts",
    server: "cli/lsp/server.ts",
    encodings: "scripts/bundling/encodings.mjs",
  },
  outdir: "dist/parts",
  format: "esm",
  splitting: true,
  minify: true,
  write: false,
  plugins: [lazyEncodings, leanChevrotain, ownRequire, withoutUnreached],
  external: ["node:*", "vscode-languageserver"],
});
const { digest, slot, parts, neededBy } = partsOf(code.outputFiles);
mkdirSync("dist/parts", { recursive: true });
writeFileSync("dist/parts/package.json", '{ "type": "commonjs" }\n');
// What neither a run nor a bundler loads is compressed.
const plain = new Set(neededBy("run", "lint", "transform", "node", "command", "encodings"));
const fileOf = (name) => `${name}.js${plain.has(name) ? "" : ".br"}`;
for (const [name, { text }] of parts)
  writeFileSync(`dist/parts/${fileOf(name)}`, plain.has(name) ? text : brotliCompressSync(text));

const write = (name, lines) => writeFileSync(`dist/${name}`, `${lines.join("\n")}\n`);
const imports = (name) => neededBy(name).map((part) => `import "./parts/${part}.js";`);
const loaderOf = (part) =>
  plain.has(part) ? `require("./parts/${part}.js")` : `require("./unpack.cjs")("${fileOf(part)}")`;
write("unpack.cjs", [
  "const read = (name) => require('node:zlib').brotliDecompressSync(require('node:fs').readFileSync(`${__dirname}/parts/${name}`));",
  "module.exports = (name) => require('node:vm').compileFunction(read(name).toString(), ['require'])(require);",
]);
// The launcher may have run a part already.
const requires = (...names) =>
  neededBy(...names).map((part) => `${slot(part).replace(/\]\[/, "]?.[")} ?? ${loaderOf(part)};`);
// Only a CommonJS file can load another lazily in a way that users' bundlers can follow.
write("load-encodings.cjs", [
  ...requires("encodings"),
  `${slot("encodings")}.loadEncodingsWith(() => require("./encodings.cjs"));`,
]);
// A bundler can leave out whichever of these is not used.
const LIBRARY = ["run", "lint", "transform"];
for (const name of LIBRARY)
  write(`${name}.js`, [...imports(name), `export const { ${parts.get(name).exports.join(", ")} } = ${slot(name)};`]);
write(
  "index.js",
  LIBRARY.map((name) => `export * from "./${name}.js";`),
);
write("index-node.js", ['import "./load-encodings.cjs";', 'export * from "./index.js";']);
for (const [file, names] of Object.entries({
  index: LIBRARY,
  node: ["node"],
  command: ["command"],
  tools: ["tools"],
  server: ["server"],
})) {
  const exported = `module.exports = { ${names.map((name) => `...${slot(name)}`).join(", ")} };`;
  write(`${file}.cjs`, [
    ...requires(...names),
    ...(/index|command/.test(file) ? ['require("./load-encodings.cjs");'] : []),
    exported,
  ]);
}
// An ES module has no `require` for Node's modules.
await build({
  ...common,
  entryPoints: ["src/node.ts"],
  outfile: "dist/node.js",
  format: "esm",
  minify: true,
  external: ["node:*"],
});

const listed = (...names) => neededBy(...names).map((name) => [fileOf(name), Buffer.byteLength(parts.get(name).text)]);
await build({
  ...common,
  entryPoints: ["cli/launcher.ts"],
  outfile: "dist/pawk.cjs",
  platform: "node",
  banner: { js: "#!/usr/bin/env node" },
  external: ["./*.cjs"],
  define: {
    PARTS: JSON.stringify({ run: listed("encodings", "command"), lint: listed("encodings", "command", "tools") }),
    DIGEST: JSON.stringify(digest),
  },
});
copyFileSync("cli/pawk-unix.sh", "dist/pawk-unix");
for (const name of ["pawk.cjs", "pawk-unix"]) chmodSync(`dist/${name}`, 0o755);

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
  for (const ending of ["d.ts", "d.cts"])
    writeFileSync(`dist/${entry}.${ending}`, `export * from "./types/src/${entry}.js";\n`);
}

writeFileSync("dist/NOTICES.txt", noticesOf(Object.keys(code.metafile.inputs)));

// The first run of each kind makes its code cache.
for (const option of ["--", "--lint"])
  execFileSync(process.execPath, ["dist/pawk.cjs", option, "END { print NR }"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
