// The licences of the packages that a build bundles.
import { readdirSync, readFileSync } from "node:fs";

const CHANGES = `This build contains the packages below. It changes Chevrotain: its lexer fills its table of first characters for 256
code units and not for 65,536, its parser inherits its mixins, and a few small functions take the place of lodash-es,
which is not included. Where @one-ini/wasm is listed, its WebAssembly is inside its code, and not in a file beside it.
The other packages are only bundled.
`;

/** `inputs` are the paths of the files that went into the bundles. */
export function noticesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = new Map();
  for (const directory of [...packages].sort()) {
    const text = readFileSync(
      `${directory}/${readdirSync(directory).find((name) => /^licen[cs]e/i.test(name))}`,
      "utf8",
    ).replaceAll("\r", "");
    notices.set(text, [
      ...(notices.get(text) ?? []),
      JSON.parse(readFileSync(`${directory}/package.json`, "utf8")).name,
    ]);
  }
  return [CHANGES, ...[...notices].map(([text, names]) => `${names.join(", ")}\n\n${text}`)].join(
    `\n${"-".repeat(79)}\n\n`,
  );
}
