/** Works out the shadows of a result from those of its operands, and from the variations of its operation. */
import { RegexError } from "../../regex/parse.ts";
import { RuntimeError } from "../../runtime/errors.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { allClaims, type ClaimId } from "../peers/claims.ts";
import { show, type Findings } from "./findings.ts";
import { CONVERSIONS, Operations, type Operation } from "./operations.ts";
import type { Origin } from "./origin.ts";
import { markOfResult } from "./order.ts";
import { isSame, NO_SHADOWS, traced, UNKNOWN, withShadow, type Shadow, type Traced } from "./shadows.ts";
import { STOPS, USUAL, type Outcome, type Variation } from "./variation.ts";
import { formatVariations } from "./variations/formats.ts";
import { numberVariations } from "./variations/numbers.ts";
import { regexVariations } from "./variations/regexes.ts";
import { stringVariations } from "./variations/strings.ts";

export type Conversion = (typeof CONVERSIONS)[number];

const MOST_SHOWN_OPERANDS = 4;
/** To compare a longer text with its shadows at each append would be quadratic, so it is taken to differ still. */
const LONGEST_COMPARED = 4096;

/** Another awk may well stop where this run does not. */
function attempt(work: () => Outcome): Outcome {
  try {
    return work();
  } catch (error) {
    if (error instanceof RuntimeError || error instanceof RegexError) return STOPS;
    throw error;
  }
}

/** The conversion leaves the value as it is, in every awk. */
function isConverted(value: Shadow["value"], conversion: Conversion): boolean {
  if (conversion === "copy") return value !== undefined;
  return conversion === "number" ? typeof value === "number" : conversion === "text" && typeof value === "string";
}

export class Tracer {
  readonly usual: Operations;
  /** Told of each string that is converted to a number. */
  onUseAsNumber: (node: Ast.Node, operand: Traced) => void = () => {};
  private readonly variations = new Map<Operation, Variation[]>();

  /** `isSought` is false for a claim that is reported nowhere in the program. */
  constructor(
    runtime: Runtime,
    readonly findings: Findings,
    readonly isSought: (claim: ClaimId) => boolean,
  ) {
    const usual = (this.usual = new Operations(runtime));
    const lists = [formatVariations, numberVariations, stringVariations, regexVariations];
    for (const variation of lists.flatMap((list) => list({ runtime, usual }))) {
      const { claim, on, when = true } = variation;
      if (!when || !isSought(claim) || (allClaims()[claim].posix && runtime.settings.dialect.extensions)) continue;
      for (const operation of on)
        this.variations.set(operation, [...(this.variations.get(operation) ?? []), variation]);
    }
  }

  /** The value of `node`, which this run has worked out from the operands. */
  derive(node: Ast.Node, operation: Operation, operands: readonly Traced[], result: Value): Traced {
    const shadows = this.alternatives(node, operation, operands);
    const isGrowing = operation === "join" && (result as string).length > LONGEST_COMPARED;
    const differing =
      shadows.length === 0 || isGrowing ? shadows : shadows.filter(({ value }) => !isSame(value, result));
    return traced(result, differing, markOfResult(operands, operation === "join"));
  }

  /** The same where the run keeps no result, as for what it prints. */
  shadowsOf(node: Ast.Node, operation: Operation, operands: readonly Traced[]): readonly Shadow[] {
    const shadows = this.alternatives(node, operation, operands);
    if (shadows.length === 0) return shadows;
    const result = this.usual.apply(operation, valuesOf(operands));
    return shadows.filter(({ value }) => !isSame(value, result));
  }

  /** The value of `node` after a conversion. It keeps its mark, since it still stands for the same element. */
  convert(node: Ast.Node, conversion: Conversion, operand: Traced): Traced {
    const { value, shadows, order } = operand;
    if (isConverted(value, conversion) && shadows.every((shadow) => isConverted(shadow.value, conversion)))
      return operand;
    if (conversion === "number" && typeof value === "string") this.onUseAsNumber(node, operand);
    return traced(this.usual.apply(conversion, [value]), this.shadowsOf(node, conversion, [operand]), order);
  }

