/** Habits from Perl, sed and the shell, which mean something else in the regular expressions of awk. */
import type * as Ast from "../../../syntax/ast.ts";
import { ESCAPE } from "../../../syntax/escapes.ts";
import { isWholeRecord } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { hasSeveralCharacters, isInList, onNotes, patternsOf } from "../patterns.ts";
import type { Report, Rule } from "../rule.ts";
import { holdsOfAll } from "../targets/targets.ts";

const PERL_CLASSES: Readonly<Record<string, string>> = { d: "0-9", s: "[:space:]", w: "[:alnum:]_" };

function perlEscape(facts: Facts, report: Report): void {
  for (const { text, notes, spanOf, isLiteral } of patternsOf(facts)) {
    const found = notes.flatMap(({ kind, start, end }) => {
      const written = kind === "list" || kind === "unknownEscape" ? text.slice(start, end) : "";
      const letter = written.match(/\\[^]/g)?.find((escape) => /[dDsSwW]/.test(escape))?.[1];
      const fixed =
        kind === "list"
          ? written.replace(/\\([^])/g, (escape, name: string) => PERL_CLASSES[name] ?? escape)
          : `[${letter === "D" ? "^" : ""}0-9]`;
      return letter === undefined ? [] : { span: spanOf(start, end), text: fixed, letter, kind };
    });
    if (found.length === 0) continue;
    const [{ span, letter, kind }] = found;
    const message = `${kind === "list" ? "in a list, " : ""}\\${letter} is the letter ${letter}, and not a class`;
    report(span, message, { correction: isLiteral ? { safe: false, edits: found } : undefined });
  }
}

/** Overstruck text has a backspace between two equal letters, or beside an underscore or a dot. */
function backspaceAsBoundary(facts: Facts, report: Report): void {
  for (const pattern of patternsOf(facts)) {
    const { text, spanOf, isLiteral } = pattern;
    const found = [...text.matchAll(/\\[^]|\x08/g)].filter(({ 0: escape, index }) => {
      const [before = "", after = ""] = [text[index - 1], text[index + escape.length]];
      const touchesWord = /[A-Za-z\d)+]/.test(before) !== /[A-Za-z\d(]/.test(after);
      return /^(?:\\b|\x08)$/.test(escape) && touchesWord && !/[._]/.test(before + after) && !isInList(pattern, index);
    });
    if (found.length === 0) continue;
    const edits = found.map(({ index }) => ({ span: spanOf(index, index + 2), text: "\\y" }));
    report(edits[0].span, "\\b is a backspace, and not the edge of a word", {
      correction: isLiteral ? { safe: false, edits } : undefined,
    });
  }
}

function isReadAsRegex(facts: Facts, node: Ast.Expression): boolean {
  const parent = facts.parentOf(node);
  if (parent.kind === "concatenation") return facts.regexRole(parent) === "regex";
  const isLong = node.kind === "string" && hasSeveralCharacters(node);
  if (parent.kind !== "assignment" || parent.target.kind !== "variable")
    return facts.regexRole(node) === "regex" || (isLong && facts.regexRole(node) === "separator");
  if (/^[FR]S$/.test(parent.target.name)) return isLong;
  return facts.usageOf(facts.program.bindingOf(parent.target)).reads.some((read) => facts.regexRole(read) === "regex");
}

