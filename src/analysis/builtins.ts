/** The built-in functions and variables, declared once for analysis, lint and both engines. */
import type { Dialect } from "../dialects.ts";

/** How an argument is passed. */
export type ArgumentKind =
  | "number"
  | "string"
  /** Unconverted. */
  | "value"
  /** A regex constant stands for itself; any other value is compiled as a regex. */
  | "regex"
  /** A regex constant stands for itself; any other value acts as FS would. */
  | "separator"
  | "array"
  | "valueOrArray"
  /** An lvalue that the function assigns. */
  | "target";

/** How a user-defined function is passed each kind of parameter: scalars by value, and arrays by reference. */
export const PASSED_AS = { scalar: "value", array: "array", either: "valueOrArray", dynamic: "valueOrArray" } as const;

export interface Builtin {
  /** The member that runs it, of the part of the runtime that `Runtime.callBuiltin` picks. */
  readonly name: BuiltinName;
  /** With `variadic`, the last kind repeats. */
  readonly parameters: readonly ArgumentKind[];
  readonly required: number;
  readonly variadic?: true;
  readonly result: "number" | "string" | "value";
  /** The index of the argument that is `$0` when left out. */
  readonly recordDefault?: number;
  /** A call changes something, so it cannot be dropped or moved. */
  readonly effects?: true;
  /** It asks whether its argument is an array. */
  readonly inspects?: true;
  readonly extension?: true;
  /** The name by which `@load` brings it. */
  readonly library?: string;
  /** It is the form that a function has under `-M`. */
  readonly exact?: true;
}

type Declaration = Omit<Builtin, "name">;

const math: Declaration = { parameters: ["number"], required: 1, result: "number" };
const caseMapping: Declaration = { parameters: ["string"], required: 1, result: "string" };
const command: Declaration = { parameters: ["string"], required: 1, result: "number", effects: true };
const bitwise: Declaration = { parameters: ["number"], required: 2, variadic: true, result: "number", extension: true };
const shift: Declaration = { parameters: ["number", "number"], required: 2, result: "number", extension: true };
const sorting: Declaration = {
  parameters: ["array", "array", "string"],
  required: 1,
  result: "number",
  effects: true,
  extension: true,
};
const substitution: Declaration = {
  parameters: ["regex", "string", "target"],
  required: 2,
  result: "number",
  recordDefault: 2,
  effects: true,
};

const DECLARATIONS = {
  atan2: { parameters: ["number", "number"], required: 2, result: "number" },
  cos: math,
  sin: math,
  exp: math,
  log: math,
  sqrt: math,
  int: math,
  rand: { parameters: [], required: 0, result: "number", effects: true },
  srand: { parameters: ["number"], required: 0, result: "number", effects: true },
  gsub: substitution,
  sub: substitution,
  index: { parameters: ["string", "string"], required: 2, result: "number" },
  length: { parameters: ["valueOrArray"], required: 0, result: "number", recordDefault: 0 },
  match: { parameters: ["string", "regex"], required: 2, result: "number", effects: true },
  split: { parameters: ["string", "array", "separator"], required: 2, result: "number", effects: true },
  sprintf: { parameters: ["string", "value"], required: 1, variadic: true, result: "string" },
  substr: { parameters: ["string", "number", "number"], required: 2, result: "string" },
  tolower: caseMapping,
  toupper: caseMapping,
  close: command,
  fflush: { ...command, required: 0 },
  system: command,
  gensub: {
    parameters: ["regex", "string", "value", "value"],
    required: 3,
    result: "value",
    recordDefault: 3,
    extension: true,
  },
  systime: { parameters: [], required: 0, result: "number", extension: true },
  strftime: { parameters: ["string", "number", "value"], required: 0, result: "string", extension: true },
  mktime: { parameters: ["string", "value"], required: 1, result: "number", extension: true },
  and: bitwise,
  or: bitwise,
  xor: bitwise,
  compl: { ...math, extension: true },
  lshift: shift,
  rshift: shift,
  strtonum: { parameters: ["value"], required: 1, result: "number", extension: true },
  patsplit: {
    parameters: ["string", "array", "regex", "array"],
    required: 2,
    result: "number",
    effects: true,
    extension: true,
  },
  asort: sorting,
  asorti: sorting,
  typeof: { parameters: ["valueOrArray"], required: 1, result: "string", inspects: true, extension: true },
  isarray: { parameters: ["valueOrArray"], required: 1, result: "number", inspects: true, extension: true },
  mkbool: { parameters: ["value"], required: 1, result: "value", extension: true },
  bindtextdomain: { parameters: ["string", "string"], required: 1, result: "string", effects: true, extension: true },
  dcgettext: { parameters: ["string", "string", "string"], required: 1, result: "string", extension: true },
  dcngettext: {
    parameters: ["string", "string", "number", "string", "string"],
    required: 3,
    result: "string",
    extension: true,
  },
} satisfies Record<string, Declaration>;

function loaded(library: string, parameters: ArgumentKind[], result: Builtin["result"] = "number"): Declaration {
  return { parameters, required: parameters.length, result, effects: true, extension: true, library };
}

