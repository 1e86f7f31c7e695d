/** Sends the findings of each open document, and again whenever something that they rest on has changed. */
import { dirname } from "node:path";
import {
  DidChangeWatchedFilesNotification,
  type Connection,
  type Diagnostic,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { diagnosticsOf } from "../../src/tools/editor/findings.ts";
import { kindByName } from "../../src/tools/project/kinds.ts";
import { Dependencies } from "./dependencies.ts";
import type { Session } from "./session.ts";
import { pathOf, type Workspace } from "./workspace.ts";

/** A document is checked once typing in it has paused for this long. */
const PAUSE_MS = 100;
/** Those that depend on it are checked at most this often, since there may be many. */
const DEPENDENTS_DELAY_MS = 500;
/** Not every editor watches files, and none those outside its project. So the server also looks, this often. */
const POLL_MS = 2000;
/** `@include` may name any file. */
const WATCHERS = [{ globPattern: "**/*" }];

export class Publisher {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** Those of the last check of each open document. */
  private readonly dependencies = new Map<string, Dependencies>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {
    const { documents } = session;
    documents.onDidChangeContent(({ document }) => this.edited(document.uri));
    documents.onDidClose(({ document }) => this.edited(document.uri));
    documents.onDidSave(({ document }) => this.changed([document], PAUSE_MS));
    connection.onDidChangeWatchedFiles(({ changes }) => this.changed(changes, PAUSE_MS));
    setInterval(() => this.poll(), POLL_MS).unref();
  }

  registerWatchers(): void {
    const { client, console } = this.connection;
    if (!this.session.client.watchesFiles) return;
    client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
      .catch(({ message }: Error) => console.warn(`the editor does not watch files: ${message}`));
  }

  /** Nothing is sent after this, unless a document changes. */
  stop(): void {
    this.timers.forEach(clearTimeout);
    this.dependencies.clear();
  }

  /** A check that is due is not put off, so that a file that keeps changing cannot hold it up. */
  private changed(files: readonly TextDocumentIdentifier[], delay: number): void {
    const paths = files.flatMap(({ uri }) => pathOf(uri) ?? []);
    // A new neighbour shows only by its directory.
    const touched = [...paths, ...paths.filter((path) => kindByName(path)).map((path) => dirname(path))];
    for (const [uri, dependencies] of this.dependencies)
      if (!this.timers.has(uri) && touched.some((path) => dependencies.has(path))) this.publishAfter(delay, uri);
  }

  private edited(uri: string): void {
    this.changed([{ uri }], DEPENDENTS_DELAY_MS);
    this.publishAfter(PAUSE_MS, uri);
  }

  private poll(): void {
    for (const [uri, dependencies] of this.dependencies)
      if (!this.timers.has(uri) && dependencies.haveChanged()) this.publishAfter(PAUSE_MS, uri);
  }

  private publishAfter(delay: number, uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.set(
      uri,
      setTimeout(() => this.publish(uri), delay),
    );
  }

  private publish(uri: string): void {
    const { connection, session } = this;
    const [document, dependencies] = [session.documents.get(uri), new Dependencies()];
    this.timers.delete(uri);
    if (document) this.dependencies.set(uri, dependencies);
    else this.dependencies.delete(uri);
    const version = session.client.diagnosticVersions ? document?.version : undefined;
    // The editor may have gone, and then so does the server.
    connection.sendDiagnostics({ uri, version, diagnostics: this.findingsOf(uri, dependencies) }).catch(() => {});
  }

  /** A check that fails has none, since the earlier ones are for another text. */
  private findingsOf(uri: string, dependencies: Dependencies): Diagnostic[] {
    const { connection, session } = this;
    const find = (workspace: Workspace): Diagnostic[] =>
      diagnosticsOf(workspace.home, session.check(workspace), session.client);
    try {
      return session.within(uri, find, dependencies) ?? [];
    } catch (error) {
      connection.console.error(`internal error while checking ${uri}: ${(error as Error).message}`);
      return [];
    }
  }
}
