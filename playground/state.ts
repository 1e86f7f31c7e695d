/** What a visitor has set up, and the link that holds it. */

export const SWITCHES = ["posix", "csv", "header", "csvOutput", "audit"] as const;
const SEPARATORS = [",", ";", "\t", "|"];

export interface Options extends Partial<Record<(typeof SWITCHES)[number], boolean>> {
  readonly separator?: string;
}

export interface State extends Options {
  readonly program: string;
  readonly input: string;
}

/** Browsers and chat programs cut longer links. */
export const LONGEST_LINKED_INPUT = 20_000;

/** It goes after the `#`, which a browser sends to no server. */
export function fragmentOf(state: State): string {
  const parts = new URLSearchParams({ program: state.program });
  if (state.input.length <= LONGEST_LINKED_INPUT) parts.set("input", state.input);
  for (const name of SWITCHES) if (state[name]) parts.set(name, "1");
  if (state.csv && state.separator) parts.set("separator", state.separator);
  return parts.toString();
}

export function stateOf(fragment: string): State | undefined {
  const parts = new URLSearchParams(fragment);
  const program = parts.get("program");
  if (program === null) return undefined;
  return {
    ...Object.fromEntries(SWITCHES.map((name) => [name, parts.has(name)])),
    program,
    input: parts.get("input") ?? "",
    separator: SEPARATORS.find((each) => each === parts.get("separator")),
  };
}
