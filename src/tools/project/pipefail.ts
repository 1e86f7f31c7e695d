/** Whether a script fails if a command of it stops reading its pipe, so that the writer dies of SIGPIPE. */
import type { Command, CommandNode, SyntaxNode } from "unbash";
import type { Script } from "./traced.ts";

/** Commands that as a rule write more than a pipe holds, or write over some time. Others are done before awk is. */
const LONG_WRITER =
  /^(?:(?:bz|xz|z)cat|curl|dmesg|du|find|journalctl|nm|objdump|ps|readelf|seq|strings|tar|wget|yes|git (?:log|rev-list|ls-files|ls-remote))(?: |$)/;

/** Commands that pass on what they read as they read it. */
const FILTER = /^(?:cat|cut|sed|sort|tac|tee|tr|uniq)(?: |$)/;

function textOf(command: CommandNode): string {
  return command.type === "Command" ? [command.name, ...command.args].map((word) => word?.text).join(" ") : "";
}

/** Whether `set -e` acts on the status of a node's child. */
function passesStatusOn(node: SyntaxNode, child: SyntaxNode): boolean {
  switch (node.type) {
    case "AndOr":
      return node.commands.at(-1) === child;
    case "If":
    case "Elif":
    case "While":
      return node.clause !== child;
    case "Pipeline":
      return node.prefixes.length === 0;
    case "Statement":
      return !node.background;
    // Only an assignment by itself has the status of a substitution.
    case "Command":
      return node.name === undefined;
    default:
      return (
        node.type !== "ProcessSubstitution" &&
        node.type !== "TestCommand" &&
        (node.type !== "For" || node.body === child)
      );
  }
}

/** Whether a command reads from one with much to write, and the status of the pipeline counts. `path` leads to it. */
export function breaksPipe(command: Command, path: readonly SyntaxNode[]): boolean {
  const pipeline = path.at(-1);
  if (pipeline?.type !== "Pipeline") return false;
  const writers = pipeline.commands.slice(0, pipeline.commands.indexOf(command)).map(textOf);
  const writer = writers.findLast((text) => !FILTER.test(text)) ?? "";
  const isLong =
    LONG_WRITER.test(writer) && !/ --version| -\w*I\b| --head\b|^ps.* -p|^du -\w*s|^git.* -(?:n ?)?\d/.test(writer);
  return isLong && path.every((node, i) => passesStatusOn(node, path[i + 1] ?? command));
}

/** Whether both pipefail and errexit are switched on before an offset of the file, and not off again. */
export function stopsAtBrokenPipe({ text, origin, shellOptions = "" }: Script, offset: number): boolean {
  const commands = Array.from(text.matchAll(/(?:^|[;&])[ \t]*set[ \t]+([-+][^\n;&#]*)/gm));
  const options = [
    shellOptions,
    ...commands.filter(({ index }) => origin(index) < offset).map((match) => match[1]),
  ].join(" ");
  const isOn = (pattern: RegExp): boolean => Array.from(options.matchAll(pattern)).at(-1)?.[1] === "-";
  return isOn(/(?:^|\s)([-+])\w*o\s+pipefail/g) && isOn(/(?:^|\s)([-+])(?:\w*o\s+errexit|[a-zA-Z]*e)/g);
}
