/**
 * The grammar of parser.ts, with its lookahead read from a table. Chevrotain works the lookahead out each time a
 * parser is made, which takes longer than most awk programs run. `npm run generate` has it do that once, and writes
 * down what it decides for each token type. The members named in `Internals` are all that this relies on.
 */
import type { IOrAlt, IToken, Rule } from "chevrotain";
import { LOOKAHEAD } from "./lookahead.generated.ts";
import { AwkParser } from "./parser.ts";

export type Lookahead = (
  this: { LA(distance: number): IToken },
  alternatives?: IOrAlt<unknown>[],
) => number | boolean | undefined;

export interface Internals {
  selfAnalysisDone: boolean;
  lookAheadFuncsCache: Map<number, Lookahead>;
  getLaFuncFromCache(key: number): Lookahead;
}

/**
 * A row has a character for each token type. For OPTION and MANY it is "y" or "-". For OR it is the number of the
 * alternative or "-", and a second row says which one is taken if the gate of that one fails.
 */
function lookaheadFor([row, ifGateFails]: readonly string[]): Lookahead {
  if (ifGateFails === undefined) {
    return function () {
      return row[this.LA(1).tokenTypeIdx] === "y";
    };
  }
  return function (alternatives = []) {
    const type = this.LA(1).tokenTypeIdx;
    if (row[type] === "-") return undefined;
    const first = row.charCodeAt(type) - 48;
    if (alternatives[first].GATE?.call(this) !== false) return first;
    return ifGateFails[type] === "-" ? undefined : Number(ifGateFails[type]);
  };
}

let productions: Record<string, Rule> | undefined;

export class TabledParser extends AwkParser {
  protected override performSelfAnalysis(): void {
    (this as unknown as Internals).selfAnalysisDone = true;
  }

  getLaFuncFromCache(key: number): Lookahead {
    const cache = (this as unknown as Internals).lookAheadFuncsCache;
    let lookahead = cache.get(key);
    if (!lookahead) cache.set(key, (lookahead = lookaheadFor(LOOKAHEAD.get(key) as string[])));
    return lookahead;
  }

  /** Chevrotain asks for the structure of the grammar only to describe a syntax error. */
  override getGAstProductions(): Record<string, Rule> {
    return (productions ??= new AwkParser().getGAstProductions());
  }
}