/** The escapes that a regular expression needs, in the text of a string or an assignment that takes them away. */
export function escapesOfOperators(text: string): RegExpExecArray[] {
  // In a list, an operator needs no backslash.
  const isListed = (at: number): boolean => /(?<!\\)\[(?:\\\]|[^\]])*$/.test(text.slice(0, at));
  return [...text.matchAll(ESCAPE)].filter(
    ({ 1: body, index }) => /^[.*+?([|^$dsw<>y]$/.test(body) && !isListed(index),
  );
}

export function lostEscapesIn(facts: Facts, node: Ast.StringConstant): RegExpExecArray[] {
  const [text, parent] = [facts.textOf(node), facts.parentOf(node)];
  if (!text.includes("\\")) return [];
  const isReplacement = parent.kind === "call" && /^(?:g|gen)?sub$/.test(parent.name) && parent.args[1] === node;
  if (isReplacement) return [...text.matchAll(ESCAPE)].filter(({ 1: body }) => body === "&");
  return isReadAsRegex(facts, node) ? escapesOfOperators(text) : [];
}

function lostEscape(facts: Facts, report: Report): void {
  for (const node of holdsOfAll("keptBackslash", facts.around.targets) ? [] : facts.all("string")) {
    const lost = lostEscapesIn(facts, node);
    if (lost.length === 0) continue;
    const edits = lost.map(({ index }) => ({
      span: { start: node.span.start + index, end: node.span.start + index + 1 },
      text: "\\\\",
    }));
    const { start } = edits[0].span;
    report(
      { start, end: start + 2 },
      `the string drops this backslash, so the ${lost[0][1] === "&" ? "replacement" : "regular expression"} gets a bare ${lost[0][1]}`,
      { correction: { safe: false, edits } },
    );
  }
}

/** `\{3\}` after anything, and `\+` after a range where no sum or exponent can be meant. */
const BASIC_REPETITION = /(?<=[^\\(|^])\\\{\d+(?:,\d*)?\\\}|(?<=(?:-\w|:\])\])\\\+(?=$|\$|\\[.)]| )/g;

function basicRepetition(facts: Facts, report: Report): void {
  for (const { text, spanOf, isLiteral } of patternsOf(facts)) {
    const found = [...text.matchAll(BASIC_REPETITION)];
    const edits = found.map(({ 0: written, index }) => ({
      span: spanOf(index, index + written.length),
      text: written.replaceAll("\\", ""),
    }));
    if (found.length > 0)
      report(edits[0].span, `${found[0][0]} is plain text here, and repeats nothing`, {
        correction: isLiteral ? { safe: false, edits } : undefined,
      });
  }
}

function backreferenceInSub(facts: Facts, report: Report): void {
  for (const {
    name,
    args: [pattern, replacement],
  } of facts.callsOf("sub", "gsub")) {
    const text = pattern?.kind === "regex" ? pattern.pattern : (facts.stringsOf(pattern)[0]?.value ?? "");
    if (!text.includes("(")) continue;
    for (const { value, span } of facts.stringsOf(replacement))
      if (/(?<!\\)\\[1-9]|[\x01-\x04]/.test(value)) report(span, `${name}() cannot insert the text of a group`);
  }
}

function countUsedAsText(facts: Facts, report: Report): void {
  for (const call of facts.callsOf("sub", "gsub")) {
    const [parent, changed] = [facts.parentOf(call), facts.program.targetOf(call)];
    if (parent.kind !== "assignment" || parent.operator || !changed) continue;
    const isSame = isWholeRecord(changed)
      ? isWholeRecord(parent.target)
      : facts.textOf(parent.target) === facts.textOf(changed);
    // A copy that was made only to be counted in may as well take the count.
    if (isSame && (changed.kind === "field" || facts.constantOf(call.args[1])?.value !== "&"))
      report(parent.span, `${call.name}() gives a count, which here overwrites the text that it has changed`);
  }
}

function nameInRegex(facts: Facts, report: Report): void {
  const { program, around } = facts;
  for (const node of facts.all("regex")) {
    const name = /^\^?([A-Za-z_]\w*)\$?$/.exec(node.pattern)?.[1] ?? "";
    const binding = program.globals.get(name);
    const isGiven =
      around.settings.some((setting) => setting.name === name) || around.options.shell?.passed.includes(name);
    if (isGiven && !binding?.uses.length && !binding?.special && around.isWhole)
      report(node.span, `this matches the text "${name}", and not the value of the variable ${name}`, {
        fix: `Write $0 ~ ${name}, or index($0, ${name}) for plain text.`,
      });
  }
}

