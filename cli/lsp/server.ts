/** `--lsp`: the Language Server Protocol on standard input and output. No program is ever run. */
import {
  CodeActionKind,
  PositionEncodingKind,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Host } from "../../src/host/host.ts";
import { clientOf, type Client } from "../../src/tools/editor/client.ts";
import { PAWK_VERSION } from "../../src/versions.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";
import { connect } from "./lifecycle.ts";
import { Publisher } from "./publisher.ts";
import { answerRequests, APPLY_FIX } from "./requests.ts";
import { Session } from "./session.ts";

/** A fix reaches the editor as an edit, or else by a command that sends it. */
function fixesFor({ codeActionLiterals, applyEdit }: Client): ServerCapabilities {
  if (codeActionLiterals) return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  return applyEdit ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } } : {};
}

function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    // Every client must take this one, whichever others it lists.
    positionEncoding: PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    ...fixesFor(client),
    completionProvider: {},
    definitionProvider: true,
    documentFormattingProvider: true,
    documentSymbolProvider: true,
    hoverProvider: true,
    referencesProvider: true,
    renameProvider: client.prepareRename ? { prepareProvider: true } : true,
  };
}

function clientProcessIdOf(options: CommandLine["options"]): number | undefined {
  const id = options.get("clientProcessId")?.at(-1);
  if (id === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(id)) throw new UsageError(`--clientProcessId takes the id of a process, not "${id}"`, false);
  return Number(id);
}

export function serve({ options }: CommandLine, host: Host): void {
  const session = new Session(options, host);
  const connection = connect(clientProcessIdOf(options));
  const publisher = new Publisher(connection, session);
  connection.onInitialize(({ capabilities }) => {
    session.client = clientOf(capabilities);
    return { capabilities: capabilitiesFor(session.client), serverInfo: { name: "pawk", version: PAWK_VERSION } };
  });
  connection.onInitialized(() => publisher.registerWatchers());
  connection.onShutdown(() => publisher.stop());
  answerRequests(connection, session);
  session.documents.listen(connection);
  connection.listen();
}
