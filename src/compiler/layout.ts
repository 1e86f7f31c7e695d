/** Where the generated code keeps each variable, and in which form. */
import type { Binding, CheckedProgram } from "../analysis/program.ts";
import { isWithin, NUMBER, STRING, UNINITIALIZED, type Types } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { contains, walk } from "../syntax/walk.ts";
import { identifier, type Form } from "./code.ts";

/**
 * A variable that only ever gets numbers, or only strings, is held unboxed, as 0 or "" until it is assigned. If the
 * program could tell that from the uninitialized value, a flag beside it says whether it has been.
 */
export interface Storage {
  readonly form: Exclude<Form, "boolean">;
  readonly name: string;
  readonly flag?: string;
  /** For a global scalar: the object that has it as a property. */
  readonly home?: string;
}

/** V8 keeps the properties of a larger object in a dictionary. */
const GLOBALS_PER_OBJECT = 50;
/** A function with more variables than this is too large for the optimizer to gain from locals. */
const MOST_LOCALS = 200;

export const INITIAL = { number: "0", string: '""', value: "undefined" };

export class Layout {
  private readonly storage = new Map<Binding, Storage>();
  /** Globals that can change behind the back of a rule, so that it cannot keep them in locals. */
  private readonly shared = new Set<Binding>();
  readonly scalars: Binding[];

  /** `operandNames` are the variables that operands assign. */
  constructor(
    private readonly program: CheckedProgram,
    private readonly types: Types,
    operandNames: readonly string[],
  ) {
    this.scalars = [...program.globals.values()].filter(({ kind, special }) => kind !== "array" && !special);
    this.scalars.forEach((binding, i) => {
      const index = Math.floor(i / GLOBALS_PER_OBJECT);
      this.storage.set(binding, { ...this.choose(binding), home: `globals${index || ""}` });
    });
    for (const { definition } of program.functions.values())
      for (const binding of this.scalarsIn([definition])) this.shared.add(binding);
    if (program.isSpecial("SYMTAB")) for (const binding of this.scalars) this.shared.add(binding);
    // A plain getline can reach the next operand, and the rules for BEGINFILE and ENDFILE.
    if (contains(program.ast, (node) => node.kind === "getline" && !node.source)) {
      for (const binding of this.scalars)
        if (types.editsOperands || operandNames.includes(binding.name)) this.shared.add(binding);
      for (const binding of this.scalarsIn(program.fileActions)) this.shared.add(binding);
    }
  }

  private choose(binding: Binding): Storage {
    const name = identifier("$", binding.name);
    const held = this.types.heldBy(binding);
    const unboxed = isWithin(held, NUMBER | UNINITIALIZED)
      ? "number"
      : isWithin(held, STRING | UNINITIALIZED)
        ? "string"
        : undefined;
    if (binding.kind !== "scalar" || !unboxed) return { form: "value", name };
    const flagged = binding.uses.some((use) => (this.types.of(use) & UNINITIALIZED) !== 0);
    return { form: unboxed, name, flag: flagged ? `${name}$set` : undefined };
  }

  of(binding: Binding): Storage {
    let storage = this.storage.get(binding);
    if (!storage) this.storage.set(binding, (storage = this.choose(binding)));
    return storage;
  }

  private scalarsIn(nodes: readonly Ast.Node[]): Set<Binding> {
    const found = new Set<Binding>();
    for (const root of nodes) {
      walk(root, (node) => {
        const binding = node.kind === "variable" ? this.program.bindingOf(node) : undefined;
        if (binding && this.storage.get(binding)?.home) found.add(binding);
      });
    }
    return found;
  }

  /** The globals that these rules can keep in locals while they run. */
  localsFor(nodes: readonly Ast.Node[]): Set<Binding> {
    const locals = [...this.scalarsIn(nodes)].filter((binding) => !this.shared.has(binding));
    return new Set(locals.length <= MOST_LOCALS ? locals : []);
  }
}
