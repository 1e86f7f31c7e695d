/** Tells the files that serve other programs, and what each file offers to the others. */
import type * as Ast from "../../syntax/ast.ts";
import { contains } from "../../syntax/walk.ts";
import type { Facts } from "./facts.ts";
import { memoized } from "./memo.ts";
import { ANY_FUNCTION } from "./neighbours.ts";

/** Returns a test of whether a place is in a library: one that is declared so, is included, or does nothing by itself. */
export function libraryFinder(facts: Facts): (span: Ast.Span) => boolean {
  const { program, around } = facts;
  const acts = (node: Ast.Node): boolean =>
    ["print", "printf", "getline"].includes(node.kind) ||
    (node.kind === "call" && !program.builtinOf(node) && !/init/i.test(node.name));
  // Where it is one file among unknown others, a library may set its tables up in BEGIN.
  const isPassive = (item: Ast.Item): boolean =>
    item.kind !== "rule" &&
    item.kind !== "end" &&
    (item.kind !== "begin" || (around.options.openEnded === true && !contains(item, acts)));
  const isPassiveFile = memoized((file: Ast.Span) =>
    program.ast.items.every((item) => item.span.start < file.start || item.span.start >= file.end || isPassive(item)),
  );
  return (span) =>
    around.options.isLibrary === true ||
    span.start >= around.programEnd ||
    around.directives.isInLibrary(span) ||
    isPassiveFile(around.source.fileAt(span.start).span);
}

/** Tells the neighbours of a file what it does with each global name. What it includes is left to speak for itself. */
export function introduce(facts: Facts): void {
  const { program, around } = facts;
  const isOwn = ({ span }: Ast.Node): boolean => span.start < around.programEnd;
  for (const [name, { definition }] of program.functions)
    if (isOwn(definition)) around.neighbours.note("defines", name, facts);
  for (const [call, { kind }] of program.callees)
    if (kind === "undefined" || (kind === "user" && !isOwn(program.functions.get(call.name)?.definition ?? call)))
      around.neighbours.note("calls", call.name, facts);
  if (program.callsIndirectly) around.neighbours.note("calls", ANY_FUNCTION, facts);
  for (const binding of program.globals.values()) {
    const { reads, writes } = facts.usageOf(binding);
    if (reads.some(isOwn)) around.neighbours.note("reads", binding.name, facts);
    if (writes.some(isOwn)) around.neighbours.note("writes", binding.name, facts);
  }
}
