/** gawk's `-i inplace`: while a file is read, standard output goes to a new one, which then takes its place. */
import { HostError, type Host, type Replacement } from "../../host/host.ts";
import { isStandardInput } from "../../host/names.ts";
import { NOWHERE, quote, RuntimeError } from "../errors.ts";
import type { Messages } from "../messages.ts";
import { isTrue, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { Output } from "./output.ts";

export interface InPlaceContext {
  readonly host: Pick<Host, "replace">;
  readonly values: Values;
  readonly messages: Messages;
  readonly streams: { readonly stdout: Output };
  readonly variables: { get(name: string): Value };
}

interface Edit {
  readonly name: string;
  readonly replacement: Replacement;
  readonly suffix: string;
}

function editing<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof HostError
      ? new RuntimeError(`cannot edit ${quote(name)} in place: ${error.message}`, NOWHERE)
      : error;
  }
}

export class InPlace {
  private edit: Edit | undefined = undefined;

  constructor(private readonly context: InPlaceContext) {}

  begin(name: string): void {
    const { host, values, messages, streams, variables } = this.context;
    if (!isTrue(variables.get("inplace::enable"))) return;
    streams.stdout.flush();
    const replacement = isStandardInput(name) ? undefined : editing(name, () => host.replace(name));
    if (!replacement) return messages.warn(`${quote(name)} is not a regular file, so it is not edited in place`);
    const suffix = values.toText(variables.get("inplace::suffix")) || values.toText(variables.get("INPLACE_SUFFIX"));
    this.edit = { name, replacement, suffix };
    streams.stdout.divert(replacement, `the new text of ${quote(name)}`);
  }

  commit(): void {
    const { edit } = this;
    if (!edit) return;
    this.context.streams.stdout.flush();
    editing(edit.name, () => edit.replacement.commit(edit.suffix === "" ? undefined : edit.name + edit.suffix));
    this.abandon();
  }

  /** An `exit` with a status other than 0 in the middle of a file counts as an error. */
  finish(status: number): void {
    if (status === 0 || !this.edit) return this.commit();
    this.context.messages.warn(`${quote(this.edit.name)} is left as it was, since the exit status is ${status}`);
    this.abandon();
  }

  /** Drops the new file, unless it has been committed. */
  abandon(): void {
    const { edit } = this;
    this.edit = undefined;
    if (!edit) return;
    this.context.streams.stdout.restore();
    editing(edit.name, () => edit.replacement.close());
  }
}