const LOADABLE = {
  gettimeofday: loaded("time", []),
  sleep: loaded("time", ["number"]),
  strptime: loaded("time", ["string", "string"]),
  ord: { ...loaded("ordchr", ["string"]), effects: undefined },
  chr: { ...loaded("ordchr", ["number"], "string"), effects: undefined },
  chdir: loaded("filefuncs", ["string"]),
  stat: { ...loaded("filefuncs", ["string", "array", "value"]), required: 2 },
  statvfs: loaded("filefuncs", ["string", "array"]),
  fts: loaded("filefuncs", ["array", "number", "array"]),
  readfile: loaded("readfile", ["string"], "value"),
  fnmatch: loaded("fnmatch", ["string", "string", "number"]),
} satisfies Record<string, Declaration>;

/** The functions of POSIX to which gawk gives one more argument, as they are with it. */
const LONGER_FORMS: ReadonlyMap<string, Builtin> = new Map([
  ["match", { ...DECLARATIONS.match, name: "matchGroups", parameters: ["string", "regex", "array"], extension: true }],
  [
    "split",
    {
      ...DECLARATIONS.split,
      name: "splitKeeping",
      parameters: ["string", "array", "separator", "array"],
      extension: true,
    },
  ],
  ["close", { ...command, name: "closeEnd", parameters: ["string", "string"], extension: true }],
]);

export type BuiltinName =
  keyof typeof DECLARATIONS | keyof typeof LOADABLE | "matchGroups" | "splitKeeping" | "closeEnd";

function byName(declarations: Readonly<Record<string, Declaration>>): ReadonlyMap<string, Builtin> {
  return new Map(Object.entries(declarations).map(([name, rest]) => [name, { name: name as BuiltinName, ...rest }]));
}

export const BUILTINS = byName(DECLARATIONS);
export const LOADABLE_FUNCTIONS = byName(LOADABLE);

export const EXTENSION_FUNCTIONS: readonly string[] = [...BUILTINS.values()]
  .filter((b) => b.extension)
  .map((b) => b.name);

/** The library that `@load` means by a name, if pawk has it. */
export function libraryNamed(name: string): string | undefined {
  const bare = name.replace(/\.(?:so|dll)$/, "");
  return [...LOADABLE_FUNCTIONS.values()].some(({ library }) => library === bare) ? bare : undefined;
}

/** What decides which functions a program has. */
export interface Repertoire {
  readonly libraries: readonly string[];
  readonly dialect: Pick<Dialect, "bignum">;
}

export function loadedFunctions({ libraries }: Repertoire): Builtin[] {
  return [...LOADABLE_FUNCTIONS.values()].filter(({ library }) => libraries.includes(library as string));
}

export function builtinFor(name: string, argumentCount: number, repertoire: Repertoire): Builtin | undefined {
  const longer = LONGER_FORMS.get(name);
  if (longer?.parameters.length === argumentCount) return longer;
  const builtin = BUILTINS.get(name);
  if (!builtin) return loadedFunctions(repertoire).find((each) => each.name === name);
  if (!repertoire.dialect.bignum || !/^(?:int|and|x?or|compl|[lr]shift|strtonum)$/.test(name)) return builtin;
  return { ...builtin, parameters: builtin.parameters.map(() => "value"), result: "value", exact: true };
}

export function argumentKind(builtin: Builtin, index: number): ArgumentKind | undefined {
  return builtin.parameters[builtin.variadic ? Math.min(index, builtin.parameters.length - 1) : index];
}

/** The variables that POSIX gives a meaning. */
export const SPECIAL_SCALARS: readonly string[] =
  "ARGC CONVFMT FILENAME FNR FS NF NR OFMT OFS ORS RLENGTH RS RSTART SUBSEP".split(" ");
export const SPECIAL_ARRAYS: readonly string[] = ["ARGV", "ENVIRON"];
/** Those that gawk gives one. */
export const DIALECT_SCALARS: readonly string[] = [
  "ARGIND",
  "ERRNO",
  "FIELDWIDTHS",
  "FPAT",
  "IGNORECASE",
  "TEXTDOMAIN",
];
export const DIALECT_ARRAYS: readonly string[] = ["FUNCTAB", "PROCINFO", "SYMTAB"];
/** Those that have starting values in gawk, and no effect in pawk. */
export const INERT_SCALARS: readonly string[] = ["BINMODE", "LINT", "PREC", "ROUNDMODE"];
/** Those that each library sets. Only FNM is an array. */
export const LIBRARY_VARIABLES: ReadonlyMap<string, readonly string[]> = new Map([
  ["fnmatch", ["FNM", "FNM_NOMATCH"]],
  ["filefuncs", "COMFOLLOW LOGICAL NOCHDIR PHYSICAL SEEDOT SKIP XDEV".split(" ").map((flag) => `FTS_${flag}`)],
]);
/** Those that steer editing in place. */
export const INPLACE_SCALARS: readonly string[] = ["inplace::enable", "inplace::suffix", "INPLACE_SUFFIX"];
