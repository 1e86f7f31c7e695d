// Runs VS Code, as code-server on the loopback address, and opens it in Chromium. Neither may call out.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { launchChromium } from "./chromium.ts";
import { installFromCondaForge } from "./conda.ts";
import { temporaryDirectory } from "./shell.ts";

/** The selectors below are those of this version. */
const CODE_SERVER = "code-server=4.114.0";
const FLAGS = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "json.schemaDownload.enable": false,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "security.workspace.trust.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
};

async function serve(vsix: string, password: string): Promise<string> {
  const home = temporaryDirectory();
  installFromCondaForge(`${home}/programs`, CODE_SERVER);
  const command = `${home}/programs/bin/code-server`;
  mkdirSync(`${home}/data/User`, { recursive: true });
  writeFileSync(`${home}/data/User/settings.json`, JSON.stringify(SETTINGS));
  // It needs the Node that is installed beside it.
  const PATH = `${home}/programs/bin:${process.env.PATH}`;
  const env = { PATH, HOME: home, PASSWORD: password, EXTENSIONS_GALLERY: "{}" };
  const flags = [...FLAGS, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`];
  execFileSync(command, [...flags, "--install-extension", vsix], { env });
  const server = spawn(command, flags, { env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(async () => {
    process.kill(-server.pid!, "SIGKILL");
    await once(server, "close");
  });
  return new Promise((resolve, reject) => {
    server.on("exit", () => reject(new Error("code-server has ended")));
    createInterface(server.stdout).on("line", (line) => {
      const address = /listening on (http:\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
  });
}

export async function startVsCode(vsix: string, folder: string) {
  const password = randomUUID();
  const address = await serve(vsix, password);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 700 }, serviceWorkers: "block" });
  const { PAWK_SCREENSHOTS } = process.env;
  const photograph = async (name: string) => {
    if (PAWK_SCREENSHOTS) await page.screenshot({ path: `${PAWK_SCREENSHOTS}/vscode-${name}.png` });
  };
  onTestFinished(() => photograph("end"));
  page.setDefaultTimeout(60_000);
  await page.route(
    (url) => !url.href.startsWith(address),
    (route) => route.abort(),
  );
  await page.request.post(`${address}login`, { form: { password } });
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
  /** VS Code draws its blanks as no-break spaces. */
  const textsOf = async (selector: string) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replaceAll("\u00a0", " "));
  const pick = async (typed: string, label: string) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  };
  const lines = ".editor-instance .view-lines";
  return {
    page,
    photograph,
    textsOf,
    run: (title: string) => pick(`>${title}`, title),
    async open(name: string) {
      await page.locator(".explorer-item", { hasText: name }).dblclick();
      await page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
    },
    async fix(title: string) {
      await pick(">Quick Fix...", "Quick Fix...");
      await page.locator(".action-widget", { hasText: title }).waitFor();
      await page.keyboard.press("Enter");
    },
    moveTo: (line: number, column: number) => pick(`:${line}:${column}`, `line ${line}`),
    /** The lines are not in order in the page. */
    text: () =>
      page.locator(`${lines} .view-line`).evaluateAll((all) =>
        all
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map(({ textContent }) => textContent!.replaceAll("\u00a0", " "))
          .join("\n"),
      ),
    colourOf: (token: string) =>
      page
        .locator(lines)
        .getByText(token, { exact: true })
        .first()
        .evaluate((span) => getComputedStyle(span).color),
    /** The rules in the Problems view. */
    problems: async () => (await textsOf(".markers-panel .marker-code")).map((code) => code.replace(/[()]/g, "")),
  };
}
