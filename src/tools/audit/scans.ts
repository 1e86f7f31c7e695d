/**
 * Loops that take a text apart with `substr(s, i, 1)`. An awk that has only bytes goes round once for each byte of a
 * character. The audit takes those rounds to do what the first does, and steps the shadow of `i` over them, so that the
 * two runs meet again at the next character.
 */
import type { CheckedProgram } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import { contains, walk } from "../../syntax/walk.ts";
import type { Cell } from "./memory.ts";
import { traced, withShadow, type Traced } from "./shadows.ts";

/** For each such call, the counter of its loop. */
export function findScans(program: CheckedProgram): Map<Ast.Call, Ast.Variable> {
  const scans = new Map<Ast.Call, Ast.Variable>();
  walk(program.ast, (loop) => {
    if (loop.kind !== "for" && loop.kind !== "while" && loop.kind !== "do") return;
    walk(loop, (node) => {
      if (node.kind !== "call" || program.builtinOf(node)?.name !== "substr") return;
      const [, position, count] = node.args;
      if (position.kind !== "variable" || count?.kind !== "number" || count.value !== 1) return;
      const steps = (each: Ast.Node): boolean =>
        each.kind === "increment" &&
        each.operator === "++" &&
        each.target.kind === "variable" &&
        program.bindingOf(each.target) === program.bindingOf(position);
      if (contains(loop, steps)) scans.set(node, position);
    });
  });
  return scans;
}

/** The result of such a call, whose position is in `counter`. */
export function scanned(character: Traced, counter: Cell): Traced {
  const text = character.value as string;
  const shadow = character.shadows.find(({ world }) => world === "bytes");
  if (text.length < 2 || shadow?.value !== text[0]) return character;
  counter.skipped = { ...shadow, value: text.length - 1 };
  return withShadow(character, { ...shadow, isFirstByte: true });
}

/** The value of a counter that has been incremented. */
export function stepped(count: Traced, counter: Cell): Traced {
  const { skipped } = counter;
  if (!skipped) return count;
  const shadow = count.shadows.find(({ world }) => world === "bytes") ?? { ...skipped, value: count.value };
  if (typeof shadow.value !== "number") return count;
  return withShadow(count, { ...shadow, value: shadow.value + (skipped.value as number) });
}

/** An operand that is added to the end of a text or of the output, where the other bytes will follow the first. */
export function appended(operand: Traced): Traced {
  const { value, shadows, order } = operand;
  if (!shadows.some(({ isFirstByte }) => isFirstByte)) return operand;
  return traced(
    value,
    shadows.filter(({ isFirstByte }) => !isFirstByte),
    order,
  );
}
