// Bundles the code of the thread that starts commands.
import { build } from "esbuild";

export async function spawnerFiles(): Promise<Record<string, string>> {
  const { outputFiles } = await build({
    entryPoints: ["src/host/node/spawner-entry.ts"],
    bundle: true,
    minify: true,
    platform: "node",
    target: "es2022",
    write: false,
  });
  return {
    "src/host/node/spawner.generated.ts": `// Generated from spawner-entry.ts by \`npm run generate\`.\nexport const SPAWNER: string = ${JSON.stringify(outputFiles[0].text)};\n`,
  };
}
