// Bundles the library for a browser, and runs it in Chromium.
import { build } from "esbuild";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { ROOT } from "../support/shell.ts";

const PAGE_SCRIPT = `import { lint, run } from "pawk";
const input = "é,2.5\\n".repeat(5000);
const { output } = run('/é/ { total[toupper($1)] += $2 } END { for (k in total) printf "%s %.1f", k, total[k] }', { input, csv: true });
const saved = { env: { TZ: "Asia/Tokyo" }, encoding: "euc-kr", input: Uint8Array.of(0x8c, 0x63) };
let generates = true;
try { new Function(""); } catch { generates = false; }
document.body.textContent = [output, run('BEGIN { printf strftime("%H", 0) } { printf $0 }', saved).output, lint("{ print totl }")[0].rule, generates].join(" ");`;

test("a bundle that only runs programs has none of the tools in it", async () => {
  const stdin = { contents: 'import { run } from "pawk"; console.log(run("1"));', resolveDir: ROOT };
  const [{ text }] = (await build({ stdin, bundle: true, platform: "browser", write: false })).outputFiles;
  expect(text).toContain("division by zero");
  for (const sign of ["never-assigned", "TransformStream", "formatting", "end_of_record", "textDocument"])
    expect(text).not.toContain(sign);
});

test.each([
  ["default-src 'self' 'unsafe-eval'", true],
  ["default-src 'self'", false],
])("the library runs under the policy %s", async (policy, generates) => {
  // For this platform, any import of a node: module fails the build.
  const bundle = await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: ROOT },
    bundle: true,
    platform: "browser",
    write: false,
  });
  expect(bundle.outputFiles[0].text).not.toContain("jis0208");
  const server = createServer((request, response) => {
    const isScript = request.url === "/page.js";
    response.writeHead(200, {
      "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
      "content-security-policy": policy,
    });
    response.end(isScript ? bundle.outputFiles[0].text : '<body><script src="/page.js"></script>');
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const browser = await launchChromium();
  onTestFinished(async () => {
    await browser.close();
    server.close();
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  expect(await page.textContent("body")).toBe(`É 12500.0 09똠 never-assigned ${generates}`);
});
