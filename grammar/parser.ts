/**
 * The grammar of awk. Rules carry the names of the POSIX grammar where it has them, and the levels of its
 * precedence table are rules of their own. One token of lookahead decides everything but the head of a `for`.
 * The rules whose names start with `gawk_` are not in POSIX, and stand in gawk-parser.ts.
 */
import { CstParser, EMPTY_ALT, type CstNode, type IOrAlt, type ParserMethod } from "chevrotain";
import * as T from "./tokens.ts";

type Rule = ParserMethod<[], CstNode>;

export abstract class StandardParser extends CstParser {
  abstract readonly gawk_directive: Rule;
  abstract readonly gawk_switch: Rule;
  abstract readonly gawk_subscripts: Rule;
  abstract readonly gawk_primary: Rule;
  abstract readonly gawk_enclosed_name: Rule;

  /** How many tokens the `gawk_subscripts` at this distance have. */
  protected abstract lengthOfSubscripts(distance: number): number;

  private sees(distance: number, type: typeof T.Name): boolean {
    return this.LA(distance).tokenType === type;
  }

  // Items

  readonly program = this.RULE("program", () => {
    this.MANY(() => this.OR([{ ALT: () => this.SUBRULE(this.item) }, { ALT: () => this.SUBRULE(this.terminator) }]));
  });

  // `/a/ { print }` is one item, but `/a/` and `{ print }` on two lines are two.
  readonly item = this.RULE("item", () => {
    this.OR([
      { ALT: () => this.SUBRULE(this.function_definition) },
      { ALT: () => this.SUBRULE(this.action) },
      {
        ALT: () => {
          this.SUBRULE(this.special_pattern);
          this.SUBRULE2(this.action);
        },
      },
      {
        ALT: () => {
          this.SUBRULE(this.normal_pattern);
          this.OR2([{ ALT: () => this.SUBRULE3(this.action) }, { ALT: () => this.SUBRULE(this.terminator) }]);
        },
      },
      { ALT: () => this.SUBRULE(this.gawk_directive) },
    ]);
  });

  readonly function_definition = this.RULE("function_definition", () => {
    this.CONSUME(T.FunctionKeyword);
    this.OR([{ ALT: () => this.CONSUME(T.FuncName) }, { ALT: () => this.CONSUME(T.Name) }]);
    this.CONSUME(T.LParen);
    this.OPTION(() => this.SUBRULE(this.param_list));
    this.CONSUME(T.RParen);
    this.SUBRULE(this.newline_opt);
    this.SUBRULE(this.action);
  });

  readonly param_list = this.RULE("param_list", () => {
    this.CONSUME(T.Name);
    this.MANY(() => {
      this.CONSUME(T.Comma);
      this.SUBRULE(this.newline_opt);
      this.CONSUME2(T.Name);
    });
  });

  readonly special_pattern = this.RULE("special_pattern", () => {
    this.OR([{ ALT: () => this.CONSUME(T.Begin) }, { ALT: () => this.CONSUME(T.End) }]);
  });

  readonly normal_pattern = this.RULE("normal_pattern", () => {
    this.SUBRULE(this.expr);
    this.OPTION(() => {
      this.CONSUME(T.Comma);
      this.SUBRULE(this.newline_opt);
      this.SUBRULE2(this.expr);
    });
  });

  readonly action = this.RULE("action", () => {
    this.CONSUME(T.LBrace);
    this.SUBRULE(this.newline_opt);
    this.MANY(() => this.SUBRULE(this.statement));
    this.CONSUME(T.RBrace);
  });

  readonly terminator = this.RULE("terminator", () => {
    this.OR([{ ALT: () => this.CONSUME(T.Semicolon) }, { ALT: () => this.CONSUME(T.Newline) }]);
    this.SUBRULE(this.newline_opt);
  });

  readonly newline_opt = this.RULE("newline_opt", () => {
    this.MANY(() => this.CONSUME(T.Newline));
  });

  // Statements. Each takes its own terminator, and the newlines after that.

