// Uses the playground in Chromium. If PAWK_SCREENSHOTS names a directory, pictures of it are left there.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { EXAMPLES } from "../../playground/examples.ts";
import { fragmentOf, type State } from "../../playground/state.ts";
import { launchChromium } from "../support/chromium.ts";
import { ROOT, shell } from "../support/shell.ts";

let server: ChildProcess;
let browser: Browser;
let address: string;

beforeAll(async () => {
  server = spawn(process.execPath, ["dist/pawk.cjs", "--playground"], {
    cwd: ROOT,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  [address] = /http\S+/.exec(String(await once(server.stdout!, "data")))!;
  browser = await launchChromium();
}, 120_000);

afterAll(async () => {
  await browser?.close();
  server.kill();
});

/** A visit must ask for nothing but the page, and cause no error or dialog. */
async function visit(state?: State, options: BrowserContextOptions = {}, base = address): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1100, height: 560 }, ...options });
  const surprises: string[] = [];
  page.on(
    "request",
    (request) =>
      request.url().startsWith(base) || /^(?:blob|data):/.test(request.url()) || surprises.push(request.url()),
  );
  page.on("pageerror", ({ message }) => surprises.push(message));
  page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
  page.on("dialog", (dialog) => surprises.push(dialog.message()));
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(state ? `${base}#${fragmentOf(state)}` : base);
  return page;
}

const textOf = (page: Page, selector: string) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });

async function type(page: Page, program: string) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(program);
}

test("the output follows the program and the input, and the link brings all back", async () => {
  const page = await visit();
  await textOf(page, "#output").toMatch(/north +13\.50/);
  await type(page, '{ print toupper($2) " 😀" } # é');
  await page.fill("#input", 'a;"é;b"\n');
  await page.check("[name=csv]");
  await page.selectOption("#separator", ";");
  await textOf(page, "#output").toBe("É;B 😀\n");
  expect(
    await page
      .locator(".cm-content span")
      .evaluateAll((all) => all.map((each) => `${each.className} ${each.textContent}`)),
  ).toEqual(["keyword print", "builtin toupper", "number 2", 'string " 😀"', "comment # é"]);
  const other = await visit();
  await other.goto(page.url());
  await textOf(other, "#output").toBe("É;B 😀\n");
});

test("the file works with no server", async () => {
  await textOf(await visit(undefined, { offline: true }, `file://${ROOT}/dist/playground.html`), "#output").toMatch(
    /north/,
  );
});

test.each(Object.keys(EXAMPLES))("the example %s runs", async (name) => {
  const page = await visit({ program: "BEGIN { exit 7 }", input: "" });
  await textOf(page, "#status").toMatch(/^Status 7/);
  await page.selectOption("#examples", name);
  await textOf(page, "#status").toMatch(/^Status 0/);
  expect(await page.textContent("#output")).not.toBe("");
});

test("--audit underlines what this input makes differ, and a link keeps the switch", async () => {
  const page = await visit({ program: "{ print length($1) }", input: "café\n" });
  await textOf(page, "#output").toBe("4\n");
  await page.check("[name=audit]");
  await textOf(page, ".cm-lintRange-info").toBe("length($1)");
  await textOf(page, "#findings").toMatch(/mawk.*bytes/);
  expect(page.url()).toContain("audit=1");
  await page.fill("#input", "cafe\n");
  await textOf(page, "#findings").toBe("");
});

test("a finding is underlined and can be fixed, and --posix finds more", async () => {
  const page = await visit({ program: 'BEGIN { print "😀é", 2 ** 3 }', input: "" });
  await textOf(page, "#output").toBe("😀é 8\n");
  await page.check("[name=posix]");
  await textOf(page, ".cm-lintRange-error").toBe("**");
  await textOf(page, "#messages").toMatch(/--posix is on/);
  await page.click("#findings .fix");
  await textOf(page, ".cm-content").toBe('BEGIN { print "😀é", 2 ^ 3 }');
  await textOf(page, "#findings").toBe("");
});

test("an endless loop can be stopped, edited or left to end, and endless output is cut", async () => {
  const page = await visit({ program: "BEGIN { while (1) n++ }", input: "" });
  await textOf(page, "#grouping").toMatch(/while \(1\)/);
  await textOf(page, "#status").toMatch(/^Stopped after/);
  await page.keyboard.press("Control+Enter");
  await textOf(page, "#run").toBe("Stop");
  await page.click("#run");
  await textOf(page, "#status").toBe("Stopped");
  await page.click("#run");
  await type(page, "BEGIN { while (1) print ++n }");
  await textOf(page, "#messages").toMatch(/the output is past the limit/);
  expect(await page.textContent("#output")).toMatch(/^1\n2\n/);
});

