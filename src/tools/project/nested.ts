/** Finds the commands that a script holds in a string, for an alias, `eval`, `sh -c`, `ssh` or `watch` to run. */
import type { Command } from "unbash";
import { BOURNE_NAME, lastPart } from "./kinds.ts";
import { EATEN, HOLE, OUTER_DOLLAR, sliceOf, TracedBuilder, type Script, type Traced } from "./traced.ts";
import { Expanded } from "./words.ts";

/** These put a name wherever their placeholder stands in the string. */
const FILLS_IN = /^(?:find|parallel|xargs)$/;

/** The text of a word as the inner shell gets it. */
function asScript(word: Expanded): Traced {
  const origin = (offset: number): number => word.origins[offset] ?? word.spanOf().end;
  const builder = new TracedBuilder({ text: word.text, origin, isVerbatim: false });
  let copied = 0;
  for (const { span, written } of word.splices) {
    builder.copy(copied, span.start);
    const hole = (written[0] === EATEN ? EATEN : HOLE).repeat(2);
    builder.put(/^\$(?:\d|NF)$/.test(written) ? OUTER_DOLLAR + written.slice(1) : hole, span.start, span.end);
    copied = span.end;
  }
  builder.copy(copied, word.text.length);
  return builder.build(false);
}

/** The index of the word that is a whole command, or -1. */
function commandStringIn(texts: readonly string[]): number {
  const names = texts.map(lastPart);
  if (names.some((name) => FILLS_IN.test(name))) return -1;
  const option = texts.findIndex((text, i) => /^-[a-z]*c$/.test(text) && BOURNE_NAME.test(names[i - 1] ?? ""));
  if (option >= 0) return option + 1;
  // These join their operands with blanks, so the last is the command only if no other can be a part of it.
  const last = texts.length - 1;
  const isOnlyPhrase = texts.findIndex((text) => /\s/.test(text)) === last;
  return texts[last - 1] === "eval" || (/^(?:ssh|watch)$/.test(names[0]) && isOnlyPhrase) ? last : -1;
}

function stringsIn({ name, args }: Command, text: Traced): Traced[] {
  if (!name || !args.some((argument) => /awk\b.*\s/i.test(argument.text))) return [];
  const words = [name, ...args].flatMap((argument) => {
    const word = argument.type === "Word" ? argument : argument.value;
    return word.type === "Word" ? new Expanded(text).addWord(word) : [];
  });
  if (name.text === "alias")
    return words.slice(1).map((word) => sliceOf(asScript(word), /^[^\s=]*=/.exec(word.text)?.[0].length ?? 0));
  const word: Expanded | undefined = words[commandStringIn(words.map((each) => each.text))];
  return word ? [asScript(word)] : [];
}

/** What the outer shell puts in may hold any part of the syntax, so a string that does not parse is no fault. */
export function scriptsNestedIn(command: Command, text: Traced): Script[] {
  return stringsIn(command, text).map((each) => ({ ...each, isCertain: false }));
}
