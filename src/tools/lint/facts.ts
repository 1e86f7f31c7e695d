/** What rules may ask about a program. One walk indexes the tree, so that a rule reads only the nodes it is about. */
import type { Binding, CheckedProgram, UserFunction } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import { childrenOf } from "../../syntax/walk.ts";
import type { Directives } from "./directives.ts";
import { memoized } from "./memo.ts";
import type { Neighbours, Role } from "./neighbours.ts";
import { UNKNOWN, type CheckOptions, type Target } from "./options.ts";
import { isNamed } from "./shapes.ts";
import { findUsage, type Usage } from "./usage.ts";

type Kind = Ast.Node["kind"];
type NodeOf<K extends Kind> = Ast.Node & { readonly kind: K };
export type Loop = Ast.While | Ast.For | Ast.ForIn;

/** A value that is known without running the program, and where it is written. */
export interface Constant<Value = string | number> {
  readonly value: Value;
  readonly span: Ast.Span;
}

export interface Setting extends Constant<string> {
  readonly name: string;
}

interface ProcessContext {
  readonly source: Source;
  readonly directives: Directives;
  /** The variables that the command line assigns or a comment declares. */
  readonly assigned: ReadonlySet<string>;
  readonly settings: readonly Setting[];
  readonly options: CheckOptions;
  readonly targets: readonly Target[];
  readonly neighbours: Neighbours;
  /** Where the included files start. */
  readonly programEnd: number;
  /** No file that the program includes or loads is out of sight. */
  readonly isWhole: boolean;
}

/** Each `b = a a` doubles a constant, so a short program could spell a huge one. */
const LONGEST_CONSTANT = 10_000;

export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function isLoop(node: Ast.Node): node is Loop {
  return node.kind === "while" || node.kind === "do" || node.kind === "for" || node.kind === "forIn";
}

