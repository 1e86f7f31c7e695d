/** The file that a thread starts from. It lies beside each bundle. */
export function launcherPath(): string {
  return `${__dirname}/pawk.cjs`;
}
