/** `--tidy`. Paths and texts hold one byte a character. */
import { withinStack } from "../../src/program/failure.ts";
import { Failure } from "../../src/program/failure.ts";
import { INLINE_NAME, Source, type SourceFile } from "../../src/syntax/source.ts";
import { isStandardInput } from "../../src/host/names.ts";
import { format } from "../../src/tools/formatter/format.ts";
import { startsInShell } from "../../src/tools/project/kinds.ts";
import { rewritten } from "../../src/tools/project/rewrite.ts";
import { diffOf, type Change } from "../files/diff.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";
import type { Outcome } from "./outcome.ts";
import { save } from "../files/save.ts";
import { Search } from "../files/search.ts";

/** As it is to be saved. Throws a Failure. */
function formatted(file: SourceFile): string {
  const source = new Source([file]);
  const text = withinStack(() => format(source));
  if (typeof text !== "string") throw new Failure("syntax", text.message, { source, span: text.span });
  return rewritten(file.text, [{ span: { start: 0, end: source.text.length }, text }]);
}

/** In a directory, what is not awk is passed over. A path that names such a file is a failure. */
function filesOf({ files, paths, operands }: CommandLine, failures: string[]): readonly SourceFile[] {
  if (operands.length > 0) throw new UsageError(`--tidy reads no input; to format "${operands[0]}" too, leave out -f`);
  if (!paths) return files;
  const search = new Search();
  for (const path of paths) search.add(path);
  failures.push(...search.failures);
  return search.files.filter((file) => {
    const isAwk = file.kind === "awk" && !startsInShell(new Source([file]).text);
    if (!isAwk && paths.includes(file.name)) failures.push(`"${file.name}" is not awk alone, and was not tidied`);
    return isAwk;
  });
}

export function formatAll(commandLine: CommandLine): Outcome {
  const { options, paths } = commandLine;
  const failures: string[] = [];
  const files = filesOf(commandLine, failures);
  if (options.has("write") && !paths && files.some(({ name }) => name === INLINE_NAME || isStandardInput(name)))
    throw new UsageError("--write needs the program in a file");
  const asks = options.has("check") || options.has("diff");
  const changes: Change[] = [];
  let report = "";
  for (const file of files) {
    try {
      const text = formatted(file);
      if (!asks && !options.has("write")) report += text;
      if (text === file.text) continue;
      changes.push({ file, changed: text });
      const failure = options.has("write") ? save(file, text) : undefined;
      if (failure !== undefined) failures.push(failure);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      failures.push(error.location ? error.report : `${file.name}: ${error.report}`);
    }
  }
  if (asks) report = options.has("diff") ? diffOf(changes) : changes.map(({ file }) => `${file.name}\n`).join("");
  return { report, failures, status: failures.length > 0 ? 2 : Number(asks && changes.length > 0) };
}
