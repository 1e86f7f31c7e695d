/** Which elements of an array a program can look at. split() and match() need not give the others a value. */
import type * as Ast from "../syntax/ast.ts";
import { walk } from "../syntax/walk.ts";
import type { Binding, CheckedProgram } from "./program.ts";
import type { Types } from "./types.ts";

export const EVERY_ELEMENT = -1;

export class WantedElements {
  private masks: Map<Binding, number> | undefined;

  constructor(
    private readonly program: CheckedProgram,
    private readonly types: Types,
  ) {}

  /** Bit `i` stands for element `i + 1`, and the sign for all others but element 0. */
  of(array: Ast.Expression): number {
    if (array.kind !== "variable") return EVERY_ELEMENT;
    const binding = this.program.bindingOf(array);
    if (this.program.observed.has(binding)) return EVERY_ELEMENT;
    // A caller may look at an array that it passes.
    if (binding.special || binding.kind === "dynamic" || this.types.supplied.has(binding)) return EVERY_ELEMENT;
    return (this.masks ??= this.find()).get(binding) ?? 0;
  }

  private find(): Map<Binding, number> {
    const masks = new Map<Binding, number>();
    walk(this.program.ast, (node, parent) => {
      if (node.kind !== "variable" || !parent || (parent.kind === "call" && /^(?:split|match)$/.test(parent.name)))
        return;
      const [index, more] = parent.kind === "element" && !parent.path ? parent.subscripts : [];
      const isSmall = index?.kind === "number" && !more && Number.isInteger(index.value) && index.value <= 30;
      const binding = this.program.bindingOf(node);
      masks.set(binding, (masks.get(binding) ?? 0) | (isSmall ? (1 << index.value) >> 1 : EVERY_ELEMENT));
    });
    return masks;
  }
}
