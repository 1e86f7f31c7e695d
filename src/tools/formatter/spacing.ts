/** The blanks between two tokens of one statement. Tokens are known by their offsets. */
import type { IToken } from "chevrotain";
import * as T from "../../../grammar/tokens.ts";
import type * as Ast from "../../syntax/ast.ts";
import { walk } from "../../syntax/walk.ts";
import type { Original } from "./original.ts";

const GAP_BEFORE_LOCALS = "    ";

export class Spacing {
  /** The signs and steps that stand before their operands. */
  private readonly prefixes = new Set<number>();
  /** Tokens that touch the one before, though others of their type do not. */
  private readonly touching = new Set<number>();
  /** The parameters that have the gap before them by which a function shows where its locals start. */
  private readonly locals = new Map<number, string>();

  constructor(
    program: Ast.Program,
    private readonly original: Original,
  ) {
    walk(program, (node) => this.visit(node));
  }

  between(previous: IToken, { image, startOffset, tokenType }: IToken): string {
    const { locals, prefixes, touching } = this;
    const asWritten = previous.startOffset + previous.image.length === startOffset ? "" : " ";
    if (locals.has(startOffset)) return locals.get(startOffset) as string;
    if (touching.has(startOffset) || /^[)[\],;]$/.test(image) || /^[([$@]$/.test(previous.image)) return "";
    // `- -a` is not `--a`.
    if (prefixes.has(previous.startOffset)) return previous.image !== "!" && image[0] === previous.image[0] ? " " : "";
    if (tokenType === T.Incr || tokenType === T.Decr) return prefixes.has(startOffset) ? " " : "";
    if (image === "(" && previous.tokenType === T.BuiltinFuncName) return "";
    // A blank decides what `strftime (x)` and `1.0f` mean under --posix.
    if (image === "(" && previous.tokenType === T.FuncName) return asWritten;
    // It also decides what `_"text"` means to gawk.
    if ((previous.image === "_" && tokenType === T.StringLiteral) || (image === "(" && previous.tokenType === T.Delete))
      return asWritten;
    return previous.tokenType === T.NumberLiteral && /^[fl]$/i.test(image) ? asWritten : " ";
  }

  private visit(node: Ast.Node): void {
    const { original } = this;
    const { start } = node.span;
    if (node.kind === "unary" || (node.kind === "increment" && node.prefix))
      this.prefixes.add(original.text[start] === "(" ? original.beside(start, 1, "(") : start);
    else if (node.kind === "function") this.parameters(node);
    else if (node.kind === "switch") for (const { body } of node.cases) this.touching.add(body.span.start);
    else if (node.kind === "print" || node.kind === "printf") this.print(node);
    else if (node.kind === "concatenation") this.concatenation(node);
    else if (node.kind === "call") node.args.forEach((each) => this.operand(each));
    else if (node.kind === "element") node.subscripts.forEach((each) => this.operand(each));
    else if (node.kind === "getline" && node.source?.from === "file") this.redirection(node.source.name);
    else if (node.kind === "field") this.operand(node.index);
  }

  /** `printf("%d", n)` reads as a call, and `print (a) b` does not. */
  private print({ args, redirection, span }: Ast.Print): void {
    if (redirection) this.redirection(redirection.target);
    if (args.length === 0) return;
    const next = this.original.beside(span.start, 1);
    if (next < args[0].span.start || (args[0].parenthesized && args.length === 1)) this.touching.add(next);
  }

  /** As in a shell, a file may touch an operator that has a blank before it: `print x >out`. */
  private redirection({ span: { start } }: Ast.Expression): void {
    if (/[ \t](?:<|>>?)$/.test(this.original.text.slice(Math.max(0, start - 3), start))) this.touching.add(start);
  }

  /** A string may touch what it is joined to, as in `"<"tag">"`. */
  private concatenation({ parts }: Ast.Concatenation): void {
    const { text } = this.original;
    parts.forEach(({ span: { start } }, i) => {
      if (parts[i - 1]?.span.end === start && (text[start] === '"' || text[start - 1] === '"'))
        this.touching.add(start);
    });
  }

  /** In an argument or a subscript, arithmetic that was written without blanks stays so: `substr(s, i+1)`. */
  private operand(whole: Ast.Expression): void {
    const pending = [whole];
    for (const node of pending) {
      if (node.kind !== "arithmetic") continue;
      const [operator, right] = [node.left.span.end, node.right.span.start];
      if (operator + 1 === right) this.touching.add(operator).add(right);
      pending.push(node.left, node.right);
    }
  }

  /** Two blanks or a tab are such a gap. So is one blank, if it is the only one in the parentheses. */
  private parameters({ nameSpan, parameters, action }: Ast.FunctionDefinition): void {
    const { original } = this;
    const open = original.beside(nameSpan.start, 1);
    this.touching.add(open);
    const blanks = original.text.slice(open, original.beside(action.span.start, -1)).match(/\s/g)?.length;
    parameters.forEach(({ span }, i) => {
      const from = i === 0 ? open + 1 : parameters[i - 1].span.end;
      const gap = original.text.slice(from, span.start).replace(/\n\s*/g, "");
      const isOnlyBlank = blanks === 1 && gap.includes(" ") && (i === 0 || parameters.length > 2);
      // The width stays in a list that is spaced as usual otherwise.
      const isSpaced = i < 2 || original.before(parameters[1].span.start) !== "";
      const own = isSpaced ? /^,?([ \t]{2,}|\t)$/.exec(gap)?.[1] : undefined;
      if (isOnlyBlank || / {2}|\t/.test(gap)) this.locals.set(span.start, own ?? GAP_BEFORE_LOCALS);
    });
  }
}
