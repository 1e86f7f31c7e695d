/** How a program is to be run. The command and the library each say what they were asked for, and get the same job. */
import type { Plan } from "./run.ts";
import { encodingNamed } from "../runtime/io/encodings.ts";
import type { ProgramSettings, Settings } from "../runtime/settings.ts";
import { localeFrom } from "../runtime/text/locale.ts";

/** Strings hold one byte a character. */
export interface Job extends Omit<Settings, keyof ProgramSettings> {
  readonly engine: "compiler" | "evaluator";
  readonly assignments: Plan["assignments"];
  /** An operand of the form `name=value` is an assignment, and not a file. */
  readonly operandsAssign: boolean;
  /** The globals that the caller will look at when the run is over. */
  readonly observed?: readonly string[];
  /** The caller has a larger stack to offer, and wants a TooDeep for a program that may need it. */
  readonly canDeepen?: boolean;
}

type Optional = "engine" | "operandsAssign" | "text" | "header" | "csvOutput" | "sandbox";

/** `encoding` is any label of one. */
export interface Request extends Omit<Job, Optional | "locale">, Partial<Pick<Job, Optional>> {
  readonly posix: boolean;
  /** Each byte is a character, whatever the locale. */
  readonly bytes?: boolean;
  /** Gives the locale variables. */
  readonly lookUp: (variable: string) => string | undefined;
}

export function isCsvSeparator(text: string): boolean {
  return /^[^"\r\n\x80-\uffff]$/.test(text);
}

export function jobFor({ posix, lookUp, bytes = false, ...request }: Request): Job {
  const { engine = "compiler", header = false, csvOutput = false, sandbox = false, text, csv, encoding } = request;
  return {
    ...request,
    engine,
    operandsAssign: request.operandsAssign ?? true,
    header,
    csvOutput,
    sandbox,
    locale: localeFrom(lookUp, posix, bytes),
    text: Boolean(text) || csv !== undefined || encoding !== undefined,
    encoding: encoding && encodingNamed(encoding),
  };
}
