// Assembles the WebAssembly kernel.
import { readFileSync } from "node:fs";
import wabt from "wabt";

export async function kernelFiles(): Promise<Record<string, string>> {
  const module = (await wabt()).parseWat("kernel.wat", readFileSync("src/runtime/records/kernel.wat", "utf8"), {
    simd: true,
  });
  module.validate();
  const rows = module
    .toBinary({})
    .buffer.join(", ")
    .replace(/(.{1,116}(?:,|$)) ?/g, "  $1\n");
  return {
    "src/runtime/records/kernel.generated.ts": `// Generated from kernel.wat by \`npm run generate\`.\nexport const KERNEL: readonly number[] = [\n${rows}];\n`,
  };
}
