// Plays an editor to a process of the language server.
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createProtocolConnection,
  type ClientCapabilities,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { ROOT, temporaryDirectory } from "./shell.ts";

const USUAL_CAPABILITIES: ClientCapabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    hover: { contentFormat: ["markdown"] },
  },
};

/** It has not been initialized. */
export function startServer(
  options: string[] = [],
  directory = temporaryDirectory(),
  command = `${ROOT}/dist/pawk.cjs`,
) {
  const server = spawn(process.execPath, [command, "--lsp", ...options], {
    cwd: directory,
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  return { server, connection };
}

export async function startEditor(
  saved: Record<string, string> = {},
  options: string[] = [],
  { capabilities = USUAL_CAPABILITIES, command }: { capabilities?: ClientCapabilities; command?: string } = {},
) {
  const directory = temporaryDirectory();
  const save = (name: string, text: string) => {
    mkdirSync(dirname(`${directory}/${name}`), { recursive: true });
    writeFileSync(`${directory}/${name}`, text);
  };
  for (const [name, text] of Object.entries(saved)) save(name, text);
  const { server, connection } = startServer(options, directory, command);
  /** The parameters of the requests that the server has sent, by method. */
  const received: Record<string, unknown[]> = {};
  connection.onRequest((method, params) => {
    (received[method] ??= []).push(params);
    return method === "workspace/applyEdit" ? { applied: true } : null;
  });
  const published = new Map<string, PublishDiagnosticsParams>();
  const waiting = new Map<string, (diagnostics) => void>();
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(params.uri, params);
    waiting.get(params.uri)?.(params.diagnostics);
  });
  const initialized = await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
  await connection.sendNotification("initialized", {});
  const texts = { ...saved };
  const uriOf = (name: string) => pathToFileURL(`${directory}/${name}`).href;
  const nameOf = (uri: string) => uri.replace(/.*\//, "");
  const documentOf = (name: string) => TextDocument.create(uriOf(name), "awk", 1, texts[name]);
  /** Resolves to the diagnostics that follow. */
  const tell = (method: string, name: string, textDocument = {}, more = {}) => {
    void connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name), ...textDocument },
      ...more,
    });
    return new Promise((resolve) => waiting.set(uriOf(name), resolve));
  };
  return {
    directory,
    server,
    connection,
    offers: initialized.capabilities,
    received,
    save,
    uriOf,
    tell,
    lastPublished: (name: string) => published.get(uriOf(name)),
    /** Resolves to the next diagnostics that are sent for a file. */
    next: (name: string) => new Promise((resolve) => waiting.set(uriOf(name), resolve)),
    open: (name: string, text = texts[name], languageId = "awk") =>
      tell("didOpen", name, { text: (texts[name] = text), languageId, version: 1 }),
    /** The cursor is at the start of `place`. */
    ask(method: string, name: string, place = "", more = {}) {
      const position = documentOf(name).positionAt(texts[name].indexOf(place));
      const range = { start: position, end: position };
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        range,
        context: { includeDeclaration: true },
        ...more,
      });
    },
    textAt: (name: string, range) => documentOf(name).getText(range),
    placeOf: ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1} ${documentOf(nameOf(uri)).getText(range)}`,
    edited: (name: string, edits) => TextDocument.applyEdits(documentOf(name), edits),
    changed: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
  };
}