  private statements?: IOrAlt<unknown>[];
  readonly statement = this.RULE("statement", () => {
    this.OR(
      (this.statements ??= [
        {
          ALT: () => {
            this.SUBRULE(this.action);
            this.SUBRULE(this.newline_opt);
          },
        },
        { ALT: () => this.SUBRULE(this.if_statement) },
        { ALT: () => this.SUBRULE(this.while_statement) },
        { ALT: () => this.SUBRULE(this.for_statement) },
        {
          ALT: () => {
            this.CONSUME(T.Semicolon);
            this.SUBRULE2(this.newline_opt);
          },
        },
        {
          ALT: () => {
            this.SUBRULE(this.terminatable_statement);
            // `{ x = 1 }`: the last statement before a brace needs no terminator.
            this.OR2([
              { ALT: () => this.SUBRULE(this.terminator) },
              { GATE: () => this.sees(1, T.RBrace), ALT: EMPTY_ALT() },
            ]);
          },
        },
        { ALT: () => this.SUBRULE(this.gawk_switch) },
      ]),
    );
  });

  // `if (a) if (b) x; else y`: the inner statement takes the `else` first.
  // A chain of `else if` is a list, so its length costs no stack.
  readonly if_statement = this.RULE("if_statement", () => {
    let chained = true;
    this.SUBRULE(this.if_clause);
    this.MANY({
      GATE: () => chained,
      DEF: () => {
        this.CONSUME(T.Else);
        this.SUBRULE(this.newline_opt);
        chained = this.RECORDING_PHASE || this.sees(1, T.If);
        this.OR([
          { IGNORE_AMBIGUITIES: true, ALT: () => this.SUBRULE2(this.if_clause) },
          { ALT: () => this.SUBRULE(this.statement) },
        ]);
      },
    });
  });

  readonly if_clause = this.RULE("if_clause", () => {
    this.CONSUME(T.If);
    this.SUBRULE(this.condition);
    this.SUBRULE(this.newline_opt);
    this.SUBRULE(this.statement);
  });

  readonly while_statement = this.RULE("while_statement", () => {
    this.CONSUME(T.While);
    this.SUBRULE(this.condition);
    this.SUBRULE(this.newline_opt);
    this.SUBRULE(this.statement);
  });

  readonly do_statement = this.RULE("do_statement", () => {
    this.CONSUME(T.Do);
    this.SUBRULE(this.newline_opt);
    this.SUBRULE(this.statement);
    this.CONSUME(T.While);
    this.SUBRULE(this.condition);
  });

  readonly condition = this.RULE("condition", () => {
    this.CONSUME(T.LParen);
    this.SUBRULE(this.expr);
    this.CONSUME(T.RParen);
  });

  // `for (k in a)` against `for (k in a; ...; ...)`: the token after the array tells.
  readonly for_statement = this.RULE("for_statement", () => {
    this.CONSUME(T.For);
    this.CONSUME(T.LParen);
    this.OR([
      {
        GATE: () => this.sees(2, T.In) && this.sees(4 + this.lengthOfSubscripts(4), T.ConditionEnd),
        ALT: () => {
          this.CONSUME(T.Name);
          this.CONSUME(T.In);
          this.CONSUME2(T.Name);
          this.OPTION4(() => this.SUBRULE(this.gawk_subscripts));
        },
      },
      {
        ALT: () => {
          this.OPTION(() => this.SUBRULE(this.simple_statement, { LABEL: "init" }));
          this.CONSUME(T.Semicolon);
          this.SUBRULE(this.newline_opt);
          this.OPTION2(() => this.SUBRULE(this.expr));
          this.CONSUME2(T.Semicolon);
          this.SUBRULE2(this.newline_opt);
          this.OPTION3(() => this.SUBRULE2(this.simple_statement, { LABEL: "update" }));
        },
      },
    ]);
    this.CONSUME(T.RParen);
    this.SUBRULE3(this.newline_opt);
    this.SUBRULE(this.statement);
  });

