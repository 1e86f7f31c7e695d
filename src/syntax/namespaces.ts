/** gawk's namespaces: notes on each name what it is in full. A name in the namespace `awk` is written without it. */
import type { IToken } from "chevrotain";
import * as T from "../../grammar/tokens.ts";
import { spanOf } from "./cst.ts";
import { syntaxError, type Diagnostic } from "./diagnostics.ts";
import type { Source } from "./source.ts";

const DEFAULT = "awk";

export function withoutDefaultNamespace(name: string): string {
  return name.startsWith(`${DEFAULT}::`) ? name.slice(DEFAULT.length + 2) : name;
}

/** Names all in capitals belong to no namespace, nor do the `unreservedFunctions` that it does not define. */
export function qualifyNames(
  tokens: readonly IToken[],
  source: Source,
  unreservedFunctions: readonly string[],
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  /** Each file starts in the default one. */
  const namespaces = new Map<unknown, string>();
  const parameters = new Set<string>();
  const defined = new Set<string>();
  const builtinCalls: IToken[] = [];
  let [depth, inHead] = [0, false];
  tokens.forEach((token, i) => {
    const { tokenType, image, startOffset } = token;
    const follows = tokens[i - 1]?.tokenType;
    if (image === "{") [depth, inHead] = [depth + 1, false];
    else if (image === "}" && --depth === 0) parameters.clear();
    else if (follows === T.Directive && tokens[i - 1].image.endsWith("namespace")) {
      namespaces.set(source.fileAt(startOffset), image.slice(1, -1));
      if (!/^"[A-Za-z_]\w*"$/.test(image))
        faults.push(syntaxError(spanOf(token), "a namespace must have the form of a name"));
    }
    if (tokenType !== T.Name && tokenType !== T.FuncName) return;
    const isDefinition = follows === T.FunctionKeyword || follows === T.Func;
    const isCall = tokenType === T.FuncName && !isDefinition && follows !== T.At;
    if (inHead && image.includes("::")) faults.push(syntaxError(spanOf(token), "a parameter cannot have a namespace"));
    if (inHead) parameters.add(image);
    const namespace = namespaces.get(source.fileAt(startOffset)) ?? DEFAULT;
    const isComplete = /::|^[A-Z]+$/.test(image) || (parameters.has(image) && !isCall);
    token.payload = withoutDefaultNamespace(isComplete ? image : `${namespace}::${image}`);
    if (isDefinition) defined.add(token.payload as string);
    else if (isCall && unreservedFunctions.includes(image)) builtinCalls.push(token);
    inHead ||= isDefinition;
  });
  for (const token of builtinCalls) if (!defined.has(token.payload as string)) token.payload = token.image;
  return faults;
}
