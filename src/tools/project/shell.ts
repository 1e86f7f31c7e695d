/** Walks shell scripts for their commands, their variables and their errors. */
import { forEachChild, parse, type Command, type SyntaxNode } from "unbash";
import { callIn, type AwkCall, type Site } from "./calls.ts";
import { scriptsNestedIn } from "./nested.ts";
import { breaksPipe } from "./pipefail.ts";
import { decodedFrom, sliceOf, type Script, type Traced } from "./traced.ts";
import { ShellVariables } from "./variables.ts";

/** The shell parses what is between backquotes, in a here-document or after `$((` only if it comes to run it. */
const isParsedLate = (node: SyntaxNode): boolean =>
  node.type === "HereDoc" || (node.type === "CommandExpansion" && /^(?:`|\$\(\()/.test(node.text));

/** The shell reads nothing after such a command, so data or another language may follow it. */
function endsScript({ name, args }: Command): boolean {
  const startsOther =
    name?.text === "exec" ? args.length > 0 : name?.text === "eval" && /^['"]exec \w/.test(args[0]?.text ?? "");
  return name?.text === "exit" || startsOther;
}

/** One script. */
class Walk {
  readonly sites: Omit<Site, "mayBeMisread">[] = [];
  readonly variables = new ShellVariables();
  readonly errors: number[] = [];
  /** The offset of an error after which the parser read no further command. */
  readonly stoppedAt: number | undefined;
  /** The nodes around the one that is visited, from the outside in. */
  private readonly path: SyntaxNode[] = [];
  /** Where the shell stops reading. */
  private readonly end: number;

  /** `statements` are those around a script that stands in a string. */
  constructor(
    private readonly script: Script,
    statements: readonly number[],
  ) {
    const root = parse(script.text);
    const last = root.commands.find(({ command }) => command.type === "Command" && endsScript(command));
    this.end = last?.end ?? Infinity;
    this.stoppedAt = root.errors?.find(({ pos }) => pos >= (root.commands.at(-1)?.end ?? 0) && pos <= this.end)?.pos;
    this.visit(root, script, statements);
  }

  private visit(node: SyntaxNode, text: Traced, statements: readonly number[]): void {
    const { path, script } = this;
    if (node.type === "Script" && "errors" in node && !path.some(isParsedLate))
      // After its last word of awk, a script may well hold data.
      for (const { pos } of node.errors ?? [])
        if (pos <= this.end && /awk/i.test(text.text.slice(text.text.lastIndexOf("\n", pos) + 1)))
          this.errors.push(text.origin(pos));
    if (node.type === "Command")
      this.sites.push({ command: node, text, script, statements, mayBreakPipe: breaksPipe(node, path) });
    this.variables.note(node, path, text);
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

/** The rest of a script from the first function on that is defined at the left margin after an offset. */
function fromNextFunction(script: Script, offset: number): Script | undefined {
  const distance = script.text.slice(offset).search(/\n(?:function +[\w:.-]+|[\w:.-]+ *\(\))/);
  return distance < 0 ? undefined : { ...script, ...sliceOf(script, offset + distance + 1) };
}

/** The scripts of one file. */
export class ShellScript {
  readonly calls: AwkCall[] = [];
  /** The variables that they set or expand. */
  readonly variables = new Set<string>();
  /** Where the shell would refuse them. */
  readonly errors: number[] = [];

  constructor(scripts: readonly Script[]) {
    for (const script of scripts) this.add(script, []);
  }

  private add(script: Script, statements: readonly number[], isResumed = false): void {
    if (!/awk/i.test(script.text)) return;
    const { sites, variables, errors, stoppedAt } = new Walk(script, statements);
    for (const site of sites) {
      const followsError = errors.some((offset) => offset < site.text.origin(site.command.pos));
      const mayBeMisread = isResumed || followsError || (!script.isCertain && errors.length > 0);
      const call = callIn({ ...site, mayBeMisread }, variables);
      if (call) this.calls.push(call);
      else for (const nested of scriptsNestedIn(site.command, site.text)) this.add(nested, site.statements);
    }
    for (const name of variables.names) this.variables.add(name);
    if (script.isCertain) this.errors.push(...errors);
    // The parser lacks some of zsh and ksh.
    const rest = script.isCertain || stoppedAt === undefined ? undefined : fromNextFunction(script, stoppedAt);
    if (rest) this.add(rest, statements, true);
  }
}
