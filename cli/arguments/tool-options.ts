const TOOL_OPTION =
  /--(?:lint(?![=-])|tidy|explain|coverage|profile|lsp|playground|audit|spec)|(?:^| )-[bckMnNOPrsSt]*p/;

export function asksForAuditLog(): boolean {
  return Boolean(process.env.PAWK_AUDIT);
}

/**
 * Whether a command line may need the bundle that has the tools. That one can do all that the plain one can, so a word
 * that only looks like an option costs a little time and nothing else. A `#!` line gives its options as one argument.
 */
export function mayNeedTools(args: readonly string[]): boolean {
  return asksForAuditLog() || args.some((arg) => arg[0] === "-" && TOOL_OPTION.test(arg));
}
