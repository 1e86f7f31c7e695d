/** Finds the shell commands in a Dockerfile. */
import { DockerfileParser } from "dockerfile-ast";
import { toByteString } from "../../syntax/text.ts";
import { interpreterOf, lastPart, SHELL_NAME } from "./kinds.ts";
import { replacedIn, sliceOf, TracedBuilder, type Script, type Traced } from "./traced.ts";

/** What stands before the command. */
const RUNS = /^(?:ONBUILD\s+)?(?:RUN|CMD|ENTRYPOINT|HEALTHCHECK\s+(?:--\S+\s+)*CMD)\s+(?:--\S+\s+)*/i;

/** Docker joins continued lines, and drops the comments and empty lines among them. Here-documents stay as they are. */
function joined(instruction: Traced, escape: string): Traced {
  const continuation = escape === "`" ? /`[ \t]*\n(?:[ \t]*(?:#.*)?\n)*/g : /\\[ \t]*\n(?:[ \t]*(?:#.*)?\n)*/g;
  const builder = new TracedBuilder(instruction);
  let copied = 0;
  for (const { 0: match, index } of instruction.text.matchAll(continuation)) {
    if (instruction.text.slice(copied, index).includes("\n")) break;
    builder.copy(copied, index);
    copied = index + match.length;
  }
  builder.copy(copied, instruction.text.length);
  return builder.build(true);
}

/** The strings of the exec form. What is not a JSON array of strings is the shell form. */
function execWords(command: Traced): Traced[] | undefined {
  try {
    const words: unknown = JSON.parse(command.text);
    if (!Array.isArray(words) || !words.every((word) => typeof word === "string")) return undefined;
  } catch {
    return undefined;
  }
  return Array.from(command.text.matchAll(/"((?:\\.|[^"\\])*)"/g), ({ 1: body, index: start }) => {
    const builder = new TracedBuilder(command);
    for (const { 0: part, index } of body.matchAll(/\\u.{4}|\\.|[^\\]+/g)) {
      const value = part[0] === "\\" ? toByteString(String(JSON.parse(`"${part}"`))) : part;
      builder.put(value, start + 1 + index, start + 1 + index + part.length);
    }
    return builder.build(false);
  });
}

/** A command of the shell that comes to the same words. */
function quoted(words: readonly Traced[], file: Traced): Traced {
  const builder = new TracedBuilder(file);
  for (const word of words) {
    builder.put("'", word.origin(0));
    for (let i = 0; i < word.text.length; i++) builder.put(word.text[i].replace("'", "'\\''"), word.origin(i));
    builder.put("' ", word.origin(word.text.length));
  }
  return builder.build(false);
}

/** `shell` is the command that runs the shell form. */
function scriptOf(command: Traced, shell: readonly string[], file: Traced): Script | undefined {
  const runBy = ([name = "", ...options]: readonly string[], script: Traced): Script | undefined =>
    [name, ...options].some((word) => SHELL_NAME.test(lastPart(word)))
      ? { ...script, isCertain: false, shellOptions: options.join(" ") }
      : undefined;
  const words = execWords(command);
  if (words) {
    const texts = words.map(({ text }) => text);
    const at = texts.findIndex((text) => /^-\w*c$/.test(text)) + 1;
    const script = at > 0 && at < words.length ? runBy(texts.slice(0, at), words[at]) : undefined;
    return script ?? { ...quoted(words, file), isCertain: false };
  }
  // A here-document is a script if it stands alone, or if a shell reads it as it is written.
  const [head, reader, dash, quote] =
    /^((?:ba)?sh(?: +-\w+| +pipefail)* *)?<<(-?)(["']?)\w+\3[ \t]*\n/.exec(command.text) ?? [];
  if (head === undefined || (reader && !quote)) return runBy(shell, command);
  const written = sliceOf(command, head.length, command.text.lastIndexOf("\n") + 1);
  const body = dash ? replacedIn(written, /^\t+/gm, "") : written;
  return runBy(reader?.split(" ") ?? (body.text.startsWith("#!") ? interpreterOf(body.text) : shell), body);
}

export function scriptsOfDockerfile(file: Traced): Script[] {
  // The parser would take a lone carriage return for the end of a line.
  const dockerfile = DockerfileParser.parse(file.text.replaceAll("\r", " "));
  const escape = dockerfile.getEscapeCharacter();
  const lineStarts = [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const scripts: Script[] = [];
  /** The shell of each stage, which those that are built on it inherit. */
  const shells = new Map<string, readonly string[]>();
  let stage = "";
  for (const each of dockerfile.getInstructions()) {
    const { start, end } = each.getRange();
    const written = sliceOf(file, lineStarts[start.line] + start.character, lineStarts[end.line] + end.character);
    const instruction = joined(written, escape);
    const [, base, name = ""] = /^FROM\s+(?:--\S+\s+)*(\S+)(?:\s+AS\s+(\S+))?/i.exec(instruction.text) ?? [];
    if (base !== undefined) {
      const isWindows = escape === "`" || /windows|nanoserver|servercore/i.test(base);
      stage = name.toLowerCase();
      shells.set(stage, shells.get(base.toLowerCase()) ?? [isWindows ? "cmd" : "sh"]);
    } else if (each.getKeyword() === "SHELL") {
      shells.set(stage, execWords(sliceOf(instruction, "SHELL".length))?.map(({ text }) => text) ?? []);
    } else {
      const head = RUNS.exec(instruction.text)?.[0];
      const script = head && scriptOf(sliceOf(instruction, head.length), shells.get(stage) ?? ["sh"], file);
      if (script) scripts.push(script);
    }
  }
  return scripts;
}
