/** What the tree says about the place of each token: which start a line, and at what depth. */
import type * as Ast from "../../syntax/ast.ts";
import { Poll, type Habit } from "./habits.ts";
import type { Original } from "./original.ts";

/** The place of a token that starts an item, a statement or a clause, or that is a brace. */
export interface Place {
  readonly depth: number;
  /** What parts it from the token before, unless a comment between them breaks the line. */
  readonly lead: "\n" | " " | "; " | "";
  /** It is one of a list, so a blank line before it stays. */
  readonly isListed?: boolean;
  /** Its line starts an `else`, so a blank line before it stays, and so does a comment that is level with it. */
  readonly startsElse?: boolean;
  /** It opens the action of a rule. */
  readonly isAction?: boolean;
  /**
   * The depth of the comments before it, and that of the further lines of its statement, where they are not the usual.
   */
  readonly commentDepth?: number;
  readonly furtherDepth?: number;
}

/** Tokens are known by their offsets. */
export interface Layout {
  readonly places: ReadonlyMap<number, Place>;
  /** The ends of the statements that get a semicolon. */
  readonly terminated: ReadonlySet<number>;
  /** By its end, the start of the outermost item or statement that was written on one line. */
  readonly oneLiners: ReadonlyMap<number, number>;
}

const COMPOUND = new Set(["block", "if", "while", "do", "for", "forIn", "switch"]);
/** How many simple statements may share a line. A function of one line may have one. */
const MOST_ON_A_LINE = 3;
/** The size, without blanks, up to which a guard or a row of statements is short. */
const SHORT = 80;

const isSimple = ({ kind }: Ast.Statement): boolean => !COMPOUND.has(kind) && kind !== "empty";
const areFew = (statements: readonly Ast.Statement[], most = MOST_ON_A_LINE): boolean =>
  statements.length > 0 && statements.length <= most && statements.every(isSimple);

/** The one body of a loop, or of an `if` that has no `else`. */
function soleBodyOf(node: Ast.Statement): Ast.Statement | undefined {
  if (node.kind === "if") return node.branches.length === 1 && !node.otherwise ? node.branches[0].body : undefined;
  return node.kind === "while" || node.kind === "for" || node.kind === "forIn" ? node.body : undefined;
}

/** The first pass finds the habits of the file, and the second follows them. */
export function layoutOf(program: Ast.Program, original: Original): Layout {
  const plain = new Planner(program, original, new Set());
  const { habits } = plain.poll;
  return habits.size === 0 ? plain : new Planner(program, original, habits);
}

class Planner implements Layout {
  readonly places = new Map<number, Place>();
  readonly terminated = new Set<number>();
  readonly oneLiners = new Map<number, number>();
  readonly poll = new Poll();

  constructor(
    program: Ast.Program,
    private readonly original: Original,
    private readonly habits: ReadonlySet<Habit>,
  ) {
    for (const item of program.items) this.item(item);
  }

  private isShort(start: number, end: number): boolean {
    return this.original.isOneLine(start, end) && this.original.sizeOf(start, end) <= SHORT;
  }

  private noteOneLiner({ start, end }: Ast.Span): void {
    if (!this.oneLiners.has(end) && this.original.isOneLine(start, end)) this.oneLiners.set(end, start);
  }

  private vote(habit: Habit, offset: number, isShown: boolean): void {
    if (!this.original.isSwitchedOff(offset)) this.poll.vote(habit, isShown);
  }

  /** The lead of a token that some files put on the next line. After a comment there is no choice, and so no vote. */
  private leadBy(habit: Habit, offset: number): Place["lead"] {
    const before = this.original.before(offset);
    if (!before.includes("#")) this.vote(habit, offset, before.includes("\n"));
    return this.habits.has(habit) ? "\n" : " ";
  }

