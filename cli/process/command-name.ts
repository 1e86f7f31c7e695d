/** What pawk was called as. Strings hold one byte a character. */
import { toByteString } from "../../src/syntax/text.ts";
import { wrapperPath } from "./wrapper.ts";

const pathOfCommand = (): string => wrapperPath() ?? process.argv[1];

export function commandName(): string {
  return toByteString(pathOfCommand().replace(/^.*[\\/]|\.cjs$/g, ""));
}

export function isNamedGawk(): boolean {
  return commandName() === "gawk";
}

/** A word by which a program can start it again. The one that the caller typed is lost on the way through `#!`. */
export function commandWord(): string {
  const path = pathOfCommand();
  const [, directory, name] = /^(?:(.*)\/)?(.*)$/s.exec(path) as string[];
  return toByteString(process.env.PATH?.split(":").includes(directory) ? name : path);
}
