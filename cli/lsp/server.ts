/** `--lsp`: the Language Server Protocol on standard input and output. No program is ever run. */
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { PAWK_VERSION } from "../../src/versions.ts";
import { withinStack } from "../../src/program/failure.ts";
import { Failure } from "../../src/program/failure.ts";
import type { Host } from "../../src/host/host.ts";
import { actionsOf, diagnosticsOf } from "../../src/tools/editor/findings.ts";
import { completionsAt, describe, symbolsOf } from "../../src/tools/editor/help.ts";
import {
  definitionAmong,
  occurrencesOf,
  ownPartOf,
  whyNotNamed,
  whyNotRenamable,
  type Member,
  type Occurrence,
} from "../../src/tools/editor/names.ts";
import { format } from "../../src/tools/formatter/format.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { kindOf, startsInShell } from "../../src/tools/project/kinds.ts";
import { checkProject, type ProjectFile } from "../../src/tools/project/project.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { choiceOf, severeIn } from "../commands/lint.ts";
import { Search } from "../files/search.ts";
import { Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: {},
  definitionProvider: true,
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
};

/** A document is checked once typing has paused for this long. */
const PAUSE_MS = 100;

/** The name under the cursor. */
interface Target {
  readonly here: Occurrence;
  readonly occurrences: readonly Occurrence[];
  readonly members: readonly Member[];
}

function locationOf({ member: { document }, mention }: Occurrence): Location {
  return { uri: document.uri, range: document.rangeOf(mention.span) };
}

function refuse(reason: string | undefined): void {
  if (reason !== undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, `cannot rename: ${reason}`);
}

function renaming({ occurrences, members }: Target, newName: string): Record<string, TextEdit[]> {
  refuse(whyNotRenamable(occurrences) ?? whyNotNamed(newName, occurrences, members));
  const changes: Record<string, TextEdit[]> = {};
  for (const {
    member: { document },
    mention,
  } of occurrences)
    (changes[document.uri] ??= []).push({ range: document.rangeOf(ownPartOf(mention)), newText: newName });
  return changes;
}

/** A text with a syntax error stays as it is. */
function formatting({ home }: Workspace): TextEdit[] {
  const { source } = home;
  const text = startsInShell(source.text) ? undefined : format(source);
  if (typeof text !== "string" || text === home.file.text) return [];
  return [{ range: home.rangeOf({ start: 0, end: source.text.length }), newText: home.spelled(text) }];
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly choice: ReturnType<typeof choiceOf>;

  constructor(
    private readonly connection: Connection,
    private readonly options: CommandLine["options"],
    private readonly host: Host,
  ) {
    this.choice = choiceOf(options);
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize(() => ({
      capabilities: CAPABILITIES,
      serverInfo: { name: "pawk", version: PAWK_VERSION },
    }));
    documents.onDidChangeContent(({ document }) => this.checkSoon(document.uri));
    // What is saved may be a library or the settings of the others.
    documents.onDidSave(() => documents.keys().forEach((uri) => this.checkSoon(uri)));
    documents.onDidClose(({ document }) => this.checkSoon(document.uri));
    connection.onCodeAction(({ textDocument, range }) =>
      this.within(textDocument, (workspace) => actionsOf(workspace.home, this.check(workspace), range)),
    );
    connection.onDocumentFormatting(({ textDocument }) => this.inAwk(textDocument, formatting));
    connection.onDocumentSymbol(({ textDocument }) => this.inAwk(textDocument, ({ home }) => symbolsOf(home)));
    connection.onCompletion(({ textDocument, position }) =>
      this.inAwk(textDocument, (workspace) => {
        const members = workspace.members();
        return completionsAt(members[0], workspace.home.offsetAt(position), members);
      }),
    );
    this.answerOnNames();
    documents.listen(connection);
    connection.listen();
  }

  private answerOnNames(): void {
    const { connection } = this;
    connection.onHover((place) =>
      this.atName(place, ({ here, occurrences }) => {
        const contents = describe(here.mention, definitionAmong(occurrences));
        return contents && { contents, range: locationOf(here).range };
      }),
    );
    connection.onDefinition((place) =>
      this.atName(place, ({ occurrences }) => {
        const definition = definitionAmong(occurrences);
        return definition && locationOf(definition);
      }),
    );
    connection.onReferences((place) =>
      this.atName(place, ({ occurrences }) =>
        occurrences
          .filter(({ mention }) => place.context?.includeDeclaration || mention.role !== "declares")
          .map(locationOf),
      ),
    );
    connection.onPrepareRename((place) =>
      this.atName(place, ({ here, occurrences }) => {
        refuse(whyNotRenamable(occurrences));
        return here.member.document.rangeOf(ownPartOf(here.mention));
      }),
    );
    connection.onRenameRequest((place) =>
      this.atName(place, (target) => ({ changes: renaming(target, place.newName) })),
    );
  }

  /** There is no answer for a document that is not open, holds no awk, or nests past the stack. */
  private within<T>({ uri }: TextDocumentIdentifier, answer: (workspace: Workspace) => T | undefined): T | null {
    const document = this.documents.get(uri);
    try {
      return withinStack(() => {
        const workspace = document && new Workspace(document, this.documents.all(), this.host);
        return (workspace?.kind && answer(workspace)) ?? null;
      });
    } catch (error) {
      if (error instanceof Failure) return null;
      throw error;
    }
  }

  private inAwk<T>(document: TextDocumentIdentifier, answer: (workspace: Workspace) => T | undefined): T | null {
    return this.within(document, (workspace) => (workspace.kind === "awk" ? answer(workspace) : undefined));
  }

  private atName<T>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (target: Target) => T | undefined,
  ): T | null {
    return this.inAwk(textDocument, (workspace) => {
      const members = workspace.members();
      const [member] = members;
      const mention = member.outline.mentionAt(workspace.home.offsetAt(position));
      return (
        mention && answer({ here: { member, mention }, occurrences: occurrencesOf(mention, member, members), members })
      );
    });
  }

  /** As `--lint` would check it with the rest of its directory. */
  private check(workspace: Workspace): Checked {
    const { home, kind = "awk", include } = workspace;
    const settings = new Search().settingsFor(home.file.name);
    const neighbours = workspace.neighbours().flatMap(({ file }): ProjectFile[] => {
      const found = kindOf(file.name, file.text);
      return found && found !== "other" ? [{ ...file, kind: found, settings }] : [];
    });
    const [checked] = checkProject(
      [{ ...home.file, kind, settings }],
      { ...this.choice, assignments: [], include },
      neighbours,
    );
    return severeIn(checked, this.options);
  }

  private checkSoon(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.set(
      uri,
      setTimeout(() => this.publish(uri), PAUSE_MS),
    );
  }

  private publish(uri: string): void {
    const { connection } = this;
    this.timers.delete(uri);
    try {
      const diagnostics =
        this.within({ uri }, (workspace) => diagnosticsOf(workspace.home, this.check(workspace))) ?? [];
      void connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics });
    } catch (error) {
      connection.console.error(`internal error while checking ${uri}: ${(error as Error).message}`);
    }
  }
}

/** The process ends when the editor says so, or closes its input. */
export function serve({ options }: CommandLine, host: Host): void {
  new Server(createConnection(process.stdin, process.stdout), options, host).listen();
}