  /** For a statement that ends its line, or a block of one line. It votes if it did so before. */
  private terminate({ kind, span }: Ast.Statement, habit: "semicolonAtLineEnd" | "semicolonBeforeBrace"): void {
    if (kind === "empty" || (COMPOUND.has(kind) && kind !== "do")) return;
    const ending = habit === "semicolonAtLineEnd" ? /[ \t]*(;?)[ \t]*[#\n]/y : /[ \t]*(;?)[ \t]*\}/y;
    ending.lastIndex = span.end;
    const semicolon = ending.exec(this.original.text)?.[1];
    if (semicolon !== undefined) this.vote(habit, span.end, semicolon === ";");
    if (this.habits.has(habit)) this.terminated.add(span.end);
  }

  private item(node: Ast.Item): void {
    this.noteOneLiner(node.span);
    if ("action" in node && node.action) {
      const { body, span } = node.action;
      const isFunction = node.kind === "function";
      const staysOnItsLine =
        areFew(body, isFunction ? 1 : MOST_ON_A_LINE) && this.original.isOneLine(span.start, span.end);
      const mayGoBelow = isFunction && !staysOnItsLine && body.length > 0;
      const lead = mayGoBelow ? this.leadBy("functionBraceBelow", span.start) : " ";
      this.places.set(span.start, { depth: 0, lead, isAction: true });
      if (staysOnItsLine) this.inlineBlock(node.action, 0);
      else this.block(node.action, 0);
    }
    this.places.set(node.span.start, { depth: 0, lead: "\n", isListed: true, furtherDepth: 2 });
  }

  private close({ end }: Ast.Span, depth: number, isEmpty: boolean): void {
    this.places.set(end - 1, { depth, lead: isEmpty ? "" : "\n", commentDepth: depth + 1 });
  }

  /** An empty block is not pulled together here, since the `else` would land on the line of its `if`. */
  private closeBeforeElse({ body, span }: Ast.Block, depth: number, startsElse: boolean): void {
    if (body.length === 0 && this.original.isOneLine(span.start, span.end)) return;
    this.places.set(span.end - 1, { depth, lead: "\n", commentDepth: depth + 1, startsElse });
  }

  private block({ body, span }: Ast.Block, depth: number): void {
    // A block of one line that cannot stay on it is spread out in full.
    this.list(body, depth + 1, !this.original.isOneLine(span.start, span.end));
    this.close(span, depth, body.length === 0);
  }

  private inlineBlock({ body, span }: Ast.Block, depth: number): void {
    this.row(body, { depth: depth + 1, lead: " " });
    this.terminate(body[body.length - 1], "semicolonBeforeBrace");
    this.places.set(span.end - 1, { depth, lead: " " });
  }

  /** Simple statements that share a line. */
  private row(statements: readonly Ast.Statement[], first: Place): void {
    statements.forEach(({ span }, i) =>
      this.places.set(span.start, i === 0 ? first : { depth: first.depth, lead: "; " }),
    );
  }

  /** A list, cut wherever a line ends between two statements. */
  private rowsOf(statements: readonly Ast.Statement[]): Ast.Statement[][] {
    const rows: Ast.Statement[][] = [];
    statements.forEach((node, i) => {
      if (i > 0 && this.original.isOneLine(statements[i - 1].span.end, node.span.start))
        rows[rows.length - 1].push(node);
      else rows.push([node]);
    });
    return rows;
  }

  /** The first row may stay on the line of the `label` of a case. */
  private list(statements: readonly Ast.Statement[], depth: number, keepsRows: boolean, label?: number): void {
    for (const row of this.rowsOf(statements)) {
      const [first, last] = [row[0], row[row.length - 1]];
      if (keepsRows && areFew(row) && this.isShort(first.span.start, last.span.end)) {
        const followsLabel = label !== undefined && first === statements[0] && this.isShort(label, last.span.end);
        this.row(row, { depth, lead: followsLabel ? " " : "\n", isListed: true });
        this.terminate(last, "semicolonAtLineEnd");
        continue;
      }
      for (const node of row) {
        // The semicolon of `};` is a statement, and would look like a typo on a line of its own.
        const followsBrace =
          node.kind === "empty" &&
          node !== statements[0] &&
          this.original.text[this.original.beside(node.span.start, -1)] === "}";
        this.statement(node, { depth, lead: followsBrace ? "" : "\n", isListed: !followsBrace });
      }
    }
  }

  /** Whether a body stays on the line of its head, which starts at `head`. */
  private isGuarded(head: number, body: Ast.Statement): boolean {
    return areFew(body.kind === "block" ? body.body : [body]) && this.isShort(head, body.span.end);
  }

  /** Whether a loop or an `if` stays on the line of the head whose body it is, as in `for (k in a) if (a[k]) {`. */
  private isChained(head: number, node: Ast.Statement): boolean {
    const { original } = this;
    const body = soleBodyOf(node);
    if (!body || !this.isShort(head, original.beside(body.span.start, -1))) return false;
    const isSpreadBlock =
      body.kind === "block" && body.body.length > 0 && !original.isOneLine(body.span.start, body.span.end);
    return isSpreadBlock || this.isGuarded(head, body) || this.isChained(head, body);
  }

  /** The body of a branch or a loop, whose head starts at `head`. */
  private body(head: number, node: Ast.Statement, depth: number, endsLine = true): void {
    const { start } = node.span;
    if (this.isChained(head, node)) this.statement(node, { depth, lead: " " });
    else if (this.isGuarded(head, node)) {
      this.places.set(start, { depth, lead: " " });
      if (node.kind === "block") this.inlineBlock(node, depth);
      else if (endsLine) this.terminate(node, "semicolonAtLineEnd");
    } else this.spreadBody(node, depth);
  }

  private spreadBody(node: Ast.Statement, depth: number): void {
    const { start } = node.span;
    if (node.kind !== "block") this.statement(node, { depth: depth + 1, lead: "\n" });
    else this.statement(node, { depth, lead: node.body.length > 0 ? this.leadBy("blockBraceBelow", start) : " " });
  }

  private statement(node: Ast.Statement, place: Place): void {
    const { depth } = place;
    this.noteOneLiner(node.span);
    this.terminate(node, "semicolonAtLineEnd");
    // The further lines of a head lie deeper than its body.
    this.places.set(node.span.start, COMPOUND.has(node.kind) ? { ...place, furtherDepth: depth + 2 } : place);
    if (node.kind === "block") this.block(node, depth);
    else if (node.kind === "if") this.branches(node, depth);
    else if (node.kind === "switch") this.switch(node, depth);
    else if (node.kind === "do") this.doWhile(node, depth);
    else if ("body" in node) this.body(node.span.start, node.body, depth);
  }

  private doWhile({ body, condition }: Ast.While, depth: number): void {
    this.spreadBody(body, depth);
    const keyword = this.original.beside(condition.span.start, -1, "\n(");
    this.places.set(keyword, { depth, lead: body.kind === "block" ? " " : "\n", furtherDepth: depth + 2 });
  }

  private branches({ branches, otherwise, span }: Ast.If, depth: number): void {
    const arms = branches.map(({ span: { start }, body }) => ({ head: start, body }));
    if (otherwise) arms.push({ head: this.original.beside(otherwise.span.start, -1), body: otherwise });
    const guarded = arms.map(({ head, body }) => this.isGuarded(head, body));
    const isOneLine = guarded.every(Boolean) && this.isShort(span.start, span.end);
    arms.forEach(({ head, body }, i) => {
      const next = arms.at(i + 1)?.head;
      this.body(head, body, depth, !isOneLine || next === undefined);
      if (next === undefined) return;
      const isElseIf = i + 1 < branches.length;
      const keyword = isElseIf ? this.original.beside(next, -1) : next;
      let lead: Place["lead"] = "\n";
      if (isOneLine) lead = body.kind === "block" ? " " : "; ";
      else if (body.kind === "block" && !guarded[i]) {
        lead = this.leadBy("elseBelow", keyword);
        this.closeBeforeElse(body, depth, lead === " ");
      }
      this.places.set(keyword, { depth, lead, furtherDepth: depth + 2, startsElse: lead === "\n" });
      if (isElseIf) this.places.set(next, { depth, lead: " ", furtherDepth: depth + 2 });
    });
  }

  private switch({ cases, span }: Ast.Switch, depth: number): void {
    const { original } = this;
    const brace = original.beside(cases[0]?.span.start ?? span.end - 1, -1);
    this.places.set(brace, { depth, lead: cases.length > 0 ? this.leadBy("blockBraceBelow", brace) : " " });
    const caseDepth = depth + Number(this.habits.has("indentedCase"));
    const column = original.columnOf(span.start);
    for (const { span: label, body } of cases) {
      const showsChoice = !original.gapBefore(label.start) && !original.isSwitchedOff(span.start);
      if (showsChoice) this.vote("indentedCase", label.start, original.columnOf(label.start) > column);
      this.places.set(label.start, { depth: caseDepth, lead: "\n", isListed: true });
      this.list(body.body, caseDepth + 1, !original.isOneLine(span.start, span.end), label.start);
    }
    this.close(span, depth, cases.length === 0);
  }
}
