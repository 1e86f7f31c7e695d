/** Pieces of generated JavaScript. A user's text enters them only through `literal` and as a name with a prefix. */
import type * as Ast from "../syntax/ast.ts";

/** How a value is held in JavaScript. "value" is any Value; "boolean" stands for the numbers 0 and 1. */
export type Form = "number" | "string" | "boolean" | "value";

/** An expression that needs no parentheses to be an operand. */
export interface Code {
  readonly kind: "code";
  readonly form: Form;
  readonly js: string;
  /** The same for a place that takes any expression, without the parentheses that an operand needs. */
  readonly bare: string;
}

/** An expression of the program, or one that is already evaluated. */
export type Operand = Ast.Expression | Code;

export function code(form: Form, js: string): Code {
  return { kind: "code", form, js, bare: js };
}

/** An expression that has an operator at its top. */
export function grouped(form: Form, bare: string): Code {
  return { kind: "code", form, js: `(${bare})`, bare };
}

/** A string literal in plain ASCII. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The JavaScript name for one of awk's, after a prefix such as `$`. */
export function identifier(prefix: string, name: string): string {
  return prefix + name.replace("::", () => "$$");
}

/** Steps that run in order, as one expression with the value of the last. */
export function sequence(form: Form, steps: readonly string[]): Code {
  return grouped(form, steps.join(", "));
}

export function convert(from: Code, to: Form): Code {
  const { form, js, bare } = from;
  if (form === to) return from;
  if (form === "boolean") return grouped(to, to === "string" ? `${js} ? "1" : "0"` : `${js} ? 1 : 0`);
  if (to === "value") return { kind: "code", form: to, js, bare };
  if (to === "boolean")
    return form === "value" ? code(to, `isTrue(${js})`) : grouped(to, `${js} !== ${form === "number" ? "0" : '""'}`);
  if (to === "number") return code(to, form === "value" ? `toNumber(${js})` : `values.reader.numberOfText(${js})`);
  return code(to, form === "value" ? `toText(${js})` : `values.numberText(${js})`);
}
