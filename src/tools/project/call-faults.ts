/** Finds the faults that lie in the words of a call, for the rules of lint/rules/calls.ts. Spans are those of the file. */
import { tokenize } from "../../../grammar/lexer.ts";
import type { Span } from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import { allRules } from "../lint/catalogue.ts";
import type { Facts } from "../lint/facts.ts";
import type { Details, Problem, Rule } from "../lint/rule.ts";
import type { AwkCall } from "./calls.ts";
import type { Expanded } from "./words.ts";

export function problem(id: string, span: Span, message: string, details?: Details): Problem {
  return { rule: allRules().get(id) as Rule, span, message, ...details };
}

/** The program ends in a comment, where a quote has closed that was not meant to. */
export function cutByApostrophe({ pieces, operands, isProgramShared }: AwkCall, file: Source): Problem | undefined {
  const word = pieces.at(0)?.word;
  if (!word || isProgramShared || !/\n.*#.*$/.test(word.text)) return undefined;
  const comment = tokenize(word.text).comments.at(-1);
  if (!comment || comment.startOffset + comment.image.length < word.text.length) return undefined;
  const { start, end } = word.spanOf(comment.startOffset);
  const offset = file.text.slice(start, end + 1).indexOf("'");
  const goesOn = word.endsUnquoted || operands.some(({ text }) => text.includes("\n"));
  if (offset < 0 || !goesOn) return undefined;
  const span = { start: start + offset, end: start + offset + 1 };
  return problem("apostrophe-in-comment", span, "the shell ends the program at this apostrophe");
}

function eatenByMake({ pieces }: AwkCall, file: Source): Problem[] {
  return pieces
    .flatMap(({ word }) => word.eaten)
    .map((span) => {
      const written = file.slice(span);
      const replaced = written === "$NF" ? "$N" : written;
      return problem("dollar-expanded-by-make", span, `make replaces ${replaced} with nothing before awk sees it`, {
        fix: `Write $${written}.`,
      });
    });
}

/** Equal for words that come to the same. Absent if a command or a hole has a part in it. */
function spellingOf({ text, splices }: Expanded): string | undefined {
  const names = splices.map(({ written }) => /^\$\{?(\w+(?:\[\$?\w+\])?)\}?$/.exec(written)?.[1]);
  return names.every((name) => name !== undefined && name !== "RANDOM") ? [text, ...names].join("\0") : undefined;
}

function inputTruncated({ operands, inputs, outputs }: AwkCall): Problem[] {
  const read = [...operands, ...inputs].flatMap((word) => spellingOf(word) ?? []);
  return outputs
    .filter((word) => !/^(?:\/dev\/|\/proc\/|\/sys\/|-?$)/.test(word.text) && read.includes(spellingOf(word) ?? ""))
    .map((word) => problem("input-truncated", word.spanOf(), "the shell empties this file before awk reads it"));
}

function optionAfterProgram({ operands, files }: AwkCall, facts: Facts | undefined): Problem[] {
  // A program that looks at its operands may take options of its own.
  if (!facts?.around.isWhole || files.length > 0 || facts.mentions("ARGV") || facts.mentions("ARGC")) return [];
  return operands
    .filter(({ text }) => /^-(?:F|f$|v(?:$|\w+=))/.test(text))
    .map((word) =>
      problem(
        "option-after-program",
        word.spanOf(),
        `after the program, ${word.text.slice(0, 2)} is the name of a file`,
      ),
    );
}

function emptyOption({ emptyOptions }: AwkCall): Problem[] {
  return emptyOptions.map((word) =>
    problem("empty-option", word.spanOf(), `when "${word.splices[0].written}" is empty, awk takes it for the program`),
  );
}

/** Of the whole separator, where it serves no purpose. In a group, it makes a part optional. */
function emptyAlternative({ assignments }: AwkCall): Problem[] {
  return assignments.flatMap(({ word, name, value = "", offset }) => {
    // A bar that was escaped shows up as a lost escape.
    const isRegex = name === "FS" && value.length > 1 && !word.text.includes("\\|", offset);
    const outermost = value.replace(/\\[^]|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\([^]*\)/g, "x");
    const isMalformed = /[([]/.test(outermost);
    if (!isRegex || isMalformed || !outermost.split("|").includes("")) return [];
    return problem(
      "empty-separator-branch",
      word.spanOf(),
      "a | in this separator has nothing on one side, and is no plain character",
    );
  });
}

/** `awk 'BEGIN { print x }' x=1`. An operand is assigned when the input reaches it, and -v before BEGIN. */
function assignedTooLate({ assignments }: AwkCall, facts: Facts | undefined): Problem[] {
  if (!facts?.around.isWhole || facts.all("getline").length > 0) return [];
  return assignments.flatMap(({ word, name, isOperand }) => {
    const binding = facts.program.globals.get(name);
    if (
      !binding ||
      binding.special ||
      !isOperand ||
      assignments.some((other) => other.name === name && !other.isOperand)
    )
      return [];
    const { reads, writes } = facts.usageOf(binding);
    const isReadEarly = writes.length === 0 && reads.some((read) => facts.itemOf(read).kind === "begin");
    return isReadEarly
      ? problem("assigned-after-begin", word.spanOf(), `BEGIN reads ${name} before this assigns it`)
      : [];
  });
}

/** `facts` are absent if the program does not parse. */
export function faultsOfCall(call: AwkCall, file: Source, facts: Facts | undefined): Problem[] {
  return [
    ...eatenByMake(call, file),
    ...inputTruncated(call),
    ...optionAfterProgram(call, facts),
    ...emptyOption(call),
    ...emptyAlternative(call),
    ...assignedTooLate(call, facts),
  ];
}
