// Writes the types of the library.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** `entries` are the names of files in src/. Only the declarations that they lead to are kept. */
export function writeDeclarations(entries) {
  const options = "--noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir . --outDir dist/types";
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...options.split(" ")], { stdio: "inherit" });

  const reached = new Set(entries.map((entry) => resolve(`dist/types/src/${entry}.d.ts`)));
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
  for (const entry of entries) {
    for (const ending of ["d.ts", "d.cts"])
      writeFileSync(`dist/${entry}.${ending}`, `export * from "./types/src/${entry}.js";\n`);
  }
}
