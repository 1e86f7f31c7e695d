/** The outline, hovers and completions of an awk file, in the forms of the Language Server Protocol. */
import {
  CompletionItemKind,
  MarkupKind,
  SymbolKind,
  type CompletionItem,
  type DocumentSymbol,
  type MarkupContent,
  type SymbolInformation,
} from "vscode-languageserver";
import * as T from "../../../grammar/tokens.ts";
import type { Span } from "../../syntax/ast.ts";
import { spanOf } from "../../syntax/cst.ts";
import { fromByteString } from "../../syntax/text.ts";
import type { Client } from "./client.ts";
import type { Document } from "./document.ts";
import { entryFor, glossaryWith, type Entry } from "./glossary.ts";
import { librariesOf, type Member, type Occurrence } from "./names.ts";
import { Outline, type Item, type Mention } from "./outline.ts";

const KEYWORDS = (
  "BEGIN END break case continue default delete do else exit for function getline if in next nextfile print printf " +
  "return switch while"
).split(" ");
const LONGEST_LABEL = 60;

const textOf = (document: Document, span: Span): string => fromByteString(document.source.slice(span));

function outlineOf(document: Document, kindOfRules: SymbolKind): DocumentSymbol[] {
  return new Outline(document.source).items.map(({ span, head, name, parameters }) => {
    const range = document.rangeOf(span);
    if (name) {
      const detail = `(${parameters.map((parameter) => parameter.name).join(", ")})`;
      return { name: name.name, detail, kind: SymbolKind.Function, range, selectionRange: document.rangeOf(name.span) };
    }
    const label = Array.from(
      textOf(document, head)
        .replace(/(?:\s|\\\n)+/g, " ")
        .replace(/^\{$/, "each record"),
    );
    const shortened = label.length > LONGEST_LABEL ? [...label.slice(0, LONGEST_LABEL), "…"] : label;
    return {
      name: shortened.join("").trim() || "?",
      kind: kindOfRules,
      range,
      selectionRange: document.rangeOf(head),
    };
  });
}

export function symbolsOf(document: Document, client: Client): DocumentSymbol[] | SymbolInformation[] {
  const symbols = outlineOf(document, client.eventSymbols ? SymbolKind.Event : SymbolKind.Method);
  if (client.hierarchicalSymbols) return symbols;
  return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri: document.uri, range } }));
}

/** Whatever the program's text holds, it stays inside the fence. */
function fenced(code: string): string {
  const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  return `${fence}awk\n${code}\n${fence}`;
}

function marked(kind: MarkupKind, code: string, ...paragraphs: string[]): MarkupContent {
  if (kind === MarkupKind.PlainText) return { kind, value: [code, ...paragraphs].join("\n\n") };
  return { kind, value: [fenced(code), ...paragraphs.map((text) => text.replace(/[\\$[]/g, "\\$&"))].join("\n\n") };
}

function describeBuiltIn({ signature, meaning, standing }: Entry, format: MarkupKind): MarkupContent {
  return marked(format, signature, meaning, standing);
}

/** Its head, below the comment that stands straight above it. */
function describeFunction(member: Member, { head }: Item, format: MarkupKind): MarkupContent {
  const { source } = member.document;
  let { start } = head;
  while (source.text[start - 1] === "\n" && /^#(?!!)/.test(source.slice(source.lineAt(start - 1))))
    start = source.lineAt(start - 1).start;
  return marked(format, textOf(member.document, { start, end: head.end }));
}

export function describe(
  mention: Mention,
  definition: Occurrence | undefined,
  format: MarkupKind,
): MarkupContent | undefined {
  const item = mention.isFunction ? definition?.member.outline.definitionOf(mention.name) : undefined;
  if (definition && item) return describeFunction(definition.member, item, format);
  const entry = entryFor(mention);
  if (entry) return describeBuiltIn(entry, format);
  if (mention.isFunction) return undefined;
  return marked(format, mention.name, mention.owner ? "A parameter or local of this function." : "A global variable.");
}

function isInText({ outline }: Member, offset: number): boolean {
  const quoted = outline.tokens.filter(({ tokenType }) => [T.StringLiteral, T.Ere, T.Stray].includes(tokenType));
  return [...quoted, ...outline.comments].some((token) => {
    const { start, end } = spanOf(token);
    const isOpen = token.tokenType === T.Comment || token.tokenType === T.Stray;
    return start < offset && offset < end + Number(isOpen);
  });
}

/** The editor picks those that fit what has been typed. Of two with one name, the nearer is offered. */
export function completionsAt(
  home: Member,
  offset: number,
  members: readonly Member[],
  format: MarkupKind,
): CompletionItem[] {
  if (isInText(home, offset)) return [];
  const { items } = home.outline;
  const typed = home.outline.mentionAt(offset);
  const around = items.findLast(({ span }) => span.start < offset);
  const isInside = around && (offset < around.span.end || home.document.source.text[around.span.end - 1] !== "}");
  const variable = ({ name }: Mention, detail: string): CompletionItem => ({
    label: name,
    kind: CompletionItemKind.Variable,
    detail,
  });
  // A string is plain text to every editor, and the oldest take nothing else.
  const documented = (content: MarkupContent): Partial<CompletionItem> => ({
    documentation: format === MarkupKind.PlainText ? content.value : content,
  });
  const functionsOf = (member: Member): CompletionItem[] =>
    member.outline.items.flatMap((item) =>
      item.name && item.name !== typed
        ? {
            label: item.name.name,
            kind: CompletionItemKind.Function,
            ...documented(describeFunction(member, item, format)),
          }
        : [],
    );
  const globals = [home, ...home.included]
    .flatMap(({ outline }) => outline.mentions)
    .filter((each) => !each.owner && !each.isFunction && each !== typed);
  const all: CompletionItem[] = [
    ...(isInside ? around.parameters : []).filter((each) => each !== typed).map((each) => variable(each, "local")),
    ...[home, ...home.included].flatMap(functionsOf),
    ...glossaryWith(librariesOf(home, members)).map((entry) => ({
      label: entry.name,
      kind: entry.isFunction ? CompletionItemKind.Function : CompletionItemKind.Variable,
      detail: entry.signature,
      ...documented(describeBuiltIn(entry, format)),
    })),
    ...globals.map((each) => variable(each, "global")),
    ...KEYWORDS.map((label) => ({ label, kind: CompletionItemKind.Keyword })),
    // A file of only functions is a library.
    ...members.filter(({ outline }) => outline.items.every(({ name }) => name)).flatMap(functionsOf),
  ];
  return [...new Map(all.reverse().map((item) => [item.label, item])).values()].reverse();
}
