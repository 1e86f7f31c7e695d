/** Why a program was refused or stopped, with its place. Strings hold one byte a character. */
import { isStackOverflow } from "../runtime/errors.ts";
import type { Span } from "../syntax/ast.ts";
import { describe, placeOf } from "../syntax/diagnostics.ts";
import type { Location, Source } from "../syntax/source.ts";

export interface InputPlace {
  readonly file: string;
  readonly record: number;
}

export class Failure extends Error {
  readonly location: Location | undefined;
  /** The message with the source line and a caret. That of a limit is one line. */
  readonly report: string;

  constructor(
    readonly kind: "syntax" | "runtime" | "limit",
    readonly reason: string,
    place?: { readonly source: Source; readonly span: Span },
    readonly input?: InputPlace,
  ) {
    const cause = input ? `${reason} (at record ${input.record} of ${input.file})` : reason;
    super(place ? `${placeOf(place.source, place.span.start)}: ${cause}` : cause);
    this.location = place?.source.locate(place.span.start);
    this.report = place && kind !== "limit" ? describe(place.source, place.span, cause) : this.message;
  }
}

/** The program nests too deeply for this stack. Nothing has run, so a caller with a larger one may try again. */
export class TooDeep extends Failure {
  constructor() {
    super("limit", "the program nests past the limit of the JavaScript stack");
  }
}

export function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isStackOverflow(error) ? new TooDeep() : error;
  }
}
