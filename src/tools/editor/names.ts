/** What a name stands for across files: its definition, its mentions, and whether it can take another. */
import type { Span } from "../../syntax/ast.ts";
import { Source } from "../../syntax/source.ts";
import type { Document } from "./document.ts";
import { entryFor, glossaryWith } from "./glossary.ts";
import { Outline, type Mention } from "./outline.ts";

/** An awk file, with the files that it includes directly or not. */
export interface Member {
  readonly document: Document;
  readonly outline: Outline;
  readonly included: ReadonlySet<Member>;
}

export interface Occurrence {
  readonly member: Member;
  readonly mention: Mention;
}

const areJoined = (a: Member, b: Member): boolean => a.included.has(b) || b.included.has(a);

/** The libraries that `@load` brings into a file, or into one that `@include` joins to it. */
export function librariesOf(home: Member, members: readonly Member[]): string[] {
  const programs = members.filter((each) => each === home || each.included.has(home));
  return programs.flatMap((main) => [main, ...main.included]).flatMap(({ outline }) => outline.libraries);
}

/**
 * The files in which a global name means what it means in `home`: those that `@include` joins to one that has it. A
 * function that only one of the files defines is taken to be shared by `-f` too.
 */
function sharersOf({ name, isFunction }: Mention, home: Member, members: readonly Member[]): Member[] {
  const having = members.filter(({ outline }) => outline.mentions.some((each) => each.name === name && !each.owner));
  if (isFunction && having.filter(({ outline }) => outline.definitionOf(name)).length === 1)
    return having.filter(({ outline }) => outline.mentions.some((each) => each.name === name && each.isFunction));
  const sharers = new Set([home]);
  for (const sharer of sharers) {
    const programs = members.filter((each) => each === sharer || each.included.has(sharer));
    for (const other of having)
      if (programs.some((main) => main === other || main.included.has(other))) sharers.add(other);
  }
  return [...sharers];
}

export function occurrencesOf(of: Mention, home: Member, members: readonly Member[]): Occurrence[] {
  return (of.owner ? [home] : sharersOf(of, home, members)).flatMap((member) =>
    member.outline.mentions
      .filter(({ name, owner }) => name === of.name && owner === of.owner)
      .map((mention) => ({ member, mention })),
  );
}

/** A global has no declaration, so its first assignment stands for one. */
export function definitionAmong(occurrences: readonly Occurrence[]): Occurrence | undefined {
  const first = (role: Mention["role"]): Occurrence | undefined =>
    occurrences.find(({ mention }) => mention.role === role);
  const [{ mention }] = occurrences;
  return (
    first("declares") ?? (mention.isFunction || entryFor(mention) ? undefined : (first("assigns") ?? first("uses")))
  );
}

/** The part of a mention that a new name replaces, which leaves out its namespace. */
export function ownPartOf({ name, span }: Mention): Span {
  return { start: span.end - name.replace(/.*::/, "").length, end: span.end };
}

export function whyNotRenamable(occurrences: readonly Occurrence[]): string | undefined {
  const [{ mention }] = occurrences;
  if (occurrences.some((each) => each.mention.role === "declares")) return undefined;
  if (entryFor(mention)) return `${mention.name} is built in`;
  return mention.isFunction ? `the definition of ${mention.name}() is not in sight` : undefined;
}

/** For each mention, the index of the first that stands for the same thing. */
function groupingOf(outlines: readonly Outline[]): string {
  const firsts = new Map<string, number>();
  const groups = outlines.flatMap(({ mentions, items }, file) =>
    mentions.map(({ name, owner }) => {
      const key = owner ? `${file} ${items.indexOf(owner)} ${name}` : name;
      if (!firsts.has(key)) firsts.set(key, firsts.size);
      return firsts.get(key);
    }),
  );
  return groups.join();
}

/** The renaming is tried out, and must leave the same mentions standing for the same things. */
export function whyNotNamed(
  name: string,
  occurrences: readonly Occurrence[],
  members: readonly Member[],
): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return `"${name}" is not a name`;
  const { mention: old } = occurrences[0];
  if (name === old.name) return undefined;
  const changed = [...new Set(occurrences.map(({ member }) => member))];
  const libraries = changed.flatMap((member) => librariesOf(member, members));
  if (glossaryWith(libraries).some((entry) => entry.name === name)) return `${name} is built in`;
  const affected = members.filter((member) => changed.some((each) => each === member || areJoined(each, member)));
  const renamed = affected.map((member) => {
    let { text } = member.document.source;
    for (const { mention } of occurrences.filter((each) => each.member === member).reverse())
      text = text.slice(0, ownPartOf(mention).start) + name + text.slice(mention.span.end);
    return new Outline(new Source([{ name: "", text }]));
  });
  // POSIX forbids a parameter the name of any function.
  const clashes = affected.some(({ outline }) =>
    outline.mentions.some((each) => each.name === name && each.isFunction !== old.isFunction),
  );
  const isSame = groupingOf(renamed) === groupingOf(affected.map(({ outline }) => outline));
  return isSame && !clashes ? undefined : `${name} has a meaning here already`;
}
