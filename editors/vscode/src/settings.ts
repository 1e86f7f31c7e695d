/** The settings, as the command line of the server. */
import { execFile } from "node:child_process";
import { workspace } from "vscode";

const USAGE_ERROR = 2;

export function serverArguments(): string[] {
  const settings = workspace.getConfiguration("pawk");
  const flags = ["posix", "header"].filter((name) => settings.get(name) === true).map((name) => `--${name}`);
  const valued = ["target", "severity", "enable", "disable"].flatMap((name) =>
    [settings.get<string | string[]>(name) ?? []].flat().map((value) => `--${name}=${value}`),
  );
  return ["--lsp", ...flags, ...valued];
}

/**
 * What the server says against these arguments, such as an unknown rule. It is asked with no input, since the client
 * would report a refusal as a series of crashes.
 */
export function faultIn(module: string, args: readonly string[]): Promise<string | undefined> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return new Promise((resolve) =>
    execFile(process.execPath, [module, ...args], { env }, (error, _stdout, stderr) =>
      resolve(error?.code === USAGE_ERROR ? stderr.split("\n")[0] : undefined),
    ).stdin?.end(),
  );
}
