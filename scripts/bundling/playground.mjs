// Builds the playground as one page, which needs no other file.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { noticesOf } from "./notices.mjs";
import { fastChevrotain } from "./plugins.mjs";

export async function playgroundPage() {
  const inputs = [];
  const bundle = async (entry, define) => {
    const { outputFiles, metafile } = await build({
      entryPoints: [`playground/${entry}`],
      bundle: true,
      minify: true,
      metafile: true,
      write: false,
      target: "es2022",
      legalComments: "none",
      plugins: [fastChevrotain],
      define,
    });
    inputs.push(...Object.keys(metafile.inputs));
    return outputFiles[0].text;
  };
  const code = await bundle("main.ts", { WORKER: JSON.stringify(await bundle("worker.ts")) });
  // esbuild escapes "</script", but this too would change where the element ends.
  const script = `${code}/*\n${noticesOf(inputs).replaceAll("*/", "* /")}*/`.replaceAll("<!--", "\\x3c!--");
  // The page can fetch nothing. Its worker needs `new Function` for the compiler.
  const policy = `default-src 'none'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  const values = { policy, script, style: await bundle("page.css") };
  return readFileSync("playground/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => values[name]);
}
