// Expressions with few parentheses, so that precedence decides their shape. Not all of them parse.
import fc from "fast-check";
import { pick } from "./check.ts";

const operands = pick(
  "a",
  "b[1]",
  "b[1][2]",
  "@f(a)",
  "@/r/",
  "$1",
  "$i",
  "1",
  '"s"',
  "(/r/)",
  "f(a)",
  "length",
  "-a",
  "!a",
  "a++",
  "--a",
  "$$a",
  "$-1",
  "(a, b) in c",
  "getline",
  "getline a",
  "(a b)",
);
const operators = pick(
  "+",
  "-",
  "*",
  "/",
  "%",
  "^",
  "",
  "<",
  ">",
  "==",
  "~",
  "&&",
  "||",
  "=",
  "+=",
  "? a :",
  "in c",
  "in c &&",
  "in c[1]",
  "|& getline",
  "| getline",
  "| getline a",
  ",",
);
export const looseStatements = fc
  .tuple(
    pick("", "print", "if (a) if (b)", "for (;;)"),
    operands,
    fc.array(fc.tuple(operators, operands), { maxLength: 4 }),
    pick("", "; else a"),
  )
  .map((parts) => `{ ${parts.flat(2).join(" ")} }`);
