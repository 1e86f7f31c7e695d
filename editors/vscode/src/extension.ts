/**
 * Runs the server that is packed with the extension, on VS Code's own Node. It starts once an open file mentions awk, and
 * anew when its settings change.
 */
import { languages, window, workspace, type ExtensionContext, type OutputChannel } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { AWK_DOCUMENTS, bringsAwk, embeddedAwk, mentionsAwk } from "./documents.ts";
import { faultIn, serverArguments } from "./settings.ts";

let client: LanguageClient | undefined;
/** Starts and stops take turns. */
let pending: Promise<void> = Promise.resolve();

async function start(module: string, outputChannel: OutputChannel): Promise<void> {
  const args = serverArguments();
  const fault = await faultIn(module, args);
  if (fault !== undefined) return void window.showErrorMessage(`${fault}. Check the extension's settings.`);
  const server = { module, args, transport: TransportKind.stdio };
  client = new LanguageClient("pawk", "pawk", server, { documentSelector: AWK_DOCUMENTS, outputChannel });
  client.registerFeature(embeddedAwk(client, await languages.getLanguages()));
  await client.start();
}

async function stop(): Promise<void> {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  await running?.dispose();
}

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel("pawk");
  const log = ({ message }: Error): void => output.appendLine(message);
  let isNeeded = false;
  const restart = (): void => {
    isNeeded = true;
    pending = pending
      .then(stop)
      .catch(log)
      .then(() => start(context.asAbsolutePath("dist/server/pawk.cjs"), output))
      .catch(log);
  };
  context.subscriptions.push(
    output,
    workspace.onDidChangeConfiguration((change) => isNeeded && change.affectsConfiguration("pawk") && restart()),
    workspace.onDidOpenTextDocument((document) => !isNeeded && mentionsAwk(document) && restart()),
    workspace.onDidChangeTextDocument((change) => !isNeeded && bringsAwk(change) && restart()),
  );
  if (workspace.textDocuments.some((document) => mentionsAwk(document))) restart();
}

export function deactivate(): Promise<void> {
  return pending.then(stop);
}
