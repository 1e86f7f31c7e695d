/** The rules that gawk's dialect adds to those of parser.ts, and so the whole grammar. */
import type { IParserConfig } from "chevrotain";
import { StandardParser } from "./parser.ts";
import * as T from "./tokens.ts";

export class AwkParser extends StandardParser {
  /** Validation costs start-up time, so only a test asks for it. */
  constructor(config: IParserConfig = {}) {
    super([...T.ALL_TOKENS], { maxLookahead: 1, skipValidations: true, ...config });
    this.performSelfAnalysis();
  }

  // `@include "file"`, `@namespace "name"` and `@load "name"`
  readonly gawk_directive = this.RULE("gawk_directive", () => {
    this.CONSUME(T.Directive);
    this.CONSUME(T.StringLiteral);
  });

  readonly gawk_switch = this.RULE("gawk_switch", () => {
    this.CONSUME(T.Switch);
    this.SUBRULE(this.condition);
    this.SUBRULE(this.newline_opt);
    this.CONSUME(T.LBrace);
    this.SUBRULE2(this.newline_opt);
    this.MANY(() => this.SUBRULE(this.gawk_case));
    this.CONSUME(T.RBrace);
    this.SUBRULE3(this.newline_opt);
  });

  // The lexer has made sure that a constant follows `case`.
  readonly gawk_case = this.RULE("gawk_case", () => {
    this.OR([
      {
        ALT: () => {
          this.CONSUME(T.Case);
          this.SUBRULE(this.unary_expr);
        },
      },
      { ALT: () => this.CONSUME(T.Default) },
    ]);
    this.CONSUME(T.Colon);
    this.SUBRULE(this.newline_opt);
    this.MANY(() => this.SUBRULE(this.statement));
  });

  // The further levels of an array of arrays: the `[j]` of `a[i][j]`, and the `[i]` of `k in a[i]`.
  readonly gawk_subscripts = this.RULE("gawk_subscripts", () => {
    this.SUBRULE(this.subscript);
    this.MANY(() => this.SUBRULE2(this.subscript));
  });

  // The `(a)` of `delete(a)`
  readonly gawk_enclosed_name = this.RULE("gawk_enclosed_name", () => {
    this.CONSUME(T.LParen);
    this.CONSUME(T.Name);
    this.CONSUME(T.RParen);
  });

  protected lengthOfSubscripts(distance: number): number {
    let at = distance;
    for (let depth = 0; depth > 0 ? this.LA(at).image !== "" : this.LA(at).image === "["; at++)
      depth += Number(this.LA(at).image === "[") - Number(this.LA(at).image === "]");
    return at - distance;
  }

  // `@/re/` is a regex as a value, and `@f(x)` calls the function whose name the variable holds.
  readonly gawk_primary = this.RULE("gawk_primary", () => {
    this.CONSUME(T.At);
    this.OR([
      { ALT: () => this.CONSUME(T.Ere) },
      {
        ALT: () => {
          this.CONSUME(T.FuncName);
          this.SUBRULE(this.argument_list);
        },
      },
    ]);
  });
}
