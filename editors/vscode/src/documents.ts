/** Which documents the server is given, and for what. It is the server that knows which kinds of file can hold awk. */
import { Range, type TextDocument, type TextDocumentChangeEvent } from "vscode";
import {
  CodeActionKind,
  CodeActionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  TextDocumentSyncKind,
  type DocumentSelector,
  type LanguageClient,
  type StaticFeature,
} from "vscode-languageclient/node";

/** The old side of a diff has another scheme, and needs no findings. */
const SCHEMES = ["file", "untitled"];

const selectorOf = (languages: readonly string[]): DocumentSelector =>
  languages.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

export const AWK_DOCUMENTS = selectorOf(["awk"]);

export function mentionsAwk(document: TextDocument, range?: Range): boolean {
  const texts = [document.languageId, document.getText(range)];
  return SCHEMES.includes(document.uri.scheme) && texts.some((text) => /awk/i.test(text));
}

/** It looks only at the lines that have changed. */
export function bringsAwk({ document, contentChanges }: TextDocumentChangeEvent): boolean {
  return contentChanges.some(({ range: { start }, text }) =>
    mentionsAwk(document, new Range(start.line, 0, start.line + text.split("\n").length, 0)),
  );
}

/**
 * Findings and fixes in all other languages. They are kept out of the client's own selector, which would make pawk a
 * formatter for them, and so a rival of the one that the user has.
 */
export function embeddedAwk(client: LanguageClient, languages: readonly string[]): StaticFeature {
  // A document in both selectors would have each change sent twice.
  const documentSelector = selectorOf(languages.filter((language) => language !== "awk"));
  const registration = <T>(
    options: T,
  ): { id: string; registerOptions: T & { documentSelector: DocumentSelector } } => ({
    id: "embedded-awk",
    registerOptions: { ...options, documentSelector },
  });
  return {
    initialize(): void {
      client.getFeature(DidOpenTextDocumentNotification.method).register(registration({}));
      client
        .getFeature(DidChangeTextDocumentNotification.method)
        .register(registration({ syncKind: TextDocumentSyncKind.Incremental }));
      client.getFeature(DidSaveTextDocumentNotification.method).register(registration({}));
      client.getFeature(DidCloseTextDocumentNotification.method).register(registration({}));
      client
        .getFeature(CodeActionRequest.method)
        .register(registration({ codeActionKinds: [CodeActionKind.QuickFix] }));
    },
    fillClientCapabilities(): void {},
    getState: () => ({ kind: "static" }),
    clear(): void {},
  };
}
