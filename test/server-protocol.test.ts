// What LSP 3.17 asks of any server. server.test.ts has the answers about awk.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { ErrorCodes, SymbolKind, type ClientCapabilities } from "vscode-languageserver";
import { startEditor, startServer } from "./support/editor.ts";
import { shell } from "./support/shell.ts";

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

describe("the life of a server", () => {
  /** Sends all at once, and closes the input. Each reply is its id, and the code of its error if it is one. */
  function exchange(...messages: (object | string)[]) {
    const input = messages
      .map((each) => (typeof each === "string" ? each : JSON.stringify({ jsonrpc: "2.0", ...each })))
      .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`);
    const { stdout, stderr, status } = shell(`printf %s '${input.join("")}' | pawk --lsp`);
    const replies = stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1)
      .map((body) => JSON.parse(body));
    const answers = replies.filter(({ method }) => method !== "window/logMessage");
    return {
      replies: Object.fromEntries(answers.map(({ id, error, result }) => [id, error?.code ?? (result && "result")])),
      stderr,
      status,
    };
  }
  const textDocument = { uri: "untitled:1", languageId: "awk", version: 1, text: "{ x }" };
  const open = { method: "textDocument/didOpen", params: { textDocument } };
  const symbols = (id: number) => ({ id, method: "textDocument/documentSymbol", params: { textDocument } });
  const initialize = (id: number) => ({ id, method: "initialize", params: INITIALIZE });
  const shutdown = (id: number) => ({ id, method: "shutdown" });

  test("requests are refused and notifications dropped, before initialize and after shutdown", () => {
    const messages = [symbols(1), open, shutdown(2), initialize(3), initialize(4), symbols(5), open, symbols(6)];
    expect(exchange(...messages, shutdown(7), symbols(8), open, shutdown(9), { method: "exit" })).toEqual({
      replies: {
        1: ErrorCodes.ServerNotInitialized,
        2: ErrorCodes.ServerNotInitialized,
        3: "result",
        4: ErrorCodes.InvalidRequest,
        5: null,
        6: "result",
        7: null,
        8: ErrorCodes.InvalidRequest,
        9: ErrorCodes.InvalidRequest,
      },
      stderr: "",
      status: 0,
    });
  });

  test("a bad message gets its error, and the next its answer", () => {
    const hover = (id: number, params: object) => ({ id, method: "textDocument/hover", params });
    const early = ["{", { id: 1, method: "initialize", params: {} }, initialize(2), open];
    const late = [hover(3, {}), hover(4, { textDocument }), { id: 5, method: "$/other" }, symbols(6), shutdown(7)];
    expect(exchange(...early, ...late)).toEqual({
      replies: {
        null: ErrorCodes.ParseError,
        1: ErrorCodes.InvalidParams,
        2: "result",
        3: ErrorCodes.InvalidParams,
        4: ErrorCodes.InvalidParams,
        5: ErrorCodes.MethodNotFound,
        6: "result",
        7: null,
      },
      stderr: "",
      status: 0,
    });
  });

  test("without shutdown the status is 1, at exit or at the end of input", async () => {
    expect(exchange(initialize(1))).toEqual({ replies: { 1: "result" }, stderr: "", status: 1 });
    const { server, connection } = startServer();
    void connection.sendNotification("exit");
    expect(await once(server, "exit")).toEqual([1, null]);
  });

  test("it ends with the process that --clientProcessId or initialize names", async () => {
    const client = spawn("cat");
    onTestFinished(() => void client.kill());
    const [byOption, byRequest] = [startServer([`--clientProcessId=${client.pid}`]), startServer()];
    await byOption.connection.sendRequest("initialize", INITIALIZE);
    await byRequest.connection.sendRequest("initialize", { ...INITIALIZE, processId: client.pid });
    client.kill();
    const ends = await Promise.all([byOption, byRequest].map(({ server }) => once(server, "exit")));
    expect(ends.map(([status]) => status)).toEqual([1, 1]);
  });

  test("--clientProcessId takes only the id of a process", () => {
    expect(shell("pawk --lsp --clientProcessId=me")).toEqual({
      stdout: "",
      stderr: 'pawk: --clientProcessId takes the id of a process, not "me"\n',
      status: 2,
    });
  });
});

describe("the client's capabilities", () => {
  const TEXT = "{ total += int($1) }\nEND { print totl, total; exit; print }\n";
  const FIXED = TEXT.replace("totl", "total");
  const ALL: ClientCapabilities = {
    general: { positionEncodings: ["utf-8", "utf-16"] },
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: {
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } },
        isPreferredSupport: true,
      },
      completion: { completionItem: { documentationFormat: ["markdown"] } },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [SymbolKind.Event] } },
      hover: { contentFormat: ["plaintext", "markdown"] },
      publishDiagnostics: { versionSupport: true, tagSupport: { valueSet: [1] } },
      rename: { prepareSupport: true },
    },
  };

  async function formsFor(capabilities: ClientCapabilities) {
    const editor = await startEditor({}, [], { capabilities });
    const findings = await editor.open("p.awk", TEXT);
    const [symbol] = await editor.ask("documentSymbol", "p.awk");
    const { documentation } = (await editor.ask("completion", "p.awk")).find(({ label }) => label === "int");
    const { positionEncoding, codeActionProvider, renameProvider } = editor.offers;
    return {
      offers: { positionEncoding, codeActionProvider, renameProvider },
      version: editor.lastPublished("p.awk")!.version,
      tagged: codesOf(findings.filter(({ tags }) => tags)),
      symbol: [symbol.kind, ...Object.keys(symbol).sort()],
      hover: (await editor.ask("hover", "p.awk", "int")).contents,
      documentation,
      rename: Object.keys(await editor.ask("rename", "p.awk", "total", { newName: "sum" })),
      requests: Object.keys(editor.received),
    };
  }
  const PLAIN = "int(x)\n\nx without its fraction.\n\nIn POSIX.";

  test("a client that names none gets the oldest forms", async () => {
    expect(await formsFor({})).toEqual({
      offers: { positionEncoding: "utf-16", renameProvider: true },
      tagged: [],
      symbol: [SymbolKind.Method, "kind", "location", "name"],
      hover: { kind: "plaintext", value: PLAIN },
      documentation: PLAIN,
      rename: ["changes"],
      requests: [],
    });
  });

  test("another gets those that it prefers", async () => {
    expect(await formsFor(ALL)).toEqual({
      offers: {
        positionEncoding: "utf-16",
        codeActionProvider: { codeActionKinds: ["quickfix"] },
        renameProvider: { prepareProvider: true },
      },
      version: 1,
      tagged: ["unreachable"],
      symbol: [SymbolKind.Event, "kind", "name", "range", "selectionRange"],
      hover: { kind: "plaintext", value: PLAIN },
      documentation: { kind: "markdown", value: PLAIN.replace("int(x)", "```awk\n$&\n```") },
      rename: ["documentChanges"],
      requests: [],
    });
  });

  test("an edit has the version of an open file, and none for a saved one", async () => {
    const editor = await startEditor({ "lib.awk": "function f() { }\n" }, [], { capabilities: ALL });
    await editor.open("p.awk", "{ f() }\n");
    const { documentChanges } = await editor.ask("rename", "p.awk", "f", { newName: "g" });
    expect(documentChanges.map(({ textDocument }) => textDocument)).toEqual([
      { uri: editor.uriOf("p.awk"), version: 1 },
      { uri: editor.uriOf("lib.awk"), version: null },
    ]);
  });

  test("without code action literals, a fix is a command that sends the edit", async () => {
    const editor = await startEditor({}, [], { capabilities: { workspace: { applyEdit: true } } });
    await editor.open("p.awk", TEXT);
    const [command] = await editor.ask("codeAction", "p.awk", "totl");
    expect(editor.offers.executeCommandProvider.commands).toEqual([command.command]);
    await editor.connection.sendRequest("workspace/executeCommand", command);
    expect(editor.received["workspace/applyEdit"].map(({ edit }) => editor.changed(edit))).toEqual([
      { "p.awk": FIXED },
    ]);
  });

  test("context.only picks the kinds of actions", async () => {
    const editor = await startEditor();
    await editor.open("p.awk", TEXT);
    const count = async (...only: string[]) =>
      (await editor.ask("codeAction", "p.awk", "totl", { context: { diagnostics: [], only } })).length;
    const counts = [
      count("refactor", "quickfix"),
      count(""),
      count("source.fixAll"),
      count("quickfix.x"),
      count("quick"),
    ];
    expect(await Promise.all(counts)).toEqual([1, 1, 0, 0, 0]);
  });
});

describe("no finding goes stale", () => {
  const LIBRARY = "function twice(n) { return 2 * n }\n";
  const CALLER = "{ print twice($1) }\n";

  test("a client that can watch files is asked to, and what it reports is checked", async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const editor = await startEditor({ "lib.awk": LIBRARY }, [], { capabilities });
    await editor.open("p.awk", CALLER);
    expect(editor.received["client/registerCapability"]).toMatchObject([
      { registrations: [{ method: "workspace/didChangeWatchedFiles" }] },
    ]);
    // The disk is as it was, so only the report can bring this about.
    const changes = [{ uri: editor.uriOf("lib.awk"), type: 2 }];
    void editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    expect(await editor.next("p.awk")).toEqual([]);
  });

  test("with no word from the client, files may appear, change and go", async () => {
    const cases = [
      { program: "a/p.awk", text: CALLER, other: "a/lib.awk", to: LIBRARY },
      { program: "b/p.awk", text: CALLER, other: "b/lib.awk", from: "\n", to: LIBRARY },
      { program: "c/p.awk", text: CALLER, other: "c/lib.awk", from: LIBRARY },
      { program: "d/src/p.awk", text: "{ next; print }\n", other: "d/.pawk-lint", to: "disable=unreachable\n" },
      { program: "e/p.awk", text: '@include "../lib/f.inc"\n{ print twice(1, 2) }\n', other: "lib/f.inc", to: LIBRARY },
    ];
    const editor = await startEditor();
    for (const { program, text, other, from } of cases) {
      editor.save(program, text);
      if (from) editor.save(other, from);
    }
    const before = await Promise.all(cases.map(({ program, text }) => editor.open(program, text)));
    for (const { other, to } of cases) {
      if (to) editor.save(other, to);
      else rmSync(`${editor.directory}/${other}`);
    }
    const after = await Promise.all(cases.map(({ program }) => editor.next(program)));
    expect(before.map(codesOf)).toEqual([["undefined-function"], ["undefined-function"], [], ["unreachable"], []]);
    expect(after.map(codesOf)).toEqual([[], [], ["undefined-function"], [], ["too-many-arguments"]]);
  });

  test("a neighbour counts as the editor has it, until it is closed", async () => {
    const editor = await startEditor();
    expect(codesOf(await editor.open("p.awk", CALLER))).toEqual(["undefined-function"]);
    void editor.open("unsaved.awk", LIBRARY);
    expect(await editor.next("p.awk")).toEqual([]);
    void editor.tell("didClose", "unsaved.awk");
    expect(codesOf(await editor.next("p.awk"))).toEqual(["undefined-function"]);
  });
});
