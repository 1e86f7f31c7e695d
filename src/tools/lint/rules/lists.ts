/** Bracket expressions with other members than they seem to have. */
import type { Span } from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import { listsOf, patternsOf } from "../patterns.ts";
import type { Report, Rule } from "../rule.ts";

/** A class, or a character with the other end of its range if it starts one. */
const MEMBERS = /\[([:.=]).+?\1\]|(\\[0-7]{1,3}|\\x[\da-f]{1,2}|\\?[^])(?:-(\\[0-7]{1,3}|\\x[\da-f]{1,2}|\\?[^]))?/gi;

interface Member {
  readonly written: string;
  readonly isClassOrRange: boolean;
  /** What follows it in its list. */
  readonly rest: string;
  /** Of the whole list. */
  readonly span: Span;
}

function membersOfLists(facts: Facts): Member[] {
  return patternsOf(facts).flatMap((pattern) =>
    listsOf(pattern).flatMap(({ written: list, start }) => {
      const inside = list.slice(list[1] === "^" ? 2 : 1, -1);
      const span = pattern.spanOf(start, start + list.length);
      return Array.from(inside.matchAll(MEMBERS), ({ 0: written, 1: bracket, 3: rangeEnd, index }) => ({
        written,
        isClassOrRange: bracket === ":" || rangeEnd !== undefined,
        rest: inside.slice(index + written.length),
        span,
      }));
    }),
  );
}

function hyphenInList(facts: Facts, report: Report): void {
  for (const { written, isClassOrRange, rest, span } of membersOfLists(facts))
    if (isClassOrRange && /^-./.test(rest)) report(span, `the - after ${written} would start a range, and cannot`);
}

/** Ranges of punctuation that are written on purpose, such as `[ -~]` and `[!-/]`, have other ends. */
const OVER_LETTERS_OR_DIGITS = /^(?:[ +,./:]-_|[ *+,./]-[:=])$/;

function accidentalRange(facts: Facts, report: Report): void {
  for (const { written, span } of membersOfLists(facts)) {
    if (written === "A-z")
      report(span, "the range A-z also holds [ \\ ] ^ _ and `", { severity: "note", fix: "Write A-Za-z." });
    else if (OVER_LETTERS_OR_DIGITS.test(written))
      report(
        span,
        `${written} is a range, which holds the ${written.endsWith("_") ? "capital letters" : "digits"} and more`,
      );
  }
}

export function listRules(): Rule[] {
  return [
    {
      id: "hyphen-in-list",
      category: "likely bug",
      reason:
        "In a list, a - that follows a range or a class and is not last is undefined. gawk and BusyBox refuse it.",
      clause: "XBD 9.3.5 RE Bracket Expression",
      fix: "Put the - last in the list.",
      bad: "/^[a-z0-9-_]+$/",
      good: "/^[a-z0-9_-]+$/",
      check: hyphenInList,
    },
    {
      id: "accidental-range",
      category: "likely bug",
      reason: "A - between two marks in a list makes a range, which holds all the characters between them.",
      clause: "XBD 9.3.5 RE Bracket Expression",
      fix: "Put the - last in the list.",
      bad: "/^[a-z.-_]+$/",
      good: "/^[a-z._-]+$/",
      check: accidentalRange,
    },
  ];
}
