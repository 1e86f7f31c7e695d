/** What `.editorconfig` files and `--indent` ask of the formatter. Paths hold one byte a character. */
import { parseFromFilesSync, type ECFile, type ProcessedFileConfig, type Props } from "editorconfig";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { HostError } from "../../src/host/host.ts";
import { attempt, fromText, toBuffer, toText } from "../../src/host/node/system.ts";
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

const WIDTH = /^(?:[1-9]|1[0-6])$/;
const FILLER = /^(?:tab|space)$/;
const LINE_ENDS = new Map<string, FileStyle["lineEnd"]>([
  ["lf", "\n"],
  ["crlf", "\r\n"],
]);

const shown = (path: string): string => relative(fromText(process.cwd()), path);

function read(name: string): ECFile {
  try {
    const saved = attempt(() => readFileSync(toBuffer(name), "latin1"));
    return { name: toText(name), contents: toBuffer(narrowed(saved).replace(/^\xef\xbb\xbf/, "")) };
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new EditorConfigError(`cannot read "${shown(name)}": ${error.message}`);
  }
}

/** The package passes over a file that it cannot read, and names none that it cannot parse. So it gets each in turn. */
function propertiesOf(path: string): Props {
  const files: ECFile[] = [];
  const cache = new Map<string, ProcessedFileConfig>();
  let properties: Props = {};
  for (let at = path; at !== dirname(at); at = dirname(at)) {
    const name = join(dirname(at), ".editorconfig");
    if (!existsSync(toBuffer(name))) continue;
    files.push(read(name));
    try {
      properties = parseFromFilesSync(toText(path), files, { cache, unset: true });
    } catch {
      throw new EditorConfigError(
        `cannot read "${shown(name)}": A line is not a [section], a key = value or a comment`,
      );
    }
    if (cache.get(toText(name))?.root) break;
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
  const size = indent ?? valueOf("indent_size", "tab or 1 to 16", (value) => value === "tab" || WIDTH.test(value));
  // The package copies indent_size here, and --indent overrides even a wrong one.
  const isCopy = properties.tab_width === properties.indent_size && !WIDTH.test(String(properties.tab_width));
  const width = isCopy ? undefined : valueOf("tab_width", "1 to 16", (value) => WIDTH.test(value));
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
