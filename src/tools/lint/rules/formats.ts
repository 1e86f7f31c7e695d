/** The formats of printf, sprintf(), OFMT and CONVFMT. */
import type { Binding } from "../../../analysis/program.ts";
import { parseFormat, SPECIFICATION } from "../../../runtime/format/parse.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { count } from "../../../syntax/diagnostics.ts";
import { unescape } from "../../../syntax/escapes.ts";
import type { Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { canDoublePercent } from "../safety.ts";

/** The arguments of each printf and sprintf(), the format first. */
export function formatCalls(facts: Facts): (readonly Ast.Expression[])[] {
  return [...facts.all("printf"), ...facts.callsOf("sprintf")]
    .map(({ args }) => args)
    .filter((args) => args.length > 0);
}

/** How many values each form of a format takes. */
function needsOf(facts: Facts, format: Ast.Expression): number[] {
  return facts.stringsOf(format).map(({ value }) => parseFormat(value).argumentCount);
}

function missingArgument(facts: Facts, report: Report): void {
  for (const args of formatCalls(facts)) {
    const needs = Math.max(0, ...needsOf(facts, args[0]));
    if (needs >= args.length)
      report(args[0].span, `the format takes ${count(needs, "value")} but gets ${args.length - 1}`);
  }
}

function extraArgument(facts: Facts, report: Report): void {
  for (const args of formatCalls(facts)) {
    const [needs] = args[0].kind === "conditional" ? [] : needsOf(facts, args[0]);
    if (needs === undefined || needs >= args.length - 1) continue;
    const [format, ...values] = args.map((each) => facts.textOf(each));
    const isPlainText = needs === 0 && values.length === 1 && /[^:= ] ?"$/.test(format);
    const areRepeats = values.slice(needs).every((value) => values.indexOf(value) < needs);
    // Nothing is lost if the text announces no value, or has each of them already.
    const isLeftOver = isPlainText || areRepeats;
    report(args[needs + 1].span, `the format takes ${count(needs, "value")} but gets ${args.length - 1}`, {
      severity: isLeftOver ? "note" : undefined,
    });
  }
}

/** Returns a test of whether the text of an expression can come from input. */
function inputTracer(facts: Facts): (node: Ast.Expression) => boolean {
  const writesInput = (write: Ast.Node): boolean => {
    if (write.kind === "assignment") return isInput(write);
    return write.kind === "getline" || (write.kind === "call" && write.name === "split" && isInput(write.args[0]));
  };
  const holdsInput = memoized((binding: Binding): boolean => {
    if (binding.special) return ["FILENAME", "ARGV", "ENVIRON"].includes(binding.name);
    return facts.usageOf(binding).writes.some(writesInput) || facts.argumentsFor(binding).some(isInput);
  }, false);
  const isInput = (node: Ast.Expression): boolean => {
    switch (node.kind) {
      case "variable":
        return holdsInput(facts.program.bindingOf(node));
      case "element":
        return holdsInput(facts.program.bindingOf(node.array));
      case "assignment":
        return !node.operator && isInput(node.value);
      case "concatenation":
        return node.parts.some(isInput);
      case "conditional":
        return isInput(node.whenTrue) || isInput(node.whenFalse);
      case "call":
        return /^(?:substr|tolower|toupper)$/.test(node.name) && node.args.slice(0, 1).some(isInput);
      default:
        return node.kind === "field";
    }
  };
  return isInput;
}

function dataAsFormat(facts: Facts, report: Report): void {
  // A program that doubles percent signs knows what it is doing.
  if (facts.callsOf("gsub").some(({ args }) => facts.constantOf(args[1])?.value === "%%")) return;
  const isInput = inputTracer(facts);
  for (const args of formatCalls(facts)) {
    const [format] = args;
    // Values that the constant parts leave unused show that the data is meant to be a format, or a width in one.
    const parts = format.kind === "concatenation" ? format.parts : [];
    const converted = parts.reduce((sum, part) => sum + (needsOf(facts, part)[0] ?? 0), 0);
    if (converted < args.length - 1 || !isInput(format)) continue;
    const isOnlyData = args.length === 1 && !facts.textOf(format).includes("%");
    // In `printf($1)` the parentheses are those of the list.
    const start = format.span.start + Number(format.parenthesized === true && facts.parentOf(format).kind === "printf");
    report(format.span, "input is used as a format, so a % in it is taken for a conversion", {
      correction: isOnlyData ? replacing({ start, end: start }, '"%s", ', false) : undefined,
    });
  }
}

function lonePercent(facts: Facts, report: Report): void {
  const percent = new RegExp(`${SPECIFICATION.source}|%`, "g");
  const doubled = (text: string): string => text.replace(percent, (found) => (found === "%" ? "%%" : found));
  for (const args of formatCalls(facts)) {
    const [format] = args;
    for (const { value, span } of facts.stringsOf(format)) {
      if (doubled(value) === value) continue;
      // A variable's text may have other uses, and an escape may be part of a conversion.
      const written = doubled(facts.textOf({ span }));
      const isPlain =
        format.kind === "string" && !format.parenthesized && unescape(written.slice(1, -1)) === doubled(value);
      report(span, "a % in this format starts no conversion", {
        claim: "unknownConversion",
        correction: isPlain ? replacing(span, written, canDoublePercent(facts, format, args)) : undefined,
      });
    }
  }
}

function nonFloatFormat(facts: Facts, report: Report): void {
  for (const name of ["OFMT", "CONVFMT"]) {
    for (const { value, span } of facts.settingsOf(name)) {
      const { conversions, argumentCount } = parseFormat(value);
      if (argumentCount !== 1 || !/[aefg]/i.test(conversions[0].letter))
        report(span, `${name} is not one floating-point conversion`, {
          claim: /%[di]/.test(value) ? "nonFloatFormat" : undefined,
        });
    }
  }
}

export function formatRules(): Rule[] {
  return [
    {
      id: "format-missing-argument",
      category: "error",
      reason: "A format has more conversions than there are values for it. Most awks stop there, and so does pawk.",
      clause: "Output Statements",
      fix: "Add the missing values, or write %% for a percent sign.",
      bad: '{ printf "%s %d\\n", $1 }',
      good: '{ printf "%s %d\\n", $1, $2 }',
      check: missingArgument,
    },
    {
      id: "format-extra-argument",
      category: "likely bug",
      reason: "A format has no conversion for some of the values. Unlike the shell's printf, awk's drops them.",
      clause: "Output Statements",
      fix: "Add a conversion for each value, or remove the extra values.",
      bad: '{ printf "%s\\n", $1, $2 }',
      good: '{ printf "%s %s\\n", $1, $2 }',
      check: extraArgument,
    },
    {
      id: "lone-percent",
      category: "likely bug",
      reason:
        "A percent sign in a format starts no conversion. pawk prints it and mawk stops. Other awks may take it for a " +
        "conversion with the text that follows, as gawk does with %8-s.",
      clause: "Output Statements",
      fix: "Write %% for a percent sign. In a conversion, put the flags before the width.",
      bad: '{ printf "%d (%.1f%)\\n", $1, $2 }',
      good: '{ printf "%d (%.1f%%)\\n", $1, $2 }',
      check: lonePercent,
    },
    {
      id: "data-as-format",
      category: "likely bug",
      severity: "note",
      reason: "Input is used as a format. The program works until the data holds a percent sign.",
      clause: "Output Statements",
      fix: 'Pass the data as a value: printf "%s", data',
      bad: '{ printf $0 "\\n" }',
      good: '{ printf "%s\\n", $0 }',
      check: dataAsFormat,
    },
    {
      id: "non-float-ofmt",
      category: "unspecified",
      reason: "OFMT and CONVFMT are specified only as formats for one floating-point number.",
      clause: "Variables and Special Variables",
      fix: 'Use %f, %e or %g. "%.0f" gives whole numbers.',
      bad: 'BEGIN { OFMT = "%d"; print 2.5 }',
      good: 'BEGIN { OFMT = "%.0f"; print 2.5 }',
      check: nonFloatFormat,
    },
  ];
}
