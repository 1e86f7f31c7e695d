/** What is known of the variables of one shell script. */
import type { SyntaxNode, Word } from "unbash";
import { addTo } from "../lint/facts.ts";
import type { Traced } from "./traced.ts";
import { Expanded } from "./words.ts";

/** Commands that assign the variables which their arguments name. */
const ASSIGNS_ARGUMENTS = /^(?:read|readarray|mapfile|getopts|printf|unset)$/;

/** Whether what is within a node may be passed over. */
const isBranching = ({ type }: SyntaxNode): boolean => /^(?:AndOr|Case|For|If|While)$/.test(type);

interface Assignment {
  /** Absent unless the whole variable is set to a word. */
  readonly word?: Word;
  readonly text: Traced;
  /** Where it stands in the file. */
  readonly offset: number;
  readonly isConditional: boolean;
  /** It is the whole consequence of a test, as in `[ -n "$x" ] && name=1`, and so has no `else`. */
  readonly isOptional: boolean;
  expanded?: Expanded;
}

/** The variable of a word such as `"$name"`. */
function variableIn({ isAllUnknown, splices }: Expanded): string | undefined {
  return isAllUnknown && splices.length === 1 ? /^\$\{?(\w+)\}?$/.exec(splices[0].written)?.[1] : undefined;
}

export class ShellVariables {
  /** Those that it sets or expands. */
  readonly names = new Set<string>();
  /** Those that hold awk with a program of its own. */
  readonly aliases = new Set<string>();
  private readonly assignments = new Map<string, Assignment[]>();

  /** `path` leads to the node. */
  note(node: SyntaxNode, path: readonly SyntaxNode[], text: Traced): void {
    const assign = (name: string, word?: Word): void =>
      addTo(this.assignments, name, {
        word,
        text,
        offset: text.origin(node.pos),
        isConditional: path.some(isBranching),
        isOptional: path.slice(-2).some((outer) => outer.type === "AndOr" && outer.commands.length === 2),
      });
    if (node.type === "Assignment") {
      const { name, value, append, index } = node;
      const parent = path.at(-1);
      // Before a command, it holds for that command alone.
      const isTemporary = parent?.type === "Command" && parent.name !== undefined && parent.prefix.includes(node);
      assign(name, value.type === "Word" && !append && !index && !isTemporary ? value : undefined);
      this.names.add(name);
      if (/\s-f|\{ /.test(node.text)) this.aliases.add(name);
    } else if (node.type === "For" || node.type === "Select") {
      assign(node.name.value);
      this.names.add(node.name.value);
    } else if (node.type === "Command" && ASSIGNS_ARGUMENTS.test(node.name?.text ?? "")) {
      for (const { text: name } of node.args) assign(name);
      if (node.name?.text === "read") for (const { text: name } of node.args) this.names.add(name);
    } else if (node.type === "ParameterExpansion") {
      this.names.add(node.parameter);
      if (node.operation?.type === "Default" && node.operation.operator.endsWith("=")) assign(node.parameter);
    } else if (node.type === "SimpleExpansion") {
      this.names.add(node.text.slice(1));
    }
  }

  /** The value of a word such as `"$name"`, if the variable is assigned once. It is the same object each time. */
  valueOf(use: Expanded): Expanded | undefined {
    const [sole, ...others] = this.assignmentsTo(use);
    return sole?.word && others.length === 0
      ? (sole.expanded ??= new Expanded(sole.text).addWord(sole.word))
      : undefined;
  }

  /**
   * Whether the script shows that a word is empty at times: by `${name:+...}`, by an empty assignment that can be the
   * last, or by having only optional ones.
   */
  mayBeEmpty(use: Expanded): boolean {
    if (use.splices.length === 1 && /^\$\{\w+:?(?:\+.*|-)\}$/.test(use.splices[0].written)) return true;
    const earlier = this.assignmentsTo(use).filter(({ offset }) => offset < use.origins[0]);
    if (earlier.length > 0 && earlier.every(({ isOptional }) => isOptional)) return true;
    const lastCertain = earlier.findLastIndex(({ isConditional }) => !isConditional);
    return earlier.slice(Math.max(lastCertain, 0)).some(({ word }) => word?.value === "");
  }

  private assignmentsTo(use: Expanded): Assignment[] {
    return this.assignments.get(variableIn(use) ?? "") ?? [];
  }
}
