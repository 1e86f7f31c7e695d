/** Colours the editor's text by the tokens of pawk's lexer. */
import { StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { IToken } from "chevrotain";
import { tokenize } from "../grammar/lexer.ts";
import * as T from "../grammar/tokens.ts";
import { entryFor } from "../src/tools/editor/glossary.ts";

const CLASSES = new Map([
  [T.Comment, "comment"],
  [T.StringLiteral, "string"],
  [T.Ere, "regex"],
  [T.NumberLiteral, "number"],
  [T.BuiltinFuncName, "builtin"],
  [T.Directive, "keyword"],
]);

function classOf({ tokenType, image }: IToken): string | undefined {
  if (tokenType !== T.Name && tokenType !== T.FuncName)
    return CLASSES.get(tokenType) ?? (/^[A-Za-z]/.test(image) ? "keyword" : undefined);
  return entryFor({ name: image, isFunction: tokenType === T.FuncName }) && "builtin";
}

function coloursOf(text: Text): DecorationSet {
  // The lexer reads bytes. With one in the place of each code unit, its offsets are the editor's.
  const { tokens, comments } = tokenize(text.toString().replace(/[^\0-\x7f]/g, "\x80"));
  const marks = [...tokens, ...comments].flatMap((token) => {
    const name = classOf(token);
    return name
      ? Decoration.mark({ class: name }).range(token.startOffset, token.startOffset + token.image.length)
      : [];
  });
  return Decoration.set(marks, true);
}

export const colours = StateField.define<DecorationSet>({
  create: ({ doc }) => coloursOf(doc),
  update: (old, { docChanged, newDoc }) => (docChanged ? coloursOf(newDoc) : old),
  provide: (field) => EditorView.decorations.from(field),
});
