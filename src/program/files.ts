/** Reads the files of a program, which gawk's dialect also looks for along AWKPATH. Strings hold one byte a character. */
import { HostError, type Host, type Readable } from "../host/host.ts";
import { decode } from "../runtime/text/strings.ts";
import type { Includer } from "../syntax/includes.ts";
import type { SourceFile } from "../syntax/source.ts";

/** gawk keeps its own library in one of the last two. */
const DEFAULT_PATH = ".:/usr/local/share/awk:/usr/share/awk";

/** Reads to the end, and closes. */
function readAll(source: Readable): string {
  const chunk = new Uint8Array(65536);
  let text = "";
  try {
    for (let count: number; (count = source.read(chunk, 0, chunk.length)) > 0;) text += decode(chunk, 0, count);
  } finally {
    source.close();
  }
  return text;
}

/** The texts that have been read, by path. A run reads each file once, since it may be a pipe, or may change. */
export type ProgramTexts = Map<string, string>;

/** Throws a HostError. */
export function readProgramFile(name: string, open: () => Readable, texts: ProgramTexts): SourceFile {
  const text = texts.get(name) ?? readAll(open());
  texts.set(name, text);
  return { name, text };
}

/** A name with a slash is not looked for. Any is tried with `.awk` too. Throws the most telling HostError. */
export function findProgramFile(name: string, host: Host, texts: ProgramTexts): SourceFile {
  const path = host.environment().get("AWKPATH") || DEFAULT_PATH;
  const directories = name.includes("/") ? [""] : path.split(/;|^[A-Za-z]:\\/.test(path) ? ";" : ":");
  const candidates = [name, `${name}.awk`].flatMap((file) =>
    directories.map((directory) =>
      directory === "" || directory === "." ? file : `${directory.replace(/\/$/, "")}/${file}`,
    ),
  );
  const failures: HostError[] = [];
  for (const candidate of candidates) {
    try {
      return readProgramFile(candidate, () => host.openRead(candidate), texts);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      failures.push(error);
    }
  }
  throw failures.find(({ code }) => code !== "ENOENT") ?? failures[0];
}

/** Without `texts`, each directive reads its file anew. */
export function includerOf(host: Host, sandbox = false, texts?: ProgramTexts): Includer {
  return (name) => {
    try {
      return sandbox ? { failure: "--sandbox refuses it" } : findProgramFile(name, host, texts ?? new Map());
    } catch (error) {
      if (error instanceof HostError) return { failure: error.message };
      throw error;
    }
  };
}
