/** The errors that the library throws for a fault of an awk program or its input. */
import type { Finding } from "../tools/lint/finding.ts";

export interface ErrorDetails {
  readonly reason: string;
  readonly line?: number;
  readonly column?: number;
  readonly inputFile?: string;
  readonly record?: number;
  readonly output?: string;
  readonly findings?: readonly Finding[];
}

export class AwkError extends Error implements ErrorDetails {
  override readonly name: string = "AwkError";
  /** The message without the place. */
  declare readonly reason: string;
  /** The place in the program, counted from 1, if one is to blame. */
  declare readonly line?: number;
  declare readonly column?: number;
  /** The input that was being read, if any. */
  declare readonly inputFile?: string;
  declare readonly record?: number;
  /** What was printed before the error, unless `onOutput` took it. */
  declare readonly output?: string;
  /** With `audit`, what it had found by then. */
  declare readonly findings?: readonly Finding[];

  constructor(message: string, { output, ...details }: ErrorDetails) {
    super(message);
    Object.assign(this, details);
    // Node prints the properties of an uncaught error, but calls no getter. The output may be megabytes long.
    if (output !== undefined)
      Object.defineProperty(this, "output", { get: () => output, enumerable: true, configurable: true });
  }
}

/** The program was refused before it ran. */
export class AwkSyntaxError extends AwkError {
  override readonly name: string = "AwkSyntaxError";
}

/** The program failed while it ran. */
export class AwkRuntimeError extends AwkError {
  override readonly name: string = "AwkRuntimeError";
}

/** The program ran into one of the caller's `limits`, or one of pawk's own. */
export class AwkLimitError extends AwkRuntimeError {
  override readonly name: string = "AwkLimitError";
}
