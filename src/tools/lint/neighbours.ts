/** What the files that are checked together do with each name. Any two may be parts of one program. */
import { CloseNames } from "./edit-distance.ts";

export type Role = "defines" | "calls" | "writes" | "reads";

/** What an indirect call is noted to call. */
export const ANY_FUNCTION = "@";

const SEVERAL = Symbol("several");

export class Neighbours {
  readonly written = new CloseNames<string>();
  /** For each role and name, the file that has it so, or that several do. */
  private readonly files = new Map<string, unknown>();

  note(role: Role, name: string, file: unknown): void {
    const key = `${role} ${name}`;
    if (role === "writes" && !this.files.has(key)) this.written.add(name, name);
    this.files.set(key, (this.files.get(key) ?? file) === file ? file : SEVERAL);
  }

  /** Whether any file but this one has the name in that role. */
  another(role: Role, name: string, file: unknown): boolean {
    return (this.files.get(`${role} ${name}`) ?? file) !== file;
  }
}
