/** Sends the findings of each open document, and again whenever something that they rest on has changed. */
import { dirname } from "node:path";
import { DidChangeWatchedFilesNotification, type Connection, type Diagnostic } from "vscode-languageserver";
import { diagnosticsOf } from "../../src/tools/editor/findings.ts";
import { Dependencies } from "./dependencies.ts";
import type { Session } from "./session.ts";
import { pathOf, type Workspace } from "./workspace.ts";

/** A document is checked once typing in it has paused for this long. */
const PAUSE_MS = 100;
/** Those that depend on it wait longer, since there may be many. */
const DEPENDENTS_PAUSE_MS = 500;
/** Not every editor watches files, and none those outside its project. So the server also looks, this often. */
const POLL_MS = 2000;
const WATCHED = ["**/*.{awk,gawk,sh,bash}", "**/.pawk-lint"];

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
    documents.onDidSave(({ document }) => this.changedOnDisk([document.uri]));
    connection.onDidChangeWatchedFiles(({ changes }) => this.changedOnDisk(changes.map(({ uri }) => uri)));
    setInterval(() => this.changedOnDisk([]), POLL_MS).unref();
  }

  registerWatchers(): void {
    const { client, console } = this.connection;
    if (!this.session.client.watchesFiles) return;
    client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHED.map((globPattern) => ({ globPattern })) })
      .catch(({ message }: Error) => console.warn(`the editor does not watch files: ${message}`));
  }

  /** Nothing is sent after this, unless a document changes. */
  stop(): void {
    this.timers.forEach(clearTimeout);
    this.dependencies.clear();
  }

  private edited(uri: string): void {
    this.publishAfter(PAUSE_MS, uri);
    const path = pathOf(uri);
    if (path === undefined) return;
    // A neighbour that was never saved shows only by its directory.
    for (const [other, dependencies] of this.dependencies)
      if (other !== uri && (dependencies.has(path) || dependencies.has(dirname(path))))
        this.publishAfter(DEPENDENTS_PAUSE_MS, other);
  }

  /** `uris` are known to have changed, even if their times do not show it. */
  private changedOnDisk(uris: readonly string[]): void {
    const paths = uris.flatMap((uri) => pathOf(uri) ?? []);
    for (const [uri, dependencies] of this.dependencies)
      if (!this.timers.has(uri) && (paths.some((path) => dependencies.has(path)) || dependencies.haveChanged()))
        this.publishAfter(PAUSE_MS, uri);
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