  private terminatables?: IOrAlt<unknown>[];
  readonly terminatable_statement = this.RULE("terminatable_statement", () => {
    this.OR(
      (this.terminatables ??= [
        { ALT: () => this.SUBRULE(this.simple_statement) },
        { ALT: () => this.SUBRULE(this.do_statement) },
        { ALT: () => this.CONSUME(T.Break, { LABEL: "jump" }) },
        { ALT: () => this.CONSUME(T.Continue, { LABEL: "jump" }) },
        { ALT: () => this.CONSUME(T.Next, { LABEL: "jump" }) },
        { ALT: () => this.CONSUME(T.Nextfile, { LABEL: "jump" }) },
        {
          ALT: () => {
            this.OR2([{ ALT: () => this.CONSUME(T.Exit) }, { ALT: () => this.CONSUME(T.Return) }]);
            this.OPTION(() => this.SUBRULE(this.expr));
          },
        },
      ]),
    );
  });

  readonly simple_statement = this.RULE("simple_statement", () => {
    this.OR([
      { ALT: () => this.SUBRULE(this.expr) },
      { ALT: () => this.SUBRULE(this.print_statement) },
      {
        ALT: () => {
          this.CONSUME(T.Delete);
          this.OR2([
            {
              ALT: () => {
                this.CONSUME(T.Name);
                this.OPTION(() => this.SUBRULE(this.subscript));
                this.OPTION2(() => this.SUBRULE(this.gawk_subscripts));
              },
            },
            { ALT: () => this.SUBRULE(this.gawk_enclosed_name) },
          ]);
        },
      },
    ]);
  });

  // In `print (a, b)` the list is one grouping, which the visitor opens up.
  readonly print_statement = this.RULE("print_statement", () => {
    this.OR([{ ALT: () => this.CONSUME(T.Print) }, { ALT: () => this.CONSUME(T.Printf) }]);
    this.OPTION(() => this.SUBRULE(this.expr_list));
    this.OPTION2(() => this.SUBRULE(this.output_redirection));
  });

  readonly output_redirection = this.RULE("output_redirection", () => {
    this.CONSUME(T.RedirectOp);
    this.SUBRULE(this.expr);
  });

  // Expressions, from the lowest precedence to the highest

  readonly expr_list = this.RULE("expr_list", () => {
    this.SUBRULE(this.expr);
    this.MANY(() => {
      this.CONSUME(T.Comma);
      this.SUBRULE(this.newline_opt);
      this.SUBRULE2(this.expr);
    });
  });

  readonly expr = this.RULE("expr", () => {
    this.SUBRULE(this.or_expr);
    this.OPTION(() => {
      this.CONSUME(T.Question);
      this.SUBRULE(this.newline_opt);
      this.SUBRULE(this.expr);
      this.CONSUME(T.Colon);
      this.SUBRULE2(this.newline_opt);
      this.SUBRULE2(this.expr);
    });
  });

  readonly or_expr = this.RULE("or_expr", () => {
    this.SUBRULE(this.and_expr);
    this.MANY(() => {
      this.CONSUME(T.Or);
      this.SUBRULE(this.newline_opt);
      this.SUBRULE2(this.and_expr);
    });
  });

  readonly and_expr = this.RULE("and_expr", () => {
    this.SUBRULE(this.in_expr);
    this.MANY(() => {
      this.CONSUME(T.And);
      this.SUBRULE(this.newline_opt);
      this.SUBRULE2(this.in_expr);
    });
  });

  readonly in_expr = this.RULE("in_expr", () => {
    this.SUBRULE(this.match_expr);
    this.MANY(() => this.SUBRULE(this.membership));
  });

  // `k in a == 0` is `(k in a) == 0`: nothing but a name can stand right of `in`, so the test ends there.
  readonly membership = this.RULE("membership", () => {
    this.CONSUME(T.In);
    this.CONSUME(T.Name);
    this.OPTION3(() => this.SUBRULE(this.gawk_subscripts));
    this.OPTION(() => {
      this.CONSUME(T.CompareOp);
      this.SUBRULE(this.pipe_expr);
    });
    this.OPTION2(() => {
      this.CONSUME(T.MatchOp);
      this.SUBRULE(this.comparison_expr);
    });
  });

