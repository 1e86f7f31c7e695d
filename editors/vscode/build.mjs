// Fills dist/ with the extension's bundle, and the server from pawk's own build. esbuild is that of the root.
import { build } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { noticesOf } from "../../scripts/bundling/notices.mjs";

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.cjs",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  minify: true,
  logLevel: "warning",
  metafile: true,
});
for (const name of ["pawk.cjs", "tools.cjs", "encodings.cjs"]) cpSync(`../../dist/${name}`, `dist/server/${name}`);

// Both lists open with the same preface.
const ofClient = noticesOf(Object.keys(metafile.inputs)).slice(noticesOf([]).length);
writeFileSync("dist/NOTICES.txt", readFileSync("../../dist/NOTICES.txt", "utf8") + ofClient);
