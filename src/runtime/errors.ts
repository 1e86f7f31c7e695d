/** The ways in which a running program leaves its course. */

/** A fatal error. The message is a byte string. */
export class RuntimeError extends Error {
  /** `at` is the offset in the program of what failed, where that is known more closely than the statement. */
  constructor(
    message: string,
    public at?: number,
  ) {
    super(message);
  }
}

/** The program ran into one of the limits of docs/limits.md. */
export class LimitError extends RuntimeError {}

export const LIMITS = {
  stringBytes: 536_870_000,
  keyBytes: 2_000_000_000,
  fields: 100_000_000,
  elements: 100_000_000,
  callDepth: 1_000_000,
  formatWidth: 250_000_000,
} as const;

export function stringTooLong(): LimitError {
  return new LimitError(`a string or record is past the limit of ${LIMITS.stringBytes} bytes`);
}

export function keysTooLong(): LimitError {
  return new LimitError(`the subscripts of an array add up past the limit of ${LIMITS.keyBytes} bytes`);
}

export function formatTooWide(): LimitError {
  return new LimitError(`a width or precision in a format is past the limit of ${LIMITS.formatWidth}`);
}

export function callsTooDeep(): LimitError {
  return new LimitError(`function calls nest past the limit of ${LIMITS.callDepth}`);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

/** Thrown to leave the rules from any depth. They are no Errors, which would each record a stack. */
export const NEXT = Symbol("next");
export const NEXTFILE = Symbol("nextfile");
export const EXIT = Symbol("exit");
/** Thrown from between two records, where the run can be taken up again. */
export const PAUSE = Symbol("pause");
/** The reader of standard output has gone away. */
export const BROKEN_PIPE = Symbol("broken pipe");

/** What a run gives that SIGPIPE would have ended: as from system(), 256 plus the signal. No `exit` can give it. */
export const BROKEN_PIPE_STATUS = 256 + 13;

/** A user's text as part of a message: on one line, and not too long. */
export function quote(text: string): string {
  const shown = text.length > 200 ? `${text.slice(0, 200)}...` : text;
  return `"${shown.replace(/[\0-\x1f]/g, (control) => JSON.stringify(control).slice(1, -1))}"`;
}

/** The position of an error that no part of the program caused. */
export const NOWHERE = -1;
