/**
 * The grammar of parser.ts, with its lookahead read from a table. Chevrotain works the lookahead out each time a
 * parser is made, which takes longer than most awk programs run. `npm run generate` has it do that once, and writes
 * down what it decides for each token type. The members named in `Internals` are all that this relies on.
 */
import { tokenMatcher, type CstNode, type IOrAlt, type IToken, type Rule, type SubruleMethodOpts } from "chevrotain";
import { LOOKAHEAD } from "./lookahead.generated.ts";
import { AwkParser } from "./gawk-parser.ts";
import { Newline, UnaryOp } from "./tokens.ts";

export type Lookahead = (
  this: { LA(distance: number): IToken },
  alternatives?: IOrAlt<unknown>[],
) => number | boolean | undefined;

export interface Internals {
  selfAnalysisDone: boolean;
  lookAheadFuncsCache: Map<number, Lookahead>;
  getLaFuncFromCache(key: number): Lookahead;
  currRuleShortName: number;
  fullRuleNameToShort: Record<string, number>;
  CST_STACK: CstNode[];
  cstPostNonTerminal(node: CstNode, label: string): void;
}

interface RuleMethod {
  readonly ruleName: string;
  readonly originalGrammarAction: () => void;
}

/** The levels of precedence, from the loosest. Each starts with the next, and the last with an operand. */
// prettier-ignore
const LEVELS = [
  "expr", "or_expr", "and_expr", "in_expr", "match_expr", "comparison_expr", "pipe_expr", "concatenation",
  "additive_expr", "multiplicative_expr", "unary_expr",
] as const;
const NO_NEWLINES: CstNode = { name: "newline_opt", children: {} };
const LEVEL_OF = new Map<string, number>(LEVELS.map((name, level) => [name, level]));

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

  /** If set, it gets each item in place of the CST of the program. */
  takeItem: ((node: CstNode) => void) | undefined;
  /** The first operand of the level that is about to run, which has been read already. */
  private pending: CstNode | undefined;
  /** For each token type, a bit for each level that is known to end before it. */
  private readonly idleLevels = new Uint16Array(256);

  /**
   * Most operands would pass through all the levels of precedence and use none. So an operand is read first, and then
   * only the levels that can go on with the next token run. Where the grammar names a level, the CST may thus hold a
   * tighter one, or an operand.
   */
  subruleInternal(rule: RuleMethod, _: number, options?: SubruleMethodOpts<[]>): CstNode {
    // Most places that allow a newline have none.
    if ((rule as unknown) === this.newline_opt && this.LA(1).tokenType !== Newline) return NO_NEWLINES;
    let node = this.pending;
    this.pending = undefined;
    if (!node) {
      const level = LEVEL_OF.get(rule.ruleName);
      node = level === undefined ? this.invoke(rule) : this.climb(level);
    }
    if (this.takeItem && (rule as unknown) === this.item) this.takeItem(node);
    else (this as unknown as Internals).cstPostNonTerminal(node, options?.LABEL ?? rule.ruleName);
    return node;
  }

  private climb(loosest: number): CstNode {
    const isSigned = tokenMatcher(this.LA(1), UnaryOp);
    let node = this.invoke((isSigned ? this.unary_expr : this.operand) as unknown as RuleMethod);
    let next = this.LA(1);
    // The tightest level starts with its signs, so in `a - b` it must not get to see the minus.
    const tightest = LEVELS.length - (isSigned || tokenMatcher(next, UnaryOp) ? 2 : 1);
    for (let level = tightest; level >= loosest; level--) {
      if (this.idleLevels[next.tokenTypeIdx] & (1 << level)) continue;
      this.pending = node;
      const longer = this.invoke(this[LEVELS[level]] as unknown as RuleMethod);
      if (this.LA(1) === next) this.idleLevels[next.tokenTypeIdx] |= 1 << level;
      else node = longer;
      next = this.LA(1);
    }
    return node;
  }

  /** Runs a rule with no guard for recovery: an error unwinds to `program`. */
  private invoke({ ruleName: name, originalGrammarAction: action }: RuleMethod): CstNode {
    const self = this as unknown as Internals;
    const caller = self.currRuleShortName;
    const node = { name, children: {} };
    self.currRuleShortName = self.fullRuleNameToShort[name];
    self.CST_STACK.push(node);
    action();
    self.CST_STACK.pop();
    self.currRuleShortName = caller;
    return node;
  }

  /** Chevrotain asks for the structure of the grammar only to describe a syntax error. */
  override getGAstProductions(): Record<string, Rule> {
    return (productions ??= new AwkParser().getGAstProductions());
  }
}
