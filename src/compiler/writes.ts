/** Translates expressions into steps that write their text straight into a buffer, with no string in between. */
import { NUMBER, STRING } from "../analysis/types.ts";
import { parseFormat, STAR, type Format } from "../runtime/format/parse.ts";
import { isTooWide } from "../runtime/builtins/printf.ts";
import type * as Ast from "../syntax/ast.ts";
import { code, literal, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";

const LONGEST_IN_WORDS = 12;

/** The format of a printf, if it is a constant that can be worked through now. */
export function constantFormat([first, ...args]: readonly Ast.Expression[]): Format | undefined {
  const format = first.kind === "string" ? parseFormat(first.value) : undefined;
  const isPlain = format?.conversions.every(
    (spec) => spec.width !== STAR && spec.precision !== STAR && !spec.grouped && !isTooWide(spec),
  );
  const isStandard = !format?.order && !format?.hasLateFlags;
  return isPlain && isStandard && format?.argumentCount === args.length ? format : undefined;
}

/** Whether it is a string made of pieces, which `write` does better than making the string first. */
export function isComposed(expressions: Expressions, node: Operand): boolean {
  if (node.kind !== "call") return node.kind === "concatenation";
  const name = expressions.module.program.builtinOf(node)?.name;
  return (
    name === "tolower" ||
    name === "toupper" ||
    (name === "sprintf" && expressions.isPure(node) && constantFormat(node.args) !== undefined)
  );
}

/** A short constant is written four bytes at a time. */
export function writeText(buffer: string, text: string, steps: string[]): void {
  if (text.length > LONGEST_IN_WORDS) return void steps.push(`${buffer}.text(${literal(text)})`);
  for (let at = 0; at < text.length; at += 4) {
    const bytes = text.slice(at, at + 4).split("");
    const word = bytes.reduceRight((higher, byte) => (higher << 8) | byte.charCodeAt(0), 0);
    steps.push(`${buffer}.word(${word}, ${bytes.length})`);
  }
}

/** `how` is "print" where a number takes OFMT and not CONVFMT. */
export function write(
  expressions: Expressions,
  buffer: string,
  node: Operand,
  steps: string[],
  how: "write" | "print" = "write",
): void {
  const range = expressions.range(node);
  if (range) steps.push(`${range.reads}.${how}(${buffer}, ${range.field})`);
  else if (node.kind === "string") writeText(buffer, node.value, steps);
  else if (node.kind === "concatenation") for (const part of node.parts) write(expressions, buffer, part, steps);
  else if (node.kind === "call" && isComposed(expressions, node)) {
    if (node.name === "sprintf")
      return writeFormatted(expressions, buffer, constantFormat(node.args) as Format, node.args.slice(1), steps);
    const mark = expressions.hold(code("number", `${buffer}.length`), steps).js;
    write(expressions, buffer, node.args[0], steps);
    steps.push(`characters.changeCaseIn(${buffer}, ${mark}, ${node.name === "toupper"})`);
  } else if (expressions.typeOf(node) === STRING) steps.push(`${buffer}.text(${expressions.text(node)})`);
  else if (expressions.typeOf(node) !== NUMBER) steps.push(`values.${how}(${buffer}, ${expressions.value(node)})`);
  else
    steps.push(
      `values.writeNumber(${buffer}, ${expressions.number(node)}, values.${how === "print" ? "ofmt" : "convfmt"})`,
    );
}

/** The fast path of `Printf.write`. */
export function writeFormatted(
  expressions: Expressions,
  buffer: string,
  format: Format,
  args: readonly Operand[],
  steps: string[],
): void {
  format.conversions.forEach((conversion, i) => {
    const { letter, width, precision } = conversion;
    const spec = (): string => expressions.module.constant("conversion", JSON.stringify(conversion));
    writeText(buffer, format.texts[i], steps);
    if (letter === "c") steps.push(`printf.character(${buffer}, ${spec()}, ${expressions.value(args[i])})`);
    else if (letter !== "s") {
      const method = "di".includes(letter) ? "signed" : "ouxX".includes(letter) ? "write" : "float";
      steps.push(`values.writer.${method}(${buffer}, ${spec()}, ${expressions.number(args[i])})`);
    } else if (width === 0 && precision < 0) write(expressions, buffer, args[i], steps);
    else {
      const mark = expressions.hold(code("number", `${buffer}.length`), steps).js;
      write(expressions, buffer, args[i], steps);
      steps.push(`printf.fit(${buffer}, ${spec()}, ${mark})`);
    }
  });
  writeText(buffer, format.texts[format.conversions.length], steps);
}