  readonly match_expr = this.RULE("match_expr", () => {
    this.SUBRULE(this.comparison_expr);
    this.MANY(() => {
      this.CONSUME(T.MatchOp);
      this.SUBRULE2(this.comparison_expr);
    });
  });

  // `a < b < c` is an error: comparisons do not associate.
  readonly comparison_expr = this.RULE("comparison_expr", () => {
    this.SUBRULE(this.pipe_expr);
    this.OPTION(() => {
      this.CONSUME(T.CompareOp);
      this.SUBRULE2(this.pipe_expr);
    });
  });

  // `"echo " x | getline y > 0` is `(("echo " x) | getline y) > 0`.
  readonly pipe_expr = this.RULE("pipe_expr", () => {
    this.SUBRULE(this.concatenation);
    this.MANY(() => this.SUBRULE(this.piped_get));
  });

  // `cmd | getline x + 1` is `(cmd | getline x) + 1`: the read ends with its lvalue, and is then an operand.
  readonly piped_get = this.RULE("piped_get", () => {
    this.CONSUME(T.Pipe);
    this.SUBRULE(this.simple_get);
    this.MANY(() => {
      this.CONSUME(T.MultiplyOp);
      this.SUBRULE(this.unary_expr);
    });
    this.MANY2(() => {
      this.CONSUME(T.AddOp);
      this.SUBRULE(this.multiplicative_expr);
    });
    this.MANY3(() => this.SUBRULE(this.additive_expr));
  });

  // `a -b` subtracts: the rule below takes the sign before this one can start a new operand with it.
  readonly concatenation = this.RULE("concatenation", () => {
    this.SUBRULE(this.additive_expr);
    this.MANY(() => this.SUBRULE2(this.additive_expr));
  });

  readonly additive_expr = this.RULE("additive_expr", () => {
    this.SUBRULE(this.multiplicative_expr);
    this.MANY(() => {
      this.CONSUME(T.AddOp);
      this.SUBRULE2(this.multiplicative_expr);
    });
  });

  readonly multiplicative_expr = this.RULE("multiplicative_expr", () => {
    this.SUBRULE(this.unary_expr);
    this.MANY(() => {
      this.CONSUME(T.MultiplyOp);
      this.SUBRULE2(this.unary_expr);
    });
  });

  // `-2 ^ 2` is `-(2 ^ 2)`, and `2 ^ -3 ^ 2` is `2 ^ (-(3 ^ 2))`.
  readonly unary_expr = this.RULE("unary_expr", () => {
    this.MANY(() => this.CONSUME(T.UnaryOp));
    this.SUBRULE(this.operand);
    this.OPTION(() => {
      this.CONSUME(T.PowerOp);
      this.SUBRULE(this.unary_expr);
    });
  });

  // `a && b = c` is `a && (b = c)`. As in the standard's grammar, an assignment starts at its lvalue and takes all
  // that follows, which gives it the lowest precedence to its right. The visitor refuses `!a = b` and `a + b = c`.
  // `a ++b` is `(a++) b`.
  private operands?: IOrAlt<unknown>[];
  readonly operand = this.RULE("operand", () => {
    this.OR(
      (this.operands ??= [
        {
          ALT: () => {
            this.SUBRULE(this.lvalue);
            this.OPTION(() =>
              this.OR2([
                { ALT: () => this.CONSUME(T.StepOp) },
                {
                  ALT: () => {
                    this.CONSUME(T.AssignOp);
                    this.SUBRULE(this.expr);
                  },
                },
              ]),
            );
          },
        },
        { ALT: () => this.SUBRULE(this.primary) },
      ]),
    );
  });