  /** The value of `node`, to which a claim gives another. */
  parted(claim: ClaimId, node: Ast.Node, own: Traced, other: Shadow["value"]): Traced {
    if (isSame(other, own.value) || !this.isSought(claim)) return own;
    const { value } = own;
    const origins = this.findings.originsAt(claim, node.span, () => `${this.findings.textOf(node)} is ${show(value)}`);
    return withShadow(own, { world: claim, value: other, origins });
  }

  /** The result in each world that an operand has a shadow in, or that has a variation for these operands. */
  alternatives(node: Ast.Node, operation: Operation, operands: readonly Traced[]): readonly Shadow[] {
    const variations = this.variations.get(operation);
    const isShadowed = operands.some(({ shadows }) => shadows.length > 0);
    if (!variations && !isShadowed) return NO_SHADOWS;
    const values = valuesOf(operands);
    const results: Shadow[] = [];
    const add = (world: ClaimId, outcome: Outcome, origins: readonly Origin[]): void => {
      if (outcome === STOPS) for (const origin of origins) this.findings.reportOrigin(origin);
      else if (outcome !== USUAL) results.push({ world, value: outcome, origins });
    };
    const worlds = isShadowed
      ? new Set(operands.flatMap(({ shadows }) => shadows.map(({ world }) => world)))
      : undefined;
    for (const world of worlds ?? []) {
      const shadows = operands.map((operand) => operand.shadows.find((shadow) => shadow.world === world));
      const others = shadows.map((shadow, i) => (shadow ? shadow.value : values[i]));
      const outcome = others.includes(UNKNOWN) ? UNKNOWN : this.applyIn(world, node, operation, others as Value[]);
      add(world, outcome, this.originsOf(shadows));
    }
    for (const variation of variations ?? []) {
      const { claim, world = claim } = variation;
      if (worlds?.has(world)) continue;
      const outcome = attempt(() => variation.give(values, operation, node));
      if (outcome === USUAL) continue;
      add(
        world,
        outcome,
        this.findings.originsAt(claim, node.span, () => this.describe(node, operation, values)),
      );
    }
    return results;
  }

  private applyIn(world: ClaimId, node: Ast.Node, operation: Operation, values: readonly Value[]): Outcome {
    const variation = this.variations.get(operation)?.find((each) => (each.world ?? each.claim) === world);
    const outcome = variation ? attempt(() => variation.give(values, operation, node)) : USUAL;
    return outcome === USUAL ? attempt(() => this.usual.apply(operation, values)) : outcome;
  }

  /** The earliest for each place. */
  private originsOf(shadows: readonly (Shadow | undefined)[]): readonly Origin[] {
    const origins: Origin[] = [];
    for (const origin of shadows.flatMap((shadow) => shadow?.origins ?? [])) {
      const isNew = !origins.some(({ span }) => span === origin.span);
      if (isNew && !this.findings.isSettled(origin.claim, origin.span)) origins.push(origin);
    }
    return origins;
  }

  private describe(node: Ast.Node, operation: Operation, values: readonly Value[]): string {
    const written = this.findings.textOf(node);
    if (CONVERSIONS.some((conversion) => conversion === operation)) return `${written} is ${show(values[0])}`;
    if (operation.endsWith("fields")) return `${written} is ${show(values[0])} for the record ${show(values[1])}`;
    const shown = values.map(show).filter((operand) => !this.findings.source.slice(node.span).includes(operand));
    const more = shown.length > MOST_SHOWN_OPERANDS ? ", ..." : "";
    return shown.length > 0
      ? `${written} gets ${shown.slice(0, MOST_SHOWN_OPERANDS).join(", ")}${more}`
      : `the run reaches ${written}`;
  }
}

function valuesOf(operands: readonly Traced[]): Value[] {
  return operands.map(({ value }) => value);
}
