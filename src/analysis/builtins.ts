/** The built-in functions and variables, declared once for analysis, lint and both engines. */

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
  /** The member that runs it: of the runtime's `extensions` for an extension, and otherwise of its `builtins`. */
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

export type BuiltinName = keyof typeof DECLARATIONS | "matchGroups" | "splitKeeping" | "closeEnd";

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Declaration>(DECLARATIONS).map(([name, rest]) => [name, { name: name as BuiltinName, ...rest }]),
);

export const EXTENSION_FUNCTIONS: readonly string[] = [...BUILTINS.values()]
  .filter((b) => b.extension)
  .map((b) => b.name);

export function builtinFor(name: string, argumentCount: number): Builtin | undefined {
  const longer = LONGER_FORMS.get(name);
  return longer?.parameters.length === argumentCount ? longer : BUILTINS.get(name);
}

export function argumentKind(builtin: Builtin, index: number): ArgumentKind | undefined {
  return builtin.parameters[builtin.variadic ? Math.min(index, builtin.parameters.length - 1) : index];
}

/** The variables that POSIX gives a meaning. */
export const SPECIAL_SCALARS: readonly string[] =
  "ARGC CONVFMT FILENAME FNR FS NF NR OFMT OFS ORS RLENGTH RS RSTART SUBSEP".split(" ");
export const SPECIAL_ARRAYS: readonly string[] = ["ARGV", "ENVIRON"];
/** Those that gawk gives one. */
export const DIALECT_SCALARS: readonly string[] = ["ARGIND", "ERRNO", "FIELDWIDTHS", "FPAT", "IGNORECASE"];
export const DIALECT_ARRAYS: readonly string[] = ["FUNCTAB", "PROCINFO", "SYMTAB"];
/** Those that steer editing in place. */
export const INPLACE_SCALARS: readonly string[] = ["inplace::enable", "inplace::suffix", "INPLACE_SUFFIX"];