  private lvalues?: IOrAlt<unknown>[];
  readonly lvalue = this.RULE("lvalue", () => {
    this.OR(
      (this.lvalues ??= [
        {
          ALT: () => {
            this.CONSUME(T.Name);
            this.OPTION(() => {
              this.SUBRULE(this.subscript);
              this.OPTION2(() => this.SUBRULE(this.gawk_subscripts));
            });
          },
        },
        {
          // `$i++` is `($i)++` and `$NF-1` is `($NF)-1`: the dollar takes the least that is an operand.
          ALT: () => {
            this.CONSUME(T.Dollar);
            this.OR2([
              { ALT: () => this.SUBRULE(this.lvalue) },
              { ALT: () => this.SUBRULE(this.primary) },
              { ALT: () => this.SUBRULE(this.signed_index) },
            ]);
          },
        },
      ]),
    );
  });

  // `$+i++` is `$(+(i++))`: a sign brings along what binds tighter than it does. `$+i = 1` still assigns the field.
  readonly signed_index = this.RULE("signed_index", () => {
    this.CONSUME(T.UnaryOp);
    this.MANY(() => this.CONSUME2(T.UnaryOp));
    this.OR([
      {
        ALT: () => {
          this.SUBRULE(this.lvalue);
          this.OPTION(() => this.CONSUME(T.StepOp));
        },
      },
      { ALT: () => this.SUBRULE(this.primary) },
    ]);
    this.OPTION2(() => {
      this.CONSUME(T.PowerOp);
      this.SUBRULE(this.unary_expr);
    });
  });

  readonly subscript = this.RULE("subscript", () => {
    this.CONSUME(T.LBracket);
    this.SUBRULE(this.expr_list);
    this.CONSUME(T.RBracket);
  });

  private primaries?: IOrAlt<unknown>[];
  readonly primary = this.RULE("primary", () => {
    this.OR(
      (this.primaries ??= [
        { ALT: () => this.CONSUME(T.NumberLiteral) },
        { ALT: () => this.CONSUME(T.StringLiteral) },
        { ALT: () => this.CONSUME(T.Ere) },
        { ALT: () => this.SUBRULE(this.grouping) },
        { ALT: () => this.SUBRULE(this.call) },
        { ALT: () => this.SUBRULE(this.input_function) },
        {
          ALT: () => {
            this.CONSUME(T.StepOp);
            this.SUBRULE(this.lvalue);
          },
        },
        { ALT: () => this.SUBRULE(this.gawk_primary) },
      ]),
    );
  });

  // `(a, b) in c` against `print (a, b)`: both start as a grouping. The visitor refuses a list that is neither.
  readonly grouping = this.RULE("grouping", () => {
    this.CONSUME(T.LParen);
    this.SUBRULE(this.expr);
    this.OR([
      { ALT: () => this.CONSUME(T.RParen) },
      {
        ALT: () => {
          this.CONSUME(T.Comma);
          this.SUBRULE(this.newline_opt);
          this.SUBRULE(this.expr_list);
          this.CONSUME2(T.RParen);
          this.OPTION(() => {
            this.CONSUME(T.In);
            this.CONSUME(T.Name);
            this.OPTION2(() => this.SUBRULE(this.gawk_subscripts));
          });
        },
      },
    ]);
  });

  // `length (x)` is a call in spite of the blank, and `length` alone is one too.
  readonly call = this.RULE("call", () => {
    this.OR([
      {
        ALT: () => {
          this.CONSUME(T.FuncName);
          this.SUBRULE(this.argument_list);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.BuiltinFuncName);
          this.OPTION(() => this.SUBRULE2(this.argument_list));
        },
      },
    ]);
  });

  readonly argument_list = this.RULE("argument_list", () => {
    this.CONSUME(T.LParen);
    this.OPTION(() => this.SUBRULE(this.expr_list));
    this.CONSUME(T.RParen);
  });

  // `getline x < 5` reads the file named 5, and `getline < "a" "b"` is `(getline < "a") "b"`.
  readonly input_function = this.RULE("input_function", () => {
    this.SUBRULE(this.simple_get);
    this.OPTION(() => {
      this.CONSUME(T.Less);
      this.SUBRULE(this.additive_expr);
    });
  });

  readonly simple_get = this.RULE("simple_get", () => {
    this.CONSUME(T.Getline);
    this.OPTION(() => this.SUBRULE(this.lvalue));
  });
}
