// Builds dist/. docs/packaging.md says what each file is for.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { writeDeclarations } from "./bundling/declarations.mjs";
import { noticesOf } from "./bundling/notices.mjs";
import { playgroundPage } from "./bundling/playground.mjs";
import { bundledEditorconfig, fastChevrotain, redirect } from "./bundling/plugins.mjs";

const inputs = [];

async function bundle(entryPoints, { plugins = [], ...options }) {
  const { metafile } = await build({
    entryPoints,
    outdir: "dist",
    outExtension: { ".js": options.format === "cjs" ? ".cjs" : ".js" },
    bundle: true,
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*"],
    target: "es2022",
    sourcemap: true,
    // Only bundlers show the sources, and they take the ES modules.
    sourcesContent: options.format === "esm",
    // Node prints the line on which an uncaught error was thrown.
    lineLimit: 160,
    legalComments: "none",
    logLevel: "warning",
    metafile: true,
    plugins: [fastChevrotain, ...plugins],
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
}

const library = { inject: ["scripts/bundling/text-codecs.mjs"] };
rmSync("dist", { recursive: true, force: true });

// The decoders of named encodings: a browser's own, and elsewhere a library whose tables are set up on first use.
const DECODERS = "@exodus/bytes/encoding-browser.js";
const LAZY_DECODERS = "scripts/bundling/encodings.mjs";
const decoders = { ...library, minify: true, sourcemap: false };
await bundle({ "encodings-browser": DECODERS }, { ...decoders, format: "esm", platform: "browser" });
await bundle({ encodings: LAZY_DECODERS }, { ...decoders, format: "esm" });
await bundle({ encodings: "@exodus/bytes/encoding.js" }, { ...decoders, format: "cjs" });
const requiredDecoders = [
  redirect(DECODERS, { path: `${process.cwd()}/${LAZY_DECODERS}` }),
  redirect("@exodus/bytes/encoding.js", { path: "./encodings.cjs", external: true }),
];

// The library. `lint` and `transform` are named so that each gets a chunk, which a user's bundler can leave out.
await bundle(
  { index: "src/index.ts", lint: "src/library/lint.ts", transform: "src/library/transform.ts" },
  { ...library, format: "esm", splitting: true, plugins: [redirect(DECODERS, { path: "#encodings", external: true })] },
);
await bundle({ index: "src/index.ts" }, { ...library, format: "cjs", platform: "node", plugins: requiredDecoders });
await bundle({ node: "src/node.ts" }, { format: "esm" });
await bundle({ node: "src/node.ts" }, { format: "cjs", platform: "node" });
writeDeclarations(["index", "node"]);

// The command. Each start reads the text of a bundle, so these are minified.
await bundle(
  { command: "cli/command.ts", tools: "cli/tools.ts" },
  {
    format: "cjs",
    platform: "node",
    minify: true,
    // Of yaml's two builds, this is the one of ES modules, from which what is not used can be dropped.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    plugins: [...requiredDecoders, bundledEditorconfig],
  },
);
const hash = createHash("sha256");
for (const name of ["command", "tools"]) hash.update(readFileSync(`dist/${name}.cjs`));
const define = { DIGEST: JSON.stringify(hash.digest("hex").slice(0, 12)) };
await bundle({ pawk: "cli/launcher.ts" }, { format: "cjs", sourcemap: false, define });
copyFileSync("cli/pawk-unix.sh", "dist/pawk-unix");
for (const name of ["pawk.cjs", "pawk-unix"]) chmodSync(`dist/${name}`, 0o755);

writeFileSync("dist/playground.html", await playgroundPage());
writeFileSync("dist/NOTICES.txt", noticesOf(inputs));

// The first run of a bundle makes its code cache.
for (const option of ["--", "--lint"])
  execFileSync(process.execPath, ["dist/pawk.cjs", option, "END { print NR }"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
