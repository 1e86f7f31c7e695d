/**
 * A program that is ready to run, any number of times. Unless it is for the evaluator, it can be stored as plain data.
 */
import {
  builtinFor,
  BUILTINS,
  DIALECT_ARRAYS,
  DIALECT_SCALARS,
  INERT_SCALARS,
  loadedFunctions,
} from "../analysis/builtins.ts";
import type { ColumnUse } from "../analysis/input.ts";
import { link } from "../compiler/compiler.ts";
import { describeExtension, isExtension, RegexError } from "../regex/parse.ts";
import { Regex } from "../regex/regex.ts";
import { Cache } from "../runtime/cache.ts";
import type { Engine } from "../runtime/engine.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Role, RuntimeFacts, Settings } from "../runtime/settings.ts";
import { tuning } from "../runtime/tuning.ts";
import type { Span } from "../syntax/ast.ts";
import { parseAssignment } from "../syntax/escapes.ts";
import type { Includer } from "../syntax/includes.ts";
import { Source, type SourceFile } from "../syntax/source.ts";
import type { ParsedProgram } from "./check.ts";
import type { Options } from "./options.ts";

/** What a run has to know of the program, in place of its tree. */
export interface ProgramFacts extends RuntimeFacts {
  /** False for a program of BEGIN rules alone. */
  readonly readsInput: boolean;
  /** Under `--csv` and `--header`. */
  readonly columnUse?: ColumnUse;
  /** The directive that asks for editing in place. */
  readonly inplace?: Span;
  readonly globals: readonly (readonly [name: string, role: Role])[];
  readonly functions: readonly string[];
  /** Its strings. */
  readonly constants: readonly string[];
  /** What to say before it starts. */
  readonly warnings: readonly string[];
}

export interface StoredProgram extends Pick<ParsedProgram, "included"> {
  readonly facts: ProgramFacts;
  readonly js: string;
}

/** PROCINFO["identifiers"] is as before the run, when gawk knows the kinds of its own variables alone. */
const IDENTIFIER_KINDS: Readonly<Record<Role, string>> = {
  special: "scalar",
  "special array": "array",
  scalar: "untyped",
  array: "untyped",
  function: "user",
};

function regexCache({ dialect, locale }: Options, ignoresCase: boolean): Cache<Regex> {
  return new Cache((pattern) => {
    const regex = new Regex(pattern, locale.utf8, locale.equivalents, ignoresCase, dialect);
    const note = dialect.extensions ? undefined : regex.parsed.notes.find(isExtension);
    if (note) throw new RegexError(`${describeExtension(pattern, note)} is not in POSIX, and --posix is on`);
    return regex;
  }, tuning.cachedRegexes);
}

export class CompiledProgram {
  readonly source: Source;
  private readonly included: ParsedProgram["included"];
  private readonly regexes: Cache<Regex>;
  private readonly foldedRegexes: Cache<Regex>;
  private roles: ReadonlyMap<string, Role> | undefined;

  /** Each run must have the same `compileTimeOptions`. `js` is absent if the engine is the evaluator. */
  constructor(
    { source, included }: Pick<ParsedProgram, "source" | "included">,
    readonly facts: ProgramFacts,
    options: Options,
    readonly createEngine: (runtime: Runtime, options: Options) => Engine,
    readonly js?: string,
  ) {
    this.source = source;
    this.included = included;
    this.regexes = regexCache(options, false);
    this.foldedRegexes = regexCache(options, true);
  }

  /** Returns nothing if an `@include` would now find something else, or where code generation is forbidden. */
  static restore(
    { facts, js, included }: StoredProgram,
    files: readonly SourceFile[],
    include: Includer,
    options: Options,
  ): CompiledProgram | undefined {
    const source = new Source(files);
    for (const [name, file] of included) {
      const found = include(name);
      if ("failure" in found || found.name !== file.name || found.text !== file.text) return undefined;
      if (!source.has(file)) source.add(file);
    }
    const createEngine = link(js);
    return createEngine && new CompiledProgram({ source, included }, facts, options, createEngine, js);
  }

  toStored(): StoredProgram | undefined {
    const { facts, js, included } = this;
    return js === undefined ? undefined : { facts, js, included };
  }

  /** The strings that a run has from the program and the command line, and not from its input. */
  ownTexts({ argv, assignments, dialect }: Options): string[] {
    return [
      ...this.facts.constants,
      ...argv.map((operand) => parseAssignment(operand, dialect)?.value ?? operand),
      ...assignments.map(({ value }) => `${value}`),
    ];
  }

  /** All that the runtime is told. */
  settingsFor(options: Options): Settings {
    const { facts, regexes, foldedRegexes } = this;
    const { globals, functions, columnUse, libraries } = facts;
    const repertoire = { libraries, dialect: options.dialect };
    const loaded = (): string[] => loadedFunctions(repertoire).map(({ name }) => name);
    const each = (names: Iterable<string>, kind: string): [string, string][] =>
      Array.from(names, (name) => [name, kind]);
    return {
      ...options,
      ...facts,
      // An audit must tell input from a number that the program has made.
      tellsTypes: facts.tellsTypes || options.createEvaluator !== undefined,
      editsInPlace: facts.inplace !== undefined,
      columnNames: columnUse?.computesNames ? this.ownTexts(options) : (columnUse?.names ?? []),
      highestField: columnUse?.highestField ?? 0,
      namesIn: (table) =>
        table === "SYMTAB"
          ? globals.map(([name]) => name).filter((name) => name !== "SYMTAB" && name !== "FUNCTAB")
          : [...new Set([...functions, ...BUILTINS.keys(), ...loaded()])],
      identifiers: () => [
        ...each(BUILTINS.keys(), "builtin"),
        ...each(loaded(), "extension"),
        ...each([...DIALECT_SCALARS, ...INERT_SCALARS, "RT"], "scalar"),
        ...each(DIALECT_ARRAYS, "array"),
        ...globals.map(([name, role]) => [name, IDENTIFIER_KINDS[role]] as const),
        ...each(functions, "user"),
      ],
      roleOf: (name) =>
        (this.roles ??= new Map(globals)).get(name) ?? (functions.includes(name) ? "function" : "scalar"),
      parseAssignment: (operand) => (options.operandsAssign ? parseAssignment(operand, options.dialect) : undefined),
      builtinFor: (name, argumentCount) => builtinFor(name, argumentCount, repertoire),
      regexes,
      foldedRegexes,
    };
  }
}
