/** Pieces of generated JavaScript. A user's text enters them only through `literal` and as a name with a prefix. */
import type * as Ast from "../syntax/ast.ts";

/** How a value is held in JavaScript. "value" is any Value; "boolean" stands for the numbers 0 and 1. */
export type Form = "number" | "string" | "boolean" | "value";

/** An expression that needs no parentheses to be an operand. */
export interface Code {
  readonly kind: "code";
  readonly form: Form;
  readonly js: string;
}

/** An expression of the program, or one that is already evaluated. */
export type Operand = Ast.Expression | Code;

export function code(form: Form, js: string): Code {
  return { kind: "code", form, js };
}

/** A string literal in plain ASCII. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Steps that run in order, as one expression with the value of the last. */
export function sequence(steps: readonly string[]): string {
  return `(${steps.join(", ")})`;
}

/** Drops parentheses that enclose all of `js`. */
export function bare(js: string): string {
  if (js[0] !== "(") return js;
  let depth = 0;
  for (let at = 0; at < js.length; at++) {
    if (js[at] === '"') while (js[++at] !== '"') at += Number(js[at] === "\\");
    else if (js[at] === "(") depth++;
    else if (js[at] === ")" && --depth === 0) return at === js.length - 1 ? js.slice(1, -1) : js;
  }
  return js;
}

export function convert({ form, js }: Code, to: Form): string {
  if (form === to) return js;
  if (form === "boolean") return to === "string" ? `(${js} ? "1" : "0")` : `(${js} ? 1 : 0)`;
  if (to === "value") return js;
  if (to === "boolean") return form === "value" ? `isTrue(${js})` : `(${js} !== ${form === "number" ? "0" : '""'})`;
  if (to === "number") return form === "value" ? `toNumber(${js})` : `values.reader.readText(${js})`;
  return form === "value" ? `toText(${js})` : `values.numberText(${js})`;
}
