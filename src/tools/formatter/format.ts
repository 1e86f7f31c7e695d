/** The formatter. Texts hold one byte a character. */
import { EXTENSION_FUNCTIONS } from "../../analysis/builtins.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import { parse, type Parsed } from "../../syntax/parse.ts";
import { Source } from "../../syntax/source.ts";
import { layoutOf } from "./layout.ts";
import { Original } from "./original.ts";
import { regionsOf, restored } from "./regions.ts";
import { Spacing } from "./spacing.ts";
import { DEFAULT_STYLE, type Style } from "./style.ts";
import { trimmed, Writer } from "./write.ts";

/** No file is included. */
const read = (source: Source): Parsed => parse(source, { unreservedFunctions: EXTENSION_FUNCTIONS });
const readText = (text: string): Parsed => read(new Source([{ name: "", text }]));

/** What formatting must not change. */
function substanceOf({ program, comments }: Parsed): string {
  const kept = [program, comments.map(({ image }) => trimmed(image))];
  return JSON.stringify(kept, (key, value: unknown) => (key === "span" || key === "nameSpan" ? undefined : value));
}

/** The formatted text of a source of one file, or why it has to be left alone. */
export function format(source: Source, style: Style = DEFAULT_STYLE): string | Pick<Diagnostic, "span" | "message"> {
  const parsed = read(source);
  const { program, tokens, comments, diagnostics } = parsed;
  if (!program) return diagnostics[0];
  const regions = regionsOf(source.text, comments);
  const original = new Original(source.text, tokens, regions, style);
  let text = new Writer(original, layoutOf(program, original), new Spacing(program, original), style).write();
  if (regions.length > 0) {
    const contents = regions.map((region) => source.slice(region));
    text = restored(text, regionsOf(text, readText(text).comments), contents);
  }
  // A few words are keywords by what stands near them, so the result is read again before anyone relies on it.
  if (substanceOf(readText(text)) === substanceOf(parsed)) return text;
  return { span: { start: 0, end: 0 }, message: "formatting would change how this program is read" };
}
