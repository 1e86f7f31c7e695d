/** What an editor says it understands. Where it says nothing, it gets the forms of the protocol's first version. */
import {
  DiagnosticTag,
  MarkupKind,
  SymbolKind,
  type ClientCapabilities,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Document } from "./document.ts";

export interface Client {
  readonly hoverFormat: MarkupKind;
  readonly completionFormat: MarkupKind;
  readonly hierarchicalSymbols: boolean;
  readonly eventSymbols: boolean;
  readonly codeActionLiterals: boolean;
  readonly preferredActions: boolean;
  readonly applyEdit: boolean;
  readonly documentChanges: boolean;
  readonly prepareRename: boolean;
  readonly unnecessaryTag: boolean;
  readonly diagnosticVersions: boolean;
  readonly watchesFiles: boolean;
}

/** The list is in the order of preference. */
const formatAmong = (formats: readonly MarkupKind[] | undefined): MarkupKind =>
  formats?.find(MarkupKind.is) ?? MarkupKind.PlainText;

export function clientOf({ textDocument, workspace }: ClientCapabilities): Client {
  const { codeAction, completion, documentSymbol, hover, publishDiagnostics, rename } = textDocument ?? {};
  return {
    hoverFormat: formatAmong(hover?.contentFormat),
    completionFormat: formatAmong(completion?.completionItem?.documentationFormat),
    hierarchicalSymbols: Boolean(documentSymbol?.hierarchicalDocumentSymbolSupport),
    eventSymbols: Boolean(documentSymbol?.symbolKind?.valueSet?.includes(SymbolKind.Event)),
    codeActionLiterals: Boolean(codeAction?.codeActionLiteralSupport),
    preferredActions: Boolean(codeAction?.isPreferredSupport),
    applyEdit: Boolean(workspace?.applyEdit),
    documentChanges: Boolean(workspace?.workspaceEdit?.documentChanges),
    prepareRename: Boolean(rename?.prepareSupport),
    unnecessaryTag: Boolean(publishDiagnostics?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary)),
    diagnosticVersions: Boolean(publishDiagnostics?.versionSupport),
    watchesFiles: Boolean(workspace?.didChangeWatchedFiles?.dynamicRegistration),
  };
}

/** With versions, an editor can refuse an edit to a text that has changed since. */
export function workspaceEditOf(changes: ReadonlyMap<Document, TextEdit[]>, client: Client): WorkspaceEdit {
  const all = [...changes];
  return client.documentChanges
    ? { documentChanges: all.map(([{ uri, version }, edits]) => ({ textDocument: { uri, version }, edits })) }
    : { changes: Object.fromEntries(all.map(([{ uri }, edits]) => [uri, edits])) };
}