export function idiomRules(): Rule[] {
  return [
    {
      id: "perl-escape",
      category: "likely bug",
      reason: "A regex has no \\d, and inside a list no \\s or \\w. Each is read as its letter.",
      clause: "Regular Expressions",
      fix: "Write [0-9], [[:space:]] or [[:alnum:]_].",
      bad: "/^\\d+$/",
      good: "/^[0-9]+$/",
      check: perlEscape,
    },
    {
      id: "backspace-as-boundary",
      category: "likely bug",
      reason: "In awk, \\b is a backspace. The pattern does not match ordinary text.",
      clause: "Regular Expressions",
      fix: "Write \\y in gawk and pawk, or (^|[^[:alnum:]_]) and ([^[:alnum:]_]|$) for any awk.",
      bad: "/\\berror\\b/",
      good: '{ gsub(/.\\b/, ""); print }',
      check: backspaceAsBoundary,
    },
    {
      id: "lost-escape",
      category: "likely bug",
      reason:
        "A string loses a level of backslashes before it is read as a regular expression. mawk keeps an unknown escape, but other awks do not.",
      clause: "Regular Expressions",
      fix: "Double the backslash, or write the pattern between slashes.",
      bad: '$1 ~ "^1\\.2$"',
      good: '$1 ~ "^1\\\\.2$"',
      check: lostEscape,
    },
    {
      id: "glob-as-regex",
      category: "likely bug",
      reason: "A pattern for file names stands where a regular expression must. Its * matches only a star.",
      clause: "XBD 9.4.3 ERE Special Characters",
      fix: "Leave the * out, escape the dot and anchor the end, as in /\\.txt$/.",
      outranks: ["extension-regex"],
      bad: "/*.txt/",
      good: "/\\.txt$/",
      check: onNotes(
        ({ kind, start }, _, { text }) =>
          kind === "leadingRepetition" &&
          /^\*\\?\.\w/.test(text.slice(start)) &&
          "this * is a plain star, and not any text",
      ),
    },
    {
      id: "perl-group",
      category: "likely bug",
      reason: "A regular expression of awk has no (?:...), no flags such as (?i) and no look-around.",
      clause: "XBD 9.4.3 ERE Special Characters",
      fix: "Write a plain group. To ignore case, match tolower() of the text.",
      outranks: ["extension-regex"],
      bad: "/^(?:get|put) /",
      good: "/^(get|put) /",
      check: onNotes(
        ({ kind, start }, _, { text }) =>
          kind === "leadingRepetition" &&
          /^\(\?(?:[:=!]|<[=!]|[imsx]+\))/.test(text.slice(start - 1)) &&
          "this ? starts no special group",
      ),
    },
    {
      id: "basic-repetition",
      category: "likely bug",
      reason: "In sed and grep, \\{3\\} and \\+ repeat. In awk the backslash makes them plain text.",
      clause: "XBD 9.4.6 EREs Matching Multiple Characters",
      fix: "Remove the backslashes.",
      bad: "/^[0-9]\\+$/",
      good: "/^[0-9]+$/",
      check: basicRepetition,
    },
    {
      id: "backreference-in-sub",
      category: "likely bug",
      reason: "sub() and gsub() know only &, the whole match. A \\1 is inserted as it stands.",
      clause: "String Functions",
      fix: "Use match() and substr(), or gensub() in gawk and pawk.",
      bad: '{ sub(/id=([0-9]+)/, "<\\\\1>"); print }',
      good: '{ sub(/[0-9]+/, "<&>"); print }',
      check: backreferenceInSub,
    },
    {
      id: "count-used-as-text",
      category: "likely bug",
      reason: "sub() and gsub() change their target, and return how many matches they replaced.",
      clause: "String Functions",
      fix: "Remove the assignment.",
      bad: '{ $0 = gsub(/a/, "b"); print }',
      good: '{ n = gsub(/a/, "b"); print n }',
      check: countUsedAsText,
    },
    {
      id: "name-in-regex",
      category: "likely bug",
      reason: "The command line sets a variable that the program names only between slashes, where it is plain text.",
      clause: "Regular Expressions",
      fix: "Match with ~ and the variable.",
      inShell: true,
      bad: "awk -v pat=\"$1\" '/pat/' file",
      good: "awk -v pat=\"$1\" '$0 ~ pat' file",
      check: nameInRegex,
    },
  ];
}
