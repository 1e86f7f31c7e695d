/** The formatter. Texts hold one byte a character. */
import { EXTENSION_FUNCTIONS } from "../../analysis/builtins.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import { parse, type Parsed } from "../../syntax/parse.ts";
import { Source } from "../../syntax/source.ts";
import { Layout } from "./layout.ts";
import { Writer } from "./write.ts";

/** No file is included. */
const read = (source: Source): Parsed => parse(source, { unreservedFunctions: EXTENSION_FUNCTIONS });

/** What formatting must not change. */
function substanceOf({ program, comments }: Parsed): string {
  const kept = [program, comments.map(({ image }) => image)];
  return JSON.stringify(kept, (key, value: unknown) => (key === "span" || key === "nameSpan" ? undefined : value));
}

/** The text of a source of one file in the one style, or why it has to be left alone. */
export function format(source: Source): string | Pick<Diagnostic, "span" | "message"> {
  const parsed = read(source);
  const { program, tokens, diagnostics } = parsed;
  if (!program) return diagnostics[0];
  const text = new Writer(source.text, new Layout(program, tokens, source.text)).write(tokens);
  // A few words are keywords by what stands near them, so the result is read again before anyone relies on it.
  if (substanceOf(read(new Source([{ name: "", text }]))) === substanceOf(parsed)) return text;
  return { span: { start: 0, end: 0 }, message: "formatting would change how this program is read" };
}
