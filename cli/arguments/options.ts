/** The arguments once they are scanned, and the error for wrong ones. */

export class UsageError extends Error {
  constructor(
    message: string,
    readonly helpWouldHelp = true,
  ) {
    super(message);
  }
}

export interface Arguments {
  /** The options in order, each by its name without dashes, with its value as typed. */
  readonly options: readonly (readonly [name: string, value: string])[];
  readonly operands: readonly string[];
  /** All as they were given, but for the options that choose the engine or the dialect, which a program is not shown. */
  readonly words: readonly string[];
}
