/** `--tidy`. Paths and texts hold one byte a character. */
import { Failure, withinStack } from "../../src/program/failure.ts";
import { INLINE_NAME, narrowed, Source, type SourceFile } from "../../src/syntax/source.ts";
import { isStandardInput } from "../../src/host/names.ts";
import { format } from "../../src/tools/formatter/format.ts";
import { startsInShell } from "../../src/tools/project/kinds.ts";
import { rewritten } from "../../src/tools/project/rewrite.ts";
import { diffOf, type Change } from "../files/diff.ts";
import { EditorConfigError, styleFor, type FileStyle } from "../files/editorconfig.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";
import type { Outcome } from "./outcome.ts";
import { save } from "../files/save.ts";
import { Search } from "../files/search.ts";

/** A program that is in no file has the style of this one, in the working directory. */
const STAND_IN_NAME = "program.awk";

/** As it is to be saved. Throws a Failure. */
function formatted(file: SourceFile, style: FileStyle): string {
  const source = new Source([file]);
  const text = withinStack(() => format(source, style));
  if (typeof text !== "string") throw new Failure("syntax", text.message, { source, span: text.span });
  const endsInNewline = style.addsFinalNewline || /[\r\n]$/.test(narrowed(file.text));
  const whole = endsInNewline ? text : text.replace(/\n$/, "");
  return rewritten(file.text, [{ span: { start: 0, end: source.text.length }, text: whole }], style.lineEnd);
}

/** In a directory, what is not awk alone is passed over. Such a file is a failure if it is named, by a path or by `-f`. */
function filesOf({ files, paths, operands }: CommandLine, failures: string[]): readonly SourceFile[] {
  if (operands.length > 0) throw new UsageError(`--tidy reads no input; to format "${operands[0]}" too, leave out -f`);
  const isTidied = (file: SourceFile, isAwk: boolean, isNamed: boolean): boolean => {
    const isAwkAlone = isAwk && !startsInShell(new Source([file]).text);
    if (!isAwkAlone && isNamed) failures.push(`"${file.name}" is not awk alone, and was not tidied`);
    return isAwkAlone;
  };
  if (!paths) return files.filter((file) => isTidied(file, true, true));
  const search = new Search();
  for (const path of paths) search.add(path);
  failures.push(...search.failures);
  return search.files.filter((file) => isTidied(file, file.kind === "awk", paths.includes(file.name)));
}

export function formatAll(commandLine: CommandLine): Outcome {
  const { options, paths } = commandLine;
  const failures: string[] = [];
  const files = filesOf(commandLine, failures);
  const isInNoFile = ({ name }: SourceFile): boolean => !paths && (name === INLINE_NAME || isStandardInput(name));
  if (options.has("write") && files.some(isInNoFile)) throw new UsageError("--write needs the program in a file");
  const asks = options.has("check") || options.has("diff");
  const changes: Change[] = [];
  let report = "";
  for (const file of files) {
    try {
      const text = formatted(
        file,
        styleFor(isInNoFile(file) ? STAND_IN_NAME : file.name, options.get("indent")?.at(-1)),
      );
      if (!asks && !options.has("write")) report += text;
      if (text === file.text) continue;
      changes.push({ file, changed: text });
      const failure = options.has("write") ? save(file, text) : undefined;
      if (failure !== undefined) failures.push(failure);
    } catch (error) {
      if (error instanceof Failure) failures.push(error.location ? error.report : `${file.name}: ${error.report}`);
      else if (!(error instanceof EditorConfigError)) throw error;
      else if (!failures.includes(error.message)) failures.push(error.message);
    }
  }
  if (asks) report = options.has("diff") ? diffOf(changes) : changes.map(({ file }) => `${file.name}\n`).join("");
  return { report, failures, status: failures.length > 0 ? 2 : Number(asks && changes.length > 0) };
}
