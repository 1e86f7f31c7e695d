/** Walks shell scripts for their commands, their variables and their errors. */
import { forEachChild, parse, type Command, type SyntaxNode } from "unbash";
import { callIn, type AwkCall, type Site } from "./calls.ts";
import { breaksPipe, stopsAtBrokenPipe } from "./pipefail.ts";
import { decodedFrom, type Script, type Traced } from "./traced.ts";
import { ShellVariables } from "./variables.ts";

/** The shell parses what is between backquotes or in a here-document only if it comes to run it. */
const isParsedLate = (node: SyntaxNode): boolean =>
  node.type === "HereDoc" || (node.type === "CommandExpansion" && node.text[0] === "`");

/** The shell reads nothing after such a command, so data or another language may follow it. */
function endsScript({ name, args }: Command): boolean {
  return name?.text === "exit" || (name?.text === "exec" && args.length > 0);
}

/** One script. */
class Walk {
  readonly sites: Omit<Site, "mayBeMisread">[] = [];
  readonly variables = new ShellVariables();
  readonly errors: number[] = [];
  /** The nodes around the one that is visited, from the outside in. */
  private readonly path: SyntaxNode[] = [];
  /** Where the shell stops reading. */
  private readonly end: number;

  constructor(private readonly script: Script) {
    const root = parse(script.text);
    const last = root.commands.find(({ command }) => command.type === "Command" && endsScript(command));
    this.end = last?.end ?? Infinity;
    this.visit(root, script, []);
  }

  private visit(node: SyntaxNode, text: Traced, statements: readonly number[]): void {
    const { path, script } = this;
    if (node.type === "Script" && "errors" in node && !path.some(isParsedLate))
      // After its last word of awk, a script may well hold data.
      for (const { pos } of node.errors ?? [])
        if (pos <= this.end && /awk/i.test(text.text.slice(text.text.lastIndexOf("\n", pos) + 1)))
          this.errors.push(text.origin(pos));
    if (node.type === "Command") {
      const failsOnEarlyExit = breaksPipe(node, path) && stopsAtBrokenPipe(script, text.origin(node.pos));
      this.sites.push({ command: node, text, statements, failsOnEarlyExit });
    }
    this.variables.note(node, path.at(-1), text);
    // Between backquotes, a backslash is removed before the command is parsed.
    const decoded = node.type === "CommandExpansion" ? node.script?.source : undefined;
    const inner = decoded === undefined ? text : decodedFrom(text, node.pos + 1, node.end - 1, decoded, false);
    const within = node.type === "CommandExpansion" && node.text[0] === "`" ? { ...inner, isVerbatim: false } : inner;
    const around = node.type === "Statement" ? [text.origin(node.pos), ...statements] : statements;
    path.push(node);
    forEachChild(node, (child) => this.visit(child, within, around));
    path.pop();
  }
}

/** The scripts of one file. */
export class ShellScript {
  readonly calls: AwkCall[] = [];
  /** The variables that they set or expand. */
  readonly variables = new Set<string>();
  /** Where the shell would refuse them. */
  readonly errors: number[] = [];

  constructor(scripts: readonly Script[]) {
    for (const script of scripts.filter(({ text }) => /awk/i.test(text))) {
      const { sites, variables, errors } = new Walk(script);
      const mayBeMisread = !script.isCertain && errors.length > 0;
      for (const site of sites) {
        const call = callIn({ ...site, mayBeMisread }, variables);
        if (call) this.calls.push(call);
      }
      for (const name of variables.names) this.variables.add(name);
      if (script.isCertain) this.errors.push(...errors);
    }
  }
}
