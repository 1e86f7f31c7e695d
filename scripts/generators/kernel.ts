// Assembles the WebAssembly kernel.
import { readFileSync } from "node:fs";
import wabt from "wabt";

export async function kernelFiles(): Promise<Record<string, string>> {
  const parts = ["scans", "sets", "csv"].map((name) => readFileSync(`src/runtime/kernel/${name}.wat`, "utf8"));
  const module = (await wabt()).parseWat("kernel", `(module ${parts.join("")})`, {
    simd: true,
  });
  module.validate();
  const rows = module
    .toBinary({})
    .buffer.join(", ")
    .replace(/(.{1,116}(?:,|$)) ?/g, "  $1\n");
  return {
    "src/runtime/kernel/binary.generated.ts": `// Generated from the .wat files by \`npm run generate\`.\nexport const KERNEL: readonly number[] = [\n${rows}];\n`,
  };
}
