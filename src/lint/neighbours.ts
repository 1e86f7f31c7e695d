/** What the files that are checked together do with each name. Any two may be parts of one program. */

export type Role = "defines" | "calls" | "writes" | "reads";

const SEVERAL = Symbol("several");

export class Neighbours {
  /** For each role and name, the file that has it so, or that several do. */
  private readonly files = new Map<string, unknown>();

  note(role: Role, name: string, file: unknown): void {
    const key = `${role} ${name}`;
    this.files.set(key, (this.files.get(key) ?? file) === file ? file : SEVERAL);
  }

  /** Whether any file but this one has the name in that role. */
  another(role: Role, name: string, file: unknown): boolean {
    return (this.files.get(`${role} ${name}`) ?? file) !== file;
  }
}