test("a program that is stopped keeps what it had printed", async () => {
  const program = 'BEGIN { printf "so far"; print "note" > "/dev/stderr"; while (1) n++ }';
  const page = await visit({ program, input: "" });
  const panes = () => Promise.all(["#output", "#messages"].map((pane) => page.textContent(pane)));
  await textOf(page, "#status").toMatch(/^Stopped after/);
  expect(await panes()).toEqual(["so far", "note\n"]);
  await type(page, "BEGIN { print 1; print 2; while (1) n++ }");
  await textOf(page, "#output").toBe("1\n2\n");
  await page.keyboard.press("Escape");
  await textOf(page, "#status").toBe("Stopped");
  expect(await panes()).toEqual(["1\n2\n", ""]);
});

test("the server listens on loopback only, has only the page, and says why it cannot start", async () => {
  const { port } = new URL(address);
  const listeners = ["tcp", "tcp6"]
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, "utf8").split("\n"))
    .map((line) => line.trim().split(/ +/))
    .filter(([, local, , state]) => state === "0A" && parseInt(local.split(":")[1], 16) === Number(port));
  expect(listeners.map(([, local]) => local.split(":")[0])).toEqual(["0100007F"]);
  expect((await fetch(`${address}pawk.cjs`)).status).toBe(404);
  for (const [script, message] of [
    [`PORT=${port} pawk --playground`, `cannot serve on port ${port}: it is in use`],
    ["PORT=http pawk --playground", 'PORT must be a number from 0 to 65535, not "http"'],
    ["pawk --playground 1", "--playground takes no program: type it in the page; pawk --help lists the options"],
    ["pawk --playground --lsp", "--lsp and --playground do not go together; pawk --help lists the options"],
  ])
    expect(shell(script)).toEqual({ stdout: "", stderr: `pawk: ${message}\n`, status: 2 });
});

test("output, messages, findings and a link's contents stay text", async () => {
  const markup = "<img src=x onerror=alert(1)></script></textarea>";
  const page = await visit({
    program: `{ print; print > "/dev/stderr"; print > $0; printf "${markup}%d" }`,
    input: markup,
  });
  await textOf(page, "#output").toContain(markup);
  await textOf(page, "#tree").toContain(markup);
  expect(await page.locator("img[src=x]").count()).toBe(0);
  expect(await page.inputValue("#input")).toBe(markup);
});

test("dropped files become the program and the input", async () => {
  const page = await visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["{ sum += $2; last = $0 } END { print NR, sum, length(last) }"], "sum.awk"));
    transfer.items.add(new File(["\ufeff", "é 2\r\n".repeat(2_000_000)], "large.txt"));
    return transfer;
  });
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await textOf(page, "#output").toBe("2000000 4000000 3\n");
  await textOf(page, "#file-name").toMatch(/^large\.txt/);
});

test("all of it can be reached by keyboard", async () => {
  const page = await visit({ program: "BEGIN{print -2^2}", input: "" });
  const reached = [];
  for (let i = 0; i < 14; i++) {
    await page.keyboard.press("Tab");
    reached.push(
      await page.evaluate(() =>
        ["id", "name", "role"].map((key) => document.activeElement!.getAttribute(key)).find(Boolean),
      ),
    );
    if (reached.at(-1) === "tidy") await page.keyboard.press("Enter");
  }
  expect(reached.join(" ")).toBe(
    "examples share posix csv header csvOutput audit tidy textbox open input output-tab run output-view",
  );
  await textOf(page, ".cm-content").toContain("BEGIN { print -2 ^ 2 }");
  await page.focus("#output-tab");
  await page.keyboard.press("ArrowRight");
  await textOf(page, "[role=tabpanel]:visible").toContain("print (-(2 ^ 2))");
  await page.keyboard.press("ArrowRight");
  await textOf(page, "[role=tabpanel]:visible").toMatch(/unary -\n.*operand: arithmetic \^/);
});

test.each([
  ["light", 1100, "rgb(243, 244, 246)"],
  ["dark", 1100, "rgb(18, 21, 26)"],
  ["light", 360, "rgb(243, 244, 246)"],
  ["dark", 360, "rgb(18, 21, 26)"],
] as const)("it fits the %s scheme at a width of %d", async (colorScheme, width, background) => {
  const { program, input } = EXAMPLES["Totals by key"];
  const typo = program.replace("total[region]\n", 'total[region]\n    print NR, "sales in", length(totl), "regions"\n');
  const page = await visit({ program: typo, input }, { colorScheme, viewport: { width, height: 560 } });
  await textOf(page, "#findings").toMatch(/did you mean total/);
  await textOf(page, "#status").toMatch(/^Status 0/);
  const look = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
  ]);
  expect(look).toEqual([width, background]);
  const directory = process.env.PAWK_SCREENSHOTS;
  if (directory) await page.screenshot({ path: `${directory}/${colorScheme}-${width}.png`, fullPage: true });
});
