// Builds the playground as one file, playground/dist/index.html, and serves it to this machine. PORT sets the port.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { noticesOf } from "./bundling/notices.mjs";
import { lazyEncodings, leanChevrotain } from "./bundling/plugins.mjs";

const inputs = [];

async function bundle(entry, define) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`playground/${entry}`],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    target: "es2022",
    legalComments: "none",
    plugins: [lazyEncodings, leanChevrotain],
    define,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

const code = await bundle("main.ts", { WORKER: JSON.stringify(await bundle("worker.ts")) });
// esbuild escapes "</script", but this too would change where the element ends.
const script = `${code}/*\n${noticesOf(inputs).replaceAll("*/", "* /")}*/`.replaceAll("<!--", "\\x3c!--");
// The page can fetch nothing. Its worker needs `new Function` for the compiler.
const policy = `default-src 'none'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
const parts = { policy, script, style: await bundle("page.css") };
const page = readFileSync("playground/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
mkdirSync("playground/dist", { recursive: true });
writeFileSync("playground/dist/index.html", page);

const server = createServer((request, response) => {
  const isPage = /^\/(?:index\.html)?(?:\?|$)/.test(request.url);
  response.writeHead(isPage ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(isPage ? page : "");
});
server.on("listening", () => console.log(`The playground is at http://127.0.0.1:${server.address().port}/`));
server.on("error", (error) => {
  if (error.code === "EADDRINUSE" && !process.env.PORT) return server.listen(0, "127.0.0.1");
  console.error(`cannot serve the playground: ${error.message}`);
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT || 8077), "127.0.0.1");
