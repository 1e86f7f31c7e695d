/** Finds the faults that lie in the words of a call, for the rules of lint/rules/calls.ts. Spans are those of the file. */
import { tokenize } from "../../../grammar/lexer.ts";
import type { Span } from "../../syntax/ast.ts";
import { ESCAPE, unescape } from "../../syntax/escapes.ts";
import type { Source } from "../../syntax/source.ts";
import { allRules } from "../lint/catalogue.ts";
import type { Facts } from "../lint/facts.ts";
import type { Details, Problem, Rule } from "../lint/rule.ts";
import { isReservedInGawk, isUsedAsRegex } from "../lint/rules/calls.ts";
import type { AwkCall } from "./calls.ts";
import type { Expanded } from "./words.ts";

function problem(id: string, span: Span, message: string, details?: Details): Problem {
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
  if (!facts?.around.isWhole || files.length > 0 || ["ARGV", "ARGC"].some((name) => mentions(facts, name))) return [];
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

const mentions = (facts: Facts, name: string): boolean => facts.all("variable").some((node) => node.name === name);

/** A plain `awk` may be any, so what only one awk refuses is then a matter of portability. */
function refusedAssignments({ assignments, awk }: AwkCall): Problem[] {
  const details = { portability: awk === undefined };
  return assignments.flatMap(({ word, name, offset }) => {
    const isOptionF = word.text[offset - 1] !== "=";
    if (isOptionF) return [];
    const span = word.spanOf(Math.max(0, offset - name.length - 1), offset - 1);
    if ((awk ?? "gawk") === "gawk" && isReservedInGawk(name))
      return problem("gawk-keyword", span, `${name} is a reserved word in gawk, which refuses to assign it`, details);
    if ((awk ?? "macos") === "macos" && /(?<!\\)\n/.test(word.text.slice(offset)))
      return problem(
        "newline-in-assignment",
        span,
        `One True Awk refuses the newline in the value of ${name}`,
        details,
      );
    return [];
  });
}

function lostEscapes({ assignments, awk }: AwkCall, facts: Facts | undefined): Problem[] {
  // mawk keeps the backslash of an escape that it does not know.
  if (awk === "mawk") return [];
  return assignments.flatMap(({ word, name, offset }) => {
    const value = word.text.slice(offset);
    // A separator of one character is no regular expression.
    const isRegex = /^[FR]S$/.test(name) ? unescape(value).length > 1 : facts && isUsedAsRegex(facts, name);
    if (!isRegex || value.startsWith("@/")) return [];
    // In a list, an operator needs no backslash.
    const isListed = (at: number): boolean => /(?<!\\)\[[^\]]*$/.test(value.slice(0, at));
    const lost = [...value.matchAll(ESCAPE)].find(
      ({ 1: body, index }) => /^[.*+?([|^$dsw<>y]$/.test(body) && !isListed(index),
    );
    if (!lost) return [];
    const message = `the assignment drops this backslash, so the regular expression gets a bare ${lost[1]}`;
    const fix = "Double the backslash that awk gets, or put the character in a list, as in [.].";
    return problem("lost-escape", word.spanOf(offset + lost.index, offset + lost.index + 2), message, { fix });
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
    ...refusedAssignments(call),
    ...lostEscapes(call, facts),
  ];
}
