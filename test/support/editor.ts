// Plays an editor to a process of the language server.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createProtocolConnection } from "vscode-languageserver/node";
import { ROOT, temporaryDirectory } from "./shell.ts";

export async function startEditor(saved: Record<string, string> = {}, options: string[] = []) {
  const directory = temporaryDirectory();
  for (const [name, text] of Object.entries(saved)) writeFileSync(`${directory}/${name}`, text);
  const server = spawn(process.execPath, [`${ROOT}/dist/pawk.cjs`, "--lsp", ...options], {
    cwd: directory,
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const waiting = new Map<string, (diagnostics) => void>();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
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
    tell,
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
