/** The reference engine, which walks the AST. This file has the meaning of "Patterns", "Actions" and function calls. */
import { wholeRecord, type UserFunction } from "../analysis/program.ts";
import type { ValueOrArray } from "../runtime/arrays/array.ts";
import { callsTooDeep, EXIT, LIMITS, NEXT, NEXTFILE } from "../runtime/errors.ts";
import type { Engine } from "../runtime/engine.ts";
import { WHOLE_RECORD } from "../runtime/runtime.ts";
import type { Value } from "../runtime/values/value.ts";
import type * as Ast from "../syntax/ast.ts";
import { isWholeRecord } from "../syntax/walk.ts";
import { ExpressionEvaluator } from "./expressions.ts";

/** How a statement ended, if not by running to its end. */
export type Completion = "break" | "continue" | "return" | undefined;

export class Evaluator extends ExpressionEvaluator implements Engine {
  private readonly openRanges = new Set<Ast.Rule>();
  private returned: Value;
  private depth = 0;

  readonly fileRules = { BEGINFILE: this.runner(this.program.beginFile), ENDFILE: this.runner(this.program.endFile) };
  readonly functions = new Map(
    Array.from(this.program.calledByName, (owner) => [
      owner.definition.name,
      { parameters: owner.parameters, call: (args: ValueOrArray[]) => this.invoke(owner, args) },
    ]),
  );

  private runner(actions: readonly Ast.Block[]): (() => void) | undefined {
    return actions.length > 0 ? () => actions.forEach((action) => this.execute(action)) : undefined;
  }

  begin(): void {
    for (const action of this.program.begin) this.execute(action);
  }

  rules(): void {
    this.runtime.step();
    for (const rule of this.program.rules) {
      if (this.selects(rule)) this.execute(rule.action ?? { kind: "print", span: rule.span, args: [] });
    }
  }

  end(): void {
    for (const action of this.program.end) this.execute(action);
  }

  assign(name: string, value: ValueOrArray): void {
    const binding = this.program.globals.get(name);
    if (binding) this.globals[binding.index] = value;
  }

  fetch(name: string): ValueOrArray {
    return this.globals[this.program.globals.get(name)?.index ?? -1];
  }

  /** The record that opens a range may close it too. */
  private selects(rule: Ast.Rule): boolean {
    if (!rule.pattern) return true;
    if (!this.openRanges.has(rule) && !this.holds(rule.pattern)) return false;
    if (!rule.rangeEnd) return true;
    this.openRanges.add(rule);
    if (this.holds(rule.rangeEnd)) this.openRanges.delete(rule);
    return true;
  }

  private holds(condition: Ast.Expression): boolean {
    this.runtime.at = condition.span.start;
    return this.truth(condition);
  }

  /** Parameters without an argument are the function's local variables. */
  protected invoke({ parameters, definition }: UserFunction, args: ValueOrArray[]): Value {
    const { frame, runtime } = this;
    const { at } = runtime;
    runtime.step();
    if (this.depth >= LIMITS.callDepth) throw callsTooDeep();
    this.frame = parameters.map((parameter, i) => args[i] ?? this.initial(parameter));
    this.depth++;
    try {
      const completion = this.execute(definition.action);
      runtime.at = at;
      return completion === "return" ? this.returned : undefined;
    } finally {
      this.depth--;
      this.frame = frame;
    }
  }

  protected execute(node: Ast.Statement): Completion {
    const { runtime } = this;
    runtime.at = node.span.start;
    switch (node.kind) {
      case "block":
        for (const statement of node.body) {
          const completion = this.execute(statement);
          if (completion) return completion;
        }
        return undefined;
      case "expression":
        return void this.evaluate(node.expression);
      case "print":
      case "printf":
        return void this.print(node);
      case "if": {
        const body = node.branches.find((branch) => this.holds(branch.condition))?.body ?? node.otherwise;
        return body && this.execute(body);
      }
      case "while":
        return this.loop(node.body, () => this.holds(node.condition));
      case "do":
        return this.loop(node.body, (round) => round === 0 || this.holds(node.condition));
      case "for":
        return this.loop(node.body, (round) => {
          const step = round === 0 ? node.init : node.update;
          if (step) this.execute(step);
          return !node.condition || this.holds(node.condition);
        });
      case "forIn": {
        const keys = runtime.extensions.keysOf(this.array(node)(), this.program.dialect.numericKeys);
        return this.loop(node.body, () => {
          const key = keys.next();
          if (key !== undefined) this.target(node.variable).set(key);
          return key !== undefined;
        });
      }
      case "break":
      case "continue":
        return node.kind;
      case "next":
        throw NEXT;
      case "nextfile":
        throw NEXTFILE;
      case "exit":
        if (node.value) runtime.exitWith(this.number(node.value));
        throw EXIT;
      case "return":
        this.returned = node.value && this.evaluate(node.value);
        return "return";
      case "delete": {
        const find = this.array(node);
        if (!node.subscripts) return void find().clear();
        const subscript = this.subscript(node.subscripts);
        return void find(false).delete(subscript);
      }
      case "switch":
        return this.switch(node);
      case "empty":
        return undefined;
    }
  }

  /** gawk's `switch`. A label compares as `==` does, or if it is a regex as `~` does. */
  private switch({ subject, cases }: Ast.Switch): Completion {
    const value = this.evaluate(subject);
    const matches = (label: Ast.Expression): boolean =>
      label.kind === "regex" || label.kind === "typedRegex"
        ? this.runtime.regex(label.pattern).test(this.runtime.values.toText(value))
        : this.compare("==", value, this.evaluate(label));
    const first = cases.find(({ label }) => label && matches(label)) ?? cases.find(({ label }) => !label);
    for (const { body } of first ? cases.slice(cases.indexOf(first)) : []) {
      const completion = this.execute(body);
      if (completion) return completion === "break" ? undefined : completion;
    }
    return undefined;
  }

  private loop(body: Ast.Statement, goesOn: (round: number) => boolean): Completion {
    for (let round = 0; goesOn(round); round++) {
      this.runtime.step();
      const completion = this.execute(body);
      if (completion === "break") break;
      if (completion === "return") return completion;
    }
    return undefined;
  }

  /** The name of the destination comes first, then the arguments. Nothing is written until all have their values. */
  protected print({ kind, span, args, redirection }: Ast.Print): void {
    const { runtime } = this;
    const name = redirection ? this.text(redirection.target) : "";
    const asRows = kind === "print" && runtime.settings.csvOutput;
    const items = (args.length > 0 ? args : [wholeRecord(span)]).map((argument) =>
      asRows && isWholeRecord(argument) ? WHOLE_RECORD : this.evaluate(argument),
    );
    runtime.at = span.start;
    const output = redirection ? runtime.output(redirection.operator, name) : runtime.streams.stdout;
    if (kind === "print") runtime.print(output, items);
    else runtime.printFormatted(output, items as Value[]);
  }
}
