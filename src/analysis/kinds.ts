/**
 * Tells arrays from scalars. In POSIX a variable is one or the other throughout. In gawk's dialect that may show only
 * when the program runs, and such a variable is called dynamic.
 */
import type * as Ast from "../syntax/ast.ts";
import { extension } from "../syntax/diagnostics.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";

type Kind = "scalar" | "array";

/** A use of a variable as one kind. */
interface Demand {
  readonly binding: Binding;
  readonly kind: Kind;
  readonly owner: UserFunction | undefined;
}

/** A use that contradicts another, directly or as the argument for a parameter. */
interface Clash {
  readonly span: Ast.Span;
  readonly message: string;
  readonly binding?: Binding;
  readonly parameter?: Binding;
}

const WITH_ARTICLE = { scalar: "a scalar", array: "an array" };

export class Kinds {
  /** The arguments for each parameter. */
  private readonly passings = new Map<Binding, Ast.Expression[]>();
  private readonly demands: Demand[] = [];
  private readonly clashes: Clash[] = [];
  private readonly inspected: Ast.Expression[] = [];

  constructor(private readonly program: CheckedProgram) {}

  demand(variable: Ast.Variable, kind: Kind, owner: UserFunction | undefined): void {
    this.demands.push({ binding: this.program.bindingOf(variable), kind, owner });
    this.require(variable, kind, undefined);
  }

  pass(argument: Ast.Expression, parameter: Binding): void {
    const known = this.passings.get(parameter);
    if (known) known.push(argument);
    else this.passings.set(parameter, [argument]);
  }

  /** Notes an argument whose kind the program asks for, or that goes to a function which is not known yet. */
  inspect(argument: Ast.Expression): void {
    this.inspected.push(argument);
  }

  /** Notes an element that is used as an array. */
  subarray(element: Ast.Element): void {
    this.program.nests = true;
    if (!element.path) this.program.diagnostics.push(extension("extension-syntax", element.span, "an array of arrays"));
  }

  /** Returns whether this settled the kind of the variable. */
  private require(variable: Ast.Variable, kind: Kind, parameter: Binding | undefined): boolean {
    const binding = this.program.bindingOf(variable);
    if (binding.kind === "either") {
      binding.kind = kind;
      return true;
    }
    if (binding.kind !== kind) {
      const how = parameter ? `${parameter.owner?.definition.name}() uses it as` : "is used here as";
      const message = `${variable.name} is ${WITH_ARTICLE[binding.kind as Kind]}, but ${how} ${WITH_ARTICLE[kind]}`;
      this.clashes.push({ span: variable.span, message, binding, parameter });
    }
    return false;
  }

  /** A kind flows from a parameter to whatever is passed to it, through any chain of calls. */
  propagate(): void {
    const settled = [...this.passings.keys()].filter((parameter) => parameter.kind !== "either");
    for (const parameter of settled) {
      const kind = parameter.kind as Kind;
      for (const argument of this.passings.get(parameter) ?? []) {
        if (argument.kind === "variable") {
          if (this.require(argument, kind, parameter)) settled.push(this.program.bindingOf(argument));
        } else if (kind === "array" && argument.kind === "element") this.subarray(argument);
        else if (kind === "array") {
          const message = `${parameter.owner?.definition.name}() uses its parameter ${parameter.name} as an array`;
          this.clashes.push({ span: argument.span, message, parameter });
        }
      }
    }
  }

  /** Reports the clashes. With extensions, those that a run may never meet make a variable dynamic. */
  resolve(): void {
    const strict = !this.program.dialect.extensions;
    if (!strict) for (const argument of this.inspected) this.loosenArgument(argument);
    const fatal = strict || this.clashes.length === 0 ? undefined : this.globalsThatClash();
    // A program that asks for the kind of a variable means it to have both.
    const unforeseen = this.clashes.filter(({ binding, parameter }) => {
      return binding?.kind !== "dynamic" && parameter?.kind !== "dynamic";
    });
    const reported = new Set<Binding>();
    for (const { span, message, binding, parameter } of unforeseen) {
      const culprit = (parameter ?? binding) as Binding;
      if (reported.has(culprit)) continue;
      reported.add(culprit);
      const isFatal = !fatal || culprit.special || fatal.has(culprit);
      this.program.diagnostics.push({
        rule: "scalar-array-clash",
        severity: isFatal ? "error" : "latent",
        message,
        span,
      });
      if (!isFatal) this.loosen(culprit);
    }
  }

  /** The globals that are used as both kinds by the rules and the functions that those lead to. gawk waits for the run. */
  private globalsThatClash(): Set<Binding> {
    if (this.program.dialect.checksKindsLate) return new Set();
    const live = new Set(this.program.calledByRules);
    for (const caller of live) for (const callee of caller.calls) live.add(callee);
    const seen = new Map<Binding, Kind>();
    const clashing = new Set<Binding>();
    for (const { binding, kind, owner } of this.demands) {
      if (binding.owner || (owner && !live.has(owner))) continue;
      if ((seen.get(binding) ?? kind) !== kind) clashing.add(binding);
      seen.set(binding, kind);
    }
    return clashing;
  }

  private loosenArgument(argument: Ast.Expression): void {
    if (argument.kind === "variable") this.loosen(this.program.bindingOf(argument));
    else if (argument.kind === "element") this.program.nests = true;
  }

  /** What is passed to a dynamic parameter may be made an array there, so it is dynamic too. */
  loosen(binding: Binding): void {
    if (binding.special || binding.kind === "dynamic") return;
    binding.kind = "dynamic";
    for (const argument of this.passings.get(binding) ?? []) this.loosenArgument(argument);
  }
}
