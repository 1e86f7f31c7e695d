/**
 * Finds the variables whose text can stay in a buffer: those that only get input, and that only sub() and gsub()
 * change.
 */
import type * as Ast from "../syntax/ast.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";
import { STRING, type Types } from "./types.ts";

/** One that is changed takes room in the kernel. */
const MOST_CHANGED = 6;

/** For each, whether it is changed. `deep` are the functions that can call themselves. */
export function findBufferedVariables(
  program: CheckedProgram,
  types: Types,
  deep: ReadonlySet<UserFunction>,
): Map<Binding, boolean> {
  const buffered = new Map<Binding, boolean>();
  const runsUnseen = program.calledByName.size + program.fileActions.length > 0;
  const copiesText = (node: Ast.Node): boolean =>
    node.kind === "assignment" && !node.operator && node.value.kind === "field" && types.of(node.value) === STRING;
  let changed = 0;
  for (const [binding, writers] of types.writers) {
    const { kind, special, owner } = binding;
    if (kind !== "scalar" || special || types.setFromOutside.has(binding)) continue;
    // A parameter has one buffer for all calls, so it must be a local of a function that cannot be entered twice.
    if (owner && (types.supplied.has(binding) || deep.has(owner) || runsUnseen)) continue;
    const isChanged = writers.some((node) => node.kind === "call");
    const suits = writers.every(
      (node) => node.kind === "getline" || node.kind === "call" || (isChanged && copiesText(node)),
    );
    if (suits && (!isChanged || ++changed <= MOST_CHANGED)) buffered.set(binding, isChanged);
  }
  return buffered;
}
