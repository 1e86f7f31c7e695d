/** The outline, hovers and completions of an awk file, in the forms of the Language Server Protocol. */
import {
  CompletionItemKind,
  SymbolKind,
  type CompletionItem,
  type DocumentSymbol,
  type MarkupContent,
} from "vscode-languageserver";
import * as T from "../../../grammar/tokens.ts";
import type { Span } from "../../syntax/ast.ts";
import { spanOf } from "../../syntax/cst.ts";
import { fromByteString } from "../../syntax/text.ts";
import type { Document } from "./document.ts";
import { entryFor, glossary, type Entry } from "./glossary.ts";
import type { Member, Occurrence } from "./names.ts";
import { Outline, type Item, type Mention } from "./outline.ts";

const KEYWORDS = (
  "BEGIN END break case continue default delete do else exit for function getline if in next nextfile print printf " +
  "return switch while"
).split(" ");
const LONGEST_LABEL = 60;

const textOf = (document: Document, span: Span): string => fromByteString(document.source.slice(span));

export function symbolsOf(document: Document): DocumentSymbol[] {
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
      kind: SymbolKind.Event,
      range,
      selectionRange: document.rangeOf(head),
    };
  });
}

/** Whatever the program's text holds, it stays inside the fence. */
function fenced(code: string): string {
  const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  return `${fence}awk\n${code}\n${fence}`;
}

const markdown = (value: string): MarkupContent => ({ kind: "markdown", value });

function describeBuiltIn({ signature, meaning, standing }: Entry): MarkupContent {
  return markdown(`${fenced(signature)}\n${meaning.replace(/[\\$[]/g, "\\$&")}\n\n${standing}`);
}

/** Its head, below the comment that stands straight above it. */
function describeFunction(member: Member, { head }: Item): MarkupContent {
  const { source } = member.document;
  let { start } = head;
  while (source.text[start - 1] === "\n" && /^#(?!!)/.test(source.slice(source.lineAt(start - 1))))
    start = source.lineAt(start - 1).start;
  return markdown(fenced(textOf(member.document, { start, end: head.end })));
}

export function describe(mention: Mention, definition: Occurrence | undefined): MarkupContent | undefined {
  const item = mention.isFunction ? definition?.member.outline.definitionOf(mention.name) : undefined;
  if (definition && item) return describeFunction(definition.member, item);
  const entry = entryFor(mention);
  if (entry) return describeBuiltIn(entry);
  if (mention.isFunction) return undefined;
  return markdown(
    `${fenced(mention.name)}\n${mention.owner ? "A parameter or local of this function." : "A global variable."}`,
  );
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
export function completionsAt(home: Member, offset: number, members: readonly Member[]): CompletionItem[] {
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
  const functionsOf = (member: Member): CompletionItem[] =>
    member.outline.items.flatMap((item) =>
      item.name && item.name !== typed
        ? { label: item.name.name, kind: CompletionItemKind.Function, documentation: describeFunction(member, item) }
        : [],
    );
  const globals = [home, ...home.included]
    .flatMap(({ outline }) => outline.mentions)
    .filter((each) => !each.owner && !each.isFunction && each !== typed);
  const all: CompletionItem[] = [
    ...(isInside ? around.parameters : []).filter((each) => each !== typed).map((each) => variable(each, "local")),
    ...[home, ...home.included].flatMap(functionsOf),
    ...glossary().map((entry) => ({
      label: entry.name,
      kind: entry.isFunction ? CompletionItemKind.Function : CompletionItemKind.Variable,
      detail: entry.signature,
      documentation: describeBuiltIn(entry),
    })),
    ...globals.map((each) => variable(each, "global")),
    ...KEYWORDS.map((label) => ({ label, kind: CompletionItemKind.Keyword })),
    // A file of only functions is a library.
    ...members.filter(({ outline }) => outline.items.every(({ name }) => name)).flatMap(functionsOf),
  ];
  return [...new Map(all.reverse().map((item) => [item.label, item])).values()].reverse();
}
