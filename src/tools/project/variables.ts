/** What is known of the variables of one shell script. */
import type { SyntaxNode, Word } from "unbash";
import { addTo } from "../lint/facts.ts";
import type { Traced } from "./traced.ts";
import { Expanded } from "./words.ts";

/** Commands that assign the variables which their arguments name. */
const ASSIGNS_ARGUMENTS = /^(?:read|readarray|mapfile|getopts|printf|unset)$/;

export class ShellVariables {
  /** Those that it sets or expands. */
  readonly names = new Set<string>();
  /** Those that hold awk with a program of its own. */
  readonly aliases = new Set<string>();
  /** An entry for each assignment, which is absent unless that sets the whole variable to a word. */
  private readonly values = new Map<string, ({ word: Word; text: Traced; expanded?: Expanded } | undefined)[]>();

  note(node: SyntaxNode, parent: SyntaxNode | undefined, text: Traced): void {
    if (node.type === "Assignment") {
      const { name, value, append, index } = node;
      // Before a command, it holds for that command alone.
      const isTemporary = parent?.type === "Command" && parent.name !== undefined && parent.prefix.includes(node);
      this.assign(name, value.type === "Word" && !append && !index && !isTemporary ? { word: value, text } : undefined);
      if (/\s-f|\{ /.test(node.text)) this.aliases.add(name);
    } else if (node.type === "For" || node.type === "Select") {
      this.assign(node.name.value, undefined);
    } else if (node.type === "Command" && ASSIGNS_ARGUMENTS.test(node.name?.text ?? "")) {
      for (const { text: name } of node.args) addTo(this.values, name, undefined);
      if (node.name?.text === "read") for (const { text: name } of node.args) this.names.add(name);
    } else if (node.type === "ParameterExpansion") {
      this.names.add(node.parameter);
      if (node.operation?.type === "Default" && node.operation.operator.endsWith("="))
        this.assign(node.parameter, undefined);
    } else if (node.type === "SimpleExpansion") {
      this.names.add(node.text.slice(1));
    }
  }

  /** The value of a word such as `"$name"`, if the variable is assigned once. It is the same object each time. */
  valueOf({ isAllUnknown, splices }: Expanded): Expanded | undefined {
    const name = isAllUnknown && splices.length === 1 ? /^\$\{?(\w+)\}?$/.exec(splices[0].written)?.[1] : undefined;
    const [value, ...others] = this.values.get(name ?? "") ?? [];
    return value && others.length === 0 ? (value.expanded ??= new Expanded(value.text).addWord(value.word)) : undefined;
  }

  private assign(name: string, value: { word: Word; text: Traced } | undefined): void {
    this.names.add(name);
    addTo(this.values, name, value);
  }
}
