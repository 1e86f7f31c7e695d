/** gawk's `|&`: commands that a program both writes to and reads from. */
import { quote, RuntimeError } from "../errors.ts";
import type { Output } from "./output.ts";
import type { Reader } from "./reader.ts";

/** An end is absent once it is closed. Closing the last one waits for the command, and gives its status. */
export interface Ends {
  to?: Output;
  from?: Reader;
}

export class Coprocesses {
  private readonly running = new Map<string, Ends>();

  constructor(private readonly start: (command: string) => Ends) {}

  private end<Name extends keyof Ends>(command: string, name: Name): NonNullable<Ends[Name]> {
    let ends = this.running.get(command);
    if (!ends) {
      if (command === "") throw new RuntimeError("the command for |& is empty");
      if (/^\/inet[46]?\//.test(command))
        throw new RuntimeError(`${quote(command)} is a network file of gawk, which pawk does not have`);
      this.running.set(command, (ends = this.start(command)));
    }
    const end = ends[name];
    if (!end) throw new RuntimeError(`the "${name}" end of ${quote(command)} has been closed`);
    return end;
  }

  output(command: string): Output {
    return this.end(command, "to");
  }

  reader(command: string): Reader {
    return this.end(command, "from");
  }

  has(command: string): boolean {
    return this.running.has(command);
  }

  commands(): string[] {
    return [...this.running.keys()];
  }

  /** The command must be running. */
  close(command: string, names: readonly (keyof Ends)[] = ["to", "from"]): number {
    const ends = this.running.get(command) as Ends;
    let status = 0;
    for (const name of names) {
      const end = ends[name];
      ends[name] = undefined;
      if (!ends.to && !ends.from) this.running.delete(command);
      status = end?.close() ?? status;
    }
    return status;
  }
}
