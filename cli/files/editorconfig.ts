/** What `.editorconfig` files and `--indent` ask of the formatter. Paths hold one byte a character. */
import { parseFromFilesSync, type ECFile, type ProcessedFileConfig, type Props } from "editorconfig";
import { basename, dirname, join, relative, resolve } from "node:path";
import { HostError } from "../../src/host/host.ts";
import { exists, fromText, readFile, toText } from "../../src/host/node/system.ts";
import { isIndent, isWidth } from "../../src/options/own.ts";
import { narrowed } from "../../src/syntax/source.ts";
import { DEFAULT_STYLE, type Style } from "../../src/tools/formatter/style.ts";

/** With what matters only when the text is saved. */
export interface FileStyle extends Style {
  /** Absent if the file keeps its own. */
  readonly lineEnd?: "\n" | "\r\n";
  readonly addsFinalNewline: boolean;
}

/** Its message names the file, and is meant for the user. */
export class EditorConfigError extends Error {}

const SECTION_OR_SETTING = /^(?:\[.+\]$|[^=[][^=]*=)/;
const FILLER = /^(?:tab|space)$/;
const LINE_ENDS = new Map<string, FileStyle["lineEnd"]>([
  ["lf", "\n"],
  ["crlf", "\r\n"],
]);

const shown = (path: string): string => relative(fromText(process.cwd()), path);

/** A path for the package, which would take the braces in the name of a directory for a pattern. */
const matchable = (path: string): string => toText(join(dirname(path).replace(/[{}]/g, "_"), basename(path)));

function read(name: string): string {
  try {
    return readFile(name);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new EditorConfigError(`cannot read "${shown(name)}": ${error.message}`);
  }
}

/**
 * The sections and settings of a file, in UTF-8 and without comments. The package would stop at a wrong line without a
 * word, and take a comment at the end of a line for a part of it.
 */
function settingsIn(name: string): ECFile {
  const text = toText(narrowed(read(name)));
  const lines = text.split(/\r\n?|\n/).map((line, i) => {
    const content = line.replace(/(?:^|\s)[#;].*/, "").trim();
    if (content === "" || SECTION_OR_SETTING.test(content)) return content;
    throw new EditorConfigError(`${shown(name)}:${i + 1}: expected a [section], a key = value or a comment`);
  });
  return { name: matchable(name), contents: Buffer.from(lines.join("\n")) };
}

/** The package would pass over a file that it cannot read, so it is given the files from here up to the root. */
function propertiesOf(path: string): Props {
  const files: ECFile[] = [];
  const cache = new Map<string, ProcessedFileConfig>();
  let properties: Props = {};
  for (let at = path; at !== dirname(at); at = dirname(at)) {
    const name = join(dirname(at), ".editorconfig");
    if (!exists(name)) continue;
    files.push(settingsIn(name));
    properties = parseFromFilesSync(matchable(path), files, { cache, unset: true });
    if (cache.get(matchable(name))?.root) break;
  }
  return properties;
}

/**
 * The style for the file at `path`, which need not exist. `indent` is the value of `--indent`.
 * Throws an EditorConfigError.
 */
export function styleFor(path: string, indent?: string): FileStyle {
  const properties = propertiesOf(resolve(fromText(process.cwd()), path));
  // Only wrong indentation is an error, since a guess would rewrite every line. Other unknown values are passed over.
  const valueOf = (key: string, expected: string, isValid: (value: string) => boolean): string | undefined => {
    const value = String(properties[key] ?? "");
    if (value === "") return undefined;
    if (isValid(value)) return value;
    throw new EditorConfigError(`.editorconfig gives "${path}" the ${key} "${fromText(value)}"; use ${expected}`);
  };
  const size = indent ?? valueOf("indent_size", "tab or 1 to 16", isIndent);
  // The package copies indent_size here, and --indent overrides even a wrong one.
  const isCopy = properties.tab_width === properties.indent_size && !isWidth(String(properties.tab_width));
  const width = isCopy ? undefined : valueOf("tab_width", "1 to 16", isWidth);
  const tabWidth = Number(width ?? DEFAULT_STYLE.tabWidth);
  const filler =
    indent === undefined ? valueOf("indent_style", "tab or space", (value) => FILLER.test(value)) : undefined;
  return {
    indentSize: size === "tab" ? tabWidth : Number(size ?? DEFAULT_STYLE.indentSize),
    usesTabs: (filler ?? size) === "tab",
    tabWidth,
    trimsComments: properties.trim_trailing_whitespace === true,
    lineEnd: LINE_ENDS.get(String(properties.end_of_line)),
    addsFinalNewline: properties.insert_final_newline !== false,
  };
}
