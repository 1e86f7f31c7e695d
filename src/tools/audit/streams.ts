/** Files and commands: what they give in other awks, and when their output appears. */
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { ClaimId } from "../peers/claims.ts";
import { show } from "./findings.ts";
import type { LoopOrder } from "./order.ts";
import { traced, UNKNOWN, type Traced } from "./shadows.ts";
import type { Tracer } from "./tracer.ts";

const STANDARD_OUTPUT = "/dev/stdout";

/** The command gives the same for its lines in any order. A stable sort does not, nor one that keeps one of equal keys. */
function ignoresOrder(command: string): boolean {
  const [, name, options] = /^[\s(]*(?:\w+=\S*\s+)*(?:\S*\/)?(\w*)([^|;]*)/.exec(command) as RegExpExecArray;
  const has = (letters: string): boolean => new RegExp(`\\s-[A-Za-z]*[${letters}]`).test(options);
  return name === "wc" || (name === "sort" && !has("s") && !options.includes("--stable") && !(has("u") && has("kfn")));
}

const isRedirected = (command: string): boolean => /(?<!2)>|\s-o\s/.test(command);

export class StreamTracer {
  /** How many times the program has printed. */
  prints = 0;
  /** The open pipes to commands that seem to write to standard output, with the statement that opened each. */
  private readonly talking = new Map<string, Ast.Print>();
  /** The commands that are open, in either direction. */
  private readonly commands = new Set<string>();
  /** The files with output that some awk has not written yet, and why. */
  private readonly unflushed = new Map<string, "unflushed" | "flushOfAll">();

  constructor(
    private readonly runtime: Runtime,
    private readonly tracer: Tracer,
    private readonly order: LoopOrder,
  ) {}

  private report(claim: ClaimId, node: Ast.Node, subject: string): void {
    this.tracer.findings.report(claim, node.span, () => subject);
  }

  /** `name` is the target of any redirection. */
  print(node: Ast.Print, items: readonly Traced[], name = STANDARD_OUTPUT): void {
    const operator = node.redirection?.operator ?? ">";
    this.prints++;
    if (operator[0] === "|") {
      if (!this.commands.has(name)) this.open(node, name);
      if (!ignoresOrder(name)) this.order.output(isRedirected(name) ? name : STANDARD_OUTPUT, items);
      return;
    }
    if (name !== "/dev/null") this.order.output(name, items);
    if (node.redirection) this.checkName(node.redirection.target, name, "dashAsOutput");
    if (!name.startsWith("/dev/")) this.unflushed.set(name, "unflushed");
    if (name !== STANDARD_OUTPUT || this.talking.size === 0) return;
    const [command] = this.talking.keys();
    this.report("outputBesideCommand", node, `this prints while the pipe to ${show(command)} is open`);
  }

  private open(node: Ast.Print, command: string): void {
    this.start(node, command);
    this.commands.add(command);
    if (node.redirection?.operator === "|" && !isRedirected(command)) this.talking.set(command, node);
  }

  private start(node: Ast.Node, command: string): void {
    const [changed] = this.runtime.environment.changes().keys();
    if (changed !== undefined)
      this.report("changedEnvironment", node, `${show(command)} gets a changed ENVIRON[${show(changed)}]`);
  }

  private checkName(node: Ast.Node, name: string, ofDash: ClaimId): void {
    if (name === "-") this.report(ofDash, node, 'the file is "-"');
    else if (/^\/dev\/(?:std|fd\/)/.test(name)) this.report("deviceName", node, `the file is ${show(name)}`);
  }

  /** The result of a getline. */
  getline(node: Ast.Getline, name: string, status: number, isInEnd: boolean): Traced {
    const { tracer } = this;
    const result = traced(status);
    if (!node.source) return isInEnd && status === 0 ? tracer.parted("getlineInEnd", node, result, -1) : result;
    if (node.source.from === "file") {
      this.checkName(node.source.name, name, "dashAsInput");
      this.checkFlushed(node, name, "readBeforeClose");
      const isDirectory = status < 0 && this.runtime.streams.ERRNO === "Is a directory";
      if (isDirectory) this.report("directoryAsInput", node, `${show(name)} is a directory`);
    } else if (!this.commands.has(name)) {
      this.start(node, name);
      this.commands.add(name);
      for (const word of name.split(/[\s<>|;&'"()]+/)) this.checkFlushed(node, word, "commandBeforeFlush");
    }
    return result;
  }

  private checkFlushed(node: Ast.Node, file: string, claim: ClaimId): void {
    const why = this.unflushed.get(file) ?? this.unflushed.get(file.replace(/^\.\//, ""));
    if (why)
      this.report(why === "flushOfAll" ? why : claim, node, `${show(file)} is read while it is open for writing`);
  }

  close(node: Ast.Call, name: string, status: Value): Traced {
    const { tracer } = this;
    const wasCommand = this.commands.delete(name);
    this.talking.delete(name);
    this.unflushed.delete(name);
    if (status === 0) return traced(status);
    return tracer.parted(wasCommand ? "closeStatus" : "closeUnopened", node, traced(status), wasCommand ? UNKNOWN : 0);
  }

  /** `name` is absent for a bare `fflush()`. */
  fflush(node: Ast.Call, name: string | undefined, status: Value): Traced {
    if (name === undefined) for (const file of this.unflushed.keys()) this.unflushed.set(file, "flushOfAll");
    else if (name === "") this.unflushed.clear();
    else this.unflushed.delete(name);
    return this.tracer.parted("flushResult", node, traced(status), UNKNOWN);
  }

  system(node: Ast.Call, command: Traced, status: Value): Traced {
    this.start(node, command.value as string);
    this.unflushed.clear();
    this.order.output(STANDARD_OUTPUT, [command]);
    return (status as number) > 256 ? this.tracer.parted("signalStatus", node, traced(status), 0) : traced(status);
  }

  /** The run is over. */
  finish(): void {
    const [first, second] = this.talking;
    if (second)
      this.report("commandsAtExit", second[1], `${show(first[0])} and ${show(second[0])} are both open at the end`);
  }
}
