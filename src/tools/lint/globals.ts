/** What the rules on names share. */
import type { Binding } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Facts } from "./facts.ts";
import { libraryFinder } from "./libraries.ts";
import { UNKNOWN } from "./options.ts";
import { replacing, type Details } from "./rule.ts";
import { foreignBindings } from "./rules/extensions.ts";

/** The globals that no other rule has a better word for. */
export function ownGlobals(facts: Facts): Binding[] {
  const { program } = facts;
  const foreign = foreignBindings(facts);
  return [...program.globals.values()].filter(
    (binding) =>
      !binding.special &&
      binding.uses.length > 0 &&
      !foreign.has(binding) &&
      !program.functions.has(binding.name) &&
      !binding.name.includes(UNKNOWN),
  );
}

/** Whether the shell puts a piece of code into the program. It may call any function, and read any variable. */
export function hasUnknownCode({ program }: Facts): boolean {
  return [...program.globals.keys()].some((name) => name.includes(UNKNOWN));
}

/** Returns a test of whether every use of a global is in sight. */
export function closedFinder(facts: Facts): (binding: Binding) => boolean {
  const isInLibrary = libraryFinder(facts);
  const isWhole = facts.around.isWhole && !facts.program.isSpecial("SYMTAB");
  return ({ uses }) => isWhole && !uses.some(({ span }) => isInLibrary(span));
}

export function renaming({ name, span, parenthesized }: Ast.Variable, meant: string): Details {
  const correction = parenthesized || name.includes("::") ? undefined : replacing(span, meant, false);
  return { correction };
}
