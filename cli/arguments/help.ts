/** The texts of `--help` and `--version`. */
import { cac } from "cac";
import { FOREIGN_HELP } from "../../src/options/foreign.ts";
import { OPTIONS } from "../../src/options/own.ts";
import { GAWK_VERSION, PAWK_VERSION } from "../../src/versions.ts";
import { isNamedGawk } from "../process/command-name.ts";

/** What cac prints is caught, so that it can be written like any other output. */
export function about(topic: "help" | "version"): string {
  // Scripts look for these words before they trust a command of that name.
  if (topic === "version")
    return `${isNamedGawk() ? `GNU Awk ${GAWK_VERSION}, emulated by ` : ""}pawk ${PAWK_VERSION}\n`;
  const cli = cac("pawk").usage("[option]... {'program' | -f progfile...} [file | name=value]...");
  for (const [usage, description] of OPTIONS) cli.option(usage, description);
  cli.globalCommand.versionNumber = PAWK_VERSION;
  let text = "";
  cli.globalCommand.helpCallback = (sections) => {
    const bodies = sections.filter(({ title }) => title !== undefined).map(({ body }) => body.replace(/ +$/gm, ""));
    const lines = bodies.join("\n").replace("  $ ", "usage: ").split("\n");
    // So that the help fits one screen, an option with no description is named in that of another, or else at the end.
    const isBare = (line: string): boolean => /^ +--\S+(?: <\w+>)?$/.test(line);
    const described = lines.filter((line) => !isBare(line)).join("\n");
    const rest = lines
      .filter(isBare)
      .map((line) => line.trim().split(" ")[0])
      .filter((flag) => !described.includes(flag));
    text = `${described}\n  ${rest.join(", ")}\n${FOREIGN_HELP}`;
    return [];
  };
  const { info } = console;
  console.info = () => {};
  cli.outputHelp();
  console.info = info;
  return text;
}