/** Which of some nodes, in the order of the text, is or holds another. */
export function indexOfHolder(nodes: readonly Ast.Node[], { span }: Ast.Node): number {
  let low = 0;
  for (let high = nodes.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (nodes[middle].span.end <= span.start) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Facts {
  /** In the order of the text, which with included files is not that of the program. */
  private readonly items: readonly Ast.Item[];
  private readonly byKind = new Map<Kind, Ast.Node[]>();
  private readonly parents = new Map<Ast.Node, Ast.Node>();
  private readonly callsByName = new Map<string, Ast.Call[]>();
  readonly usageOf = memoized((binding: Binding): Usage => findUsage(this, binding));
  private readonly constantIn = memoized((binding: Binding): Constant | undefined =>
    this.constantOf(this.soleValueOf(binding)),
  );

  constructor(
    readonly program: CheckedProgram,
    readonly around: ProcessContext,
  ) {
    this.items = program.ast.items.toSorted((a, b) => a.span.start - b.span.start);
    this.index(program.ast);
    for (const call of this.all("call")) addTo(this.callsByName, call.name, call);
  }

  private index(node: Ast.Node): void {
    addTo(this.byKind, node.kind, node);
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) {
      this.parents.set(children[i], node);
      this.index(children[i]);
    }
  }

  all<K extends Kind>(...kinds: K[]): readonly NodeOf<K>[] {
    const lists = kinds.map((kind) => (this.byKind.get(kind) ?? []) as NodeOf<K>[]);
    return lists.length === 1 ? lists[0] : ([] as NodeOf<K>[]).concat(...lists);
  }

  callsOf(...names: string[]): readonly Ast.Call[] {
    return names.flatMap((name) => this.callsByName.get(name) ?? []);
  }

  mentions(name: string): boolean {
    return this.all("variable").some(isNamed(name));
  }

  parentOf(node: Ast.Node): Ast.Node {
    return this.parents.get(node) ?? this.program.ast;
  }

  itemOf(node: Ast.Node): Ast.Item {
    return this.items[indexOfHolder(this.items, node)];
  }

  ownerOf(node: Ast.Node): UserFunction | undefined {
    const item = this.itemOf(node);
    return item.kind === "function" ? this.program.functions.get(item.name) : undefined;
  }

  /** The loops around a node, from the inside out. */
  loopsAround(node: Ast.Node): Loop[] {
    const loops: Loop[] = [];
    for (let at = this.parents.get(node); at; at = this.parents.get(at)) if (isLoop(at)) loops.push(at);
    return loops;
  }

  /** The functions that are called, directly or not, from the items that pass the test. */
  calledFrom(test: (item: Ast.Item) => boolean): Set<UserFunction> {
    const reached = new Set<UserFunction>();
    for (const [call, callee] of this.program.callees)
      if (callee.kind === "user" && test(this.itemOf(call))) reached.add(callee);
    for (const caller of reached) for (const callee of caller.calls) reached.add(callee);
    return reached;
  }

  /** The given functions, and those that call them, directly or not. */
  leadingTo(functions: readonly (UserFunction | undefined)[]): Set<UserFunction> {
    const reached = new Set(functions.filter((owner) => owner !== undefined));
    for (const { definition } of reached) {
      for (const call of this.callsOf(definition.name)) {
        const caller = this.ownerOf(call);
        if (caller) reached.add(caller);
      }
    }
    return reached;
  }

  /** Whether another of the files that are checked together has the name in that role. */
  elsewhere(role: Role, name: string): boolean {
    return this.around.neighbours.another(role, name, this);
  }

  placeOf({ span }: Ast.Node): string {
    const { file, line } = this.around.source.locate(span.start);
    return this.around.options.shell?.placeOf(span.start) ?? `${file}:${line}`;
  }

  textOf({ span }: { readonly span: Ast.Span }): string {
    return this.around.source.slice(span);
  }

  /** Whether a parenthesis opens before the first argument of a print or printf statement. */
  hasEnclosedList({ args, span }: NodeOf<"print" | "printf">): boolean {
    return args.length > 0 && this.textOf({ span: { start: span.start, end: args[0].span.start } }).includes("(");
  }

  /** What the calls of its function pass to a parameter. */
  argumentsFor({ owner, index }: Binding): Ast.Expression[] {
    return owner ? this.callsOf(owner.definition.name).flatMap((call) => call.args[index] ?? []) : [];
  }

  /** Whether some call passes an array to a parameter. */
  isPassedArray(binding: Binding): boolean {
    return this.argumentsFor(binding).some(
      (passed) => passed.kind === "variable" && this.program.bindingOf(passed).kind === "array",
    );
  }

  /** The value of a variable that has one assignment and no other way to change. */
  soleValueOf(binding: Binding): Ast.Expression | undefined {
    const { writes } = this.usageOf(binding);
    const [write] = writes;
    if (writes.length !== 1 || write.kind !== "assignment" || write.operator || binding.special) return undefined;
    if (binding.owner ? this.program.calledByName.has(binding.owner) : this.program.isSpecial("SYMTAB"))
      return undefined;
    const isGiven = binding.owner
      ? this.argumentsFor(binding).length > 0
      : this.around.assigned.has(binding.name) || this.elsewhere("writes", binding.name);
    return isGiven ? undefined : write.value;
  }

  constantOf(node: Ast.Expression | undefined): Constant | undefined {
    switch (node?.kind) {
      case "string":
        return this.around.options.shell && node.value.includes(UNKNOWN) ? undefined : node;
      case "number":
        return node;
      case "assignment":
        return node.operator ? undefined : this.constantOf(node.value);
      case "unary": {
        const value = this.constantOf(node.operand)?.value;
        if (typeof value !== "number" || node.operator === "!") return undefined;
        return { value: node.operator === "-" ? -value : value, span: node.span };
      }
      case "concatenation": {
        let value = "";
        for (const part of node.parts) {
          const constant = this.constantOf(part);
          if (!constant || (value += constant.value).length > LONGEST_CONSTANT) return undefined;
        }
        return { value, span: node.span };
      }
      case "variable":
        return this.constantIn(this.program.bindingOf(node));
      default:
        return undefined;
    }
  }

  /** The constant strings that an expression may give: its own, or those of the arms of `?:`. */
  stringsOf(node: Ast.Expression | undefined): Constant<string>[] {
    if (node?.kind === "conditional") return [...this.stringsOf(node.whenTrue), ...this.stringsOf(node.whenFalse)];
    const constant = this.constantOf(node);
    return typeof constant?.value === "string" ? [constant as Constant<string>] : [];
  }

  assignmentsTo(name: string): Ast.Assignment[] {
    const binding = this.program.globals.get(name);
    const writes = binding ? this.usageOf(binding).writes : [];
    return writes.filter((write): write is Ast.Assignment => write.kind === "assignment" && !write.operator);
  }

  /** The constant strings that the command line or the program assigns to a global variable. */
  settingsOf(name: string): Constant<string>[] {
    return [
      ...this.around.settings.filter((setting) => setting.name === name),
      ...this.assignmentsTo(name).flatMap(({ value }) => this.stringsOf(value)),
    ];
  }

  regexRole(node: Ast.Expression): "regex" | "separator" | undefined {
    return this.program.regexRole(node, this.parentOf(node));
  }

  /** Whether the node itself may change something, whatever its operands do. */
  hasEffect(node: Ast.Node): boolean {
    if (node.kind !== "call") return ["assignment", "increment", "getline", "indirectCall"].includes(node.kind);
    const builtin = this.program.builtinOf(node);
    return !builtin || builtin.effects === true;
  }

  /** Whether only the truth of an expression counts. */
  isCondition(node: Ast.Expression): boolean {
    const parent = this.parentOf(node);
    if (parent.kind === "unary") return parent.operator === "!";
    if (parent.kind === "logical" || parent.kind === "if" || parent.kind === "rule") return true;
    return "condition" in parent && parent.condition === node;
  }
}
