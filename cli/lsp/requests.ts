/** The answers to an editor's requests about a document. */
import {
  CodeActionKind,
  ErrorCodes,
  LSPErrorCodes,
  Position,
  Range,
  ResponseError,
  TextDocumentIdentifier,
  WorkspaceEdit,
  type CodeAction,
  type Command,
  type Connection,
  type Location,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageserver";
import { fromByteString, toByteString } from "../../src/syntax/text.ts";
import { workspaceEditOf } from "../../src/tools/editor/client.ts";
import type { Document } from "../../src/tools/editor/document.ts";
import { actionsOf } from "../../src/tools/editor/findings.ts";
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
import { DEFAULT_STYLE, type Style } from "../../src/tools/formatter/style.ts";
import { startsInShell } from "../../src/tools/project/kinds.ts";
import { EditorConfigError, styleFor } from "../files/editorconfig.ts";
import type { Session } from "./session.ts";
import { pathOf, type Workspace } from "./workspace.ts";

/** An editor that takes no edit in a code action gets this command, with the edit as its argument. */
export const APPLY_FIX = "pawk.applyFix";

/** The name under the cursor. */
interface Target {
  readonly here: Occurrence;
  readonly occurrences: readonly Occurrence[];
  readonly members: readonly Member[];
}

function required<T>(value: unknown, is: (value: unknown) => value is T, what: string): T {
  if (is(value)) return value;
  throw new ResponseError(ErrorCodes.InvalidParams, `the request needs ${what}`);
}

const uriOf = (document: unknown): string => required(document, TextDocumentIdentifier.is, "a textDocument").uri;
const offsetOf = (position: unknown, { home }: Workspace): number =>
  home.offsetAt(required(position, Position.is, "a position"));

function locationOf({ member: { document }, mention }: Occurrence): Location {
  return { uri: document.uri, range: document.rangeOf(mention.span) };
}

function refuse(reason: string | undefined): void {
  if (reason !== undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, `cannot rename: ${reason}`);
}

function renaming({ occurrences, members }: Target, newName: string): Map<Document, TextEdit[]> {
  refuse(whyNotRenamable(occurrences) ?? whyNotNamed(newName, occurrences, members));
  const changes = new Map<Document, TextEdit[]>();
  for (const { member, mention } of occurrences) {
    const edits = changes.get(member.document) ?? [];
    edits.push({ range: member.document.rangeOf(ownPartOf(mention)), newText: newName });
    changes.set(member.document, edits);
  }
  return changes;
}

/** As for `--tidy`, and not by the editor's own width of a tab, so that what it saves passes `--check`. */
function styleOf({ uri }: Document): Style {
  const path = pathOf(uri);
  try {
    return path === undefined ? DEFAULT_STYLE : styleFor(toByteString(path));
  } catch (error) {
    if (!(error instanceof EditorConfigError)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, `cannot format: ${fromByteString(error.message)}`);
  }
}

/** A text with a syntax error stays as it is. */
function formatting({ home }: Workspace): TextEdit[] {
  const { source } = home;
  const text = startsInShell(source.text) ? undefined : format(source, styleOf(home));
  if (typeof text !== "string" || text === home.file.text) return [];
  return [{ range: home.rangeOf({ start: 0, end: source.text.length }), newText: home.spelled(text) }];
}

function inAwk<T>(session: Session, document: unknown, answer: (workspace: Workspace) => T | undefined): T | null {
  return session.within(uriOf(document), (workspace) => (workspace.kind === "awk" ? answer(workspace) : undefined));
}

function answerOnFixes(connection: Connection, session: Session): void {
  const asCommand = ({ title, edit }: CodeAction): Command => ({ title, command: APPLY_FIX, arguments: [edit] });
  // Kinds form a hierarchy, at whose top is the empty one.
  const coversFixes = (kind: string): boolean => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty;
  connection.onCodeAction(({ textDocument, range, context }) =>
    session.within(uriOf(textDocument), (workspace) => {
      if (context?.only?.some(coversFixes) === false) return [];
      const { client } = session;
      const actions = actionsOf(workspace.home, session.check(workspace), required(range, Range.is, "a range"), client);
      return client.codeActionLiterals ? actions : actions.map(asCommand);
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: values }) => {
    if (command !== APPLY_FIX || !session.client.applyEdit)
      throw new ResponseError(ErrorCodes.InvalidParams, `there is no command "${command}"`);
    const edit = required(values?.[0], WorkspaceEdit.is, "an edit");
    const { applied, failureReason = "the editor refused it" } = await connection.workspace.applyEdit({ edit });
    if (!applied) throw new ResponseError(LSPErrorCodes.RequestFailed, `cannot apply the fix: ${failureReason}`);
  });
}

function answerOnNames(connection: Connection, session: Session): void {
  const atName = <T>(place: TextDocumentPositionParams, answer: (target: Target) => T | undefined): T | null =>
    inAwk(session, place.textDocument, (workspace) => {
      const members = workspace.members();
      const [member] = members;
      const mention = member.outline.mentionAt(offsetOf(place.position, workspace));
      return (
        mention && answer({ here: { member, mention }, occurrences: occurrencesOf(mention, member, members), members })
      );
    });
  connection.onHover((place) =>
    atName(place, ({ here, occurrences }) => {
      const contents = describe(here.mention, definitionAmong(occurrences), session.client.hoverFormat);
      return contents && { contents, range: locationOf(here).range };
    }),
  );
  connection.onDefinition((place) =>
    atName(place, ({ occurrences }) => {
      const definition = definitionAmong(occurrences);
      return definition && locationOf(definition);
    }),
  );
  connection.onReferences((place) =>
    atName(place, ({ occurrences }) =>
      occurrences
        .filter(({ mention }) => place.context?.includeDeclaration || mention.role !== "declares")
        .map(locationOf),
    ),
  );
  connection.onPrepareRename((place) =>
    atName(place, ({ here, occurrences }) => {
      refuse(whyNotRenamable(occurrences));
      return here.member.document.rangeOf(ownPartOf(here.mention));
    }),
  );
  connection.onRenameRequest((place) => {
    const newName = required(place.newName, (name) => typeof name === "string", "a newName");
    return atName(place, (target) => workspaceEditOf(renaming(target, newName), session.client));
  });
}

export function answerRequests(connection: Connection, session: Session): void {
  connection.onDocumentFormatting(({ textDocument }) => inAwk(session, textDocument, formatting));
  connection.onDocumentSymbol(({ textDocument }) =>
    inAwk(session, textDocument, ({ home }) => symbolsOf(home, session.client)),
  );
  connection.onCompletion(({ textDocument, position }) =>
    inAwk(session, textDocument, (workspace) => {
      const members = workspace.members();
      return completionsAt(members[0], offsetOf(position, workspace), members, session.client.completionFormat);
    }),
  );
  answerOnFixes(connection, session);
  answerOnNames(connection, session);
}
