/** Reads the files of a program, which gawk's dialect also looks for along AWKPATH. Strings hold one byte a character. */
import { HostError, type Host, type Readable } from "../host/host.ts";
import { DEFAULT_AWKPATH } from "../host/names.ts";
import { readAll } from "../runtime/io/read-all.ts";
import type { Includer } from "../syntax/includes.ts";
import type { SourceFile } from "../syntax/source.ts";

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
  const path = host.environment().get("AWKPATH") || DEFAULT_AWKPATH;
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

/** The file under the name by which it was first read, of all those that links give it. */
function underFirstName(file: SourceFile, host: Host, texts: ProgramTexts): SourceFile {
  const identityOf = (path: string): string | undefined => {
    try {
      return host.stat?.(path, true).identity;
    } catch (error) {
      if (error instanceof HostError) return undefined;
      throw error;
    }
  };
  for (const [name, text] of texts) {
    if (name === file.name) break;
    const identity = text === file.text ? identityOf(name) : undefined;
    if (identity !== undefined && identity === identityOf(file.name)) return { name, text };
  }
  return file;
}

/** Without `texts`, each directive reads its file anew. */
export function includerOf(host: Host, sandbox = false, texts?: ProgramTexts): Includer {
  return (name) => {
    try {
      if (sandbox) return { failure: "--sandbox refuses it" };
      const known = texts ?? new Map();
      return underFirstName(findProgramFile(name, host, known), host, known);
    } catch (error) {
      if (error instanceof HostError) return { failure: error.message };
      throw error;
    }
  };
}
