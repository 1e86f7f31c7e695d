/** What the text of a program shows of the input that it expects. */
import type * as Ast from "../syntax/ast.ts";
import { contains, walk } from "../syntax/walk.ts";
import type { CheckedProgram } from "./program.ts";

/** Whether it may read a file that its operands do not show it reading: by `getline < file`, or by changing ARGV. */
export function mayReadAnyFile(program: CheckedProgram): boolean {
  const isOperandList = (node: Ast.Node | undefined): boolean =>
    node?.kind === "variable" && /^ARG[CV]$/.test(node.name);
  const choosesFiles = (node: Ast.Node): boolean => {
    if (node.kind === "getline" && node.source?.from === "file") return true;
    const isCall = node.kind === "indirectCall" || (node.kind === "call" && node.name !== "length");
    if (isCall && node.args.some(isOperandList)) return true;
    const target = node.kind === "delete" ? node.array : program.targetOf(node);
    return isOperandList(target?.kind === "element" ? target.array : target);
  };
  return program.isSpecial("SYMTAB") || contains(program.ast, choosesFiles);
}

export interface ColumnUse {
  /** The constant subscripts of COLUMN. */
  readonly names: readonly string[];
  /** It has other subscripts too, so any of its strings may be the name of a column. */
  readonly computesNames: boolean;
  /** The highest field that it reads by a constant number. */
  readonly highestField: number;
}

export function columnUseOf(program: CheckedProgram): ColumnUse {
  const names = new Set<string>();
  let computesNames = false;
  let highestField = 0;
  walk(program.ast, (node, parent) => {
    if (node.kind === "field" && node.index.kind === "number" && parent && program.targetOf(parent) !== node)
      highestField = Math.max(highestField, node.index.value);
    if ((node.kind !== "element" && node.kind !== "membership") || node.array.name !== "COLUMN") return;
    const [subscript] = node.subscripts;
    if (subscript.kind === "string") names.add(subscript.value);
    else computesNames = true;
  });
  return { names: [...names], computesNames, highestField: Math.min(highestField, 2 ** 31) };
}
