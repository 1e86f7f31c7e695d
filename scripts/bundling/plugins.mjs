// esbuild plugins. The times are what each change to Chevrotain saves of a start of about 100 ms, on Node 20.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Resolves the imports of one module to `target`. */
export function redirect(name, target) {
  return { name, setup: (build) => build.onResolve({ filter: new RegExp(`^${name}$`) }, () => target) };
}

const standIn = (name) => ({ path: fileURLToPath(new URL(name, import.meta.url)) });

/** The text of a file, in which `old` must stand `count` times. */
function patched(path, old, count, replacement) {
  const pieces = readFileSync(path, "utf8").split(old);
  if (pieces.length !== count + 1) throw new Error(`${path} has changed; review scripts/bundling/plugins.mjs`);
  return pieces.join(replacement);
}

export const fastChevrotain = {
  name: "fast-chevrotain",
  setup(build) {
    // 12 ms: lodash-es sets up hundreds of modules.
    redirect("lodash-es", standIn("lodash.mjs")).setup(build);
    // 3 ms: see mixins.mjs.
    redirect("./utils/apply_mixins.js", standIn("mixins.mjs")).setup(build);
    // 4 ms: see token-types.mjs.
    build.onLoad({ filter: /chevrotain.lib.src.scan.tokens\.js$/ }, ({ path }) => {
      const replacement = `export { augmentTokenTypes } from ${JSON.stringify(standIn("token-types.mjs").path)};`;
      return { contents: patched(path, "export function augmentTokenTypes", 1, `${replacement}\nfunction unused`) };
    });
    // 7 ms: the lexer fills a table for all 65,536 code units, but the text that pawk gives it holds only bytes.
    build.onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => ({
      contents: patched(path, "65536", 2, "256"),
    }));
  },
};

/** The parser of editorconfig reads a .wasm file from beside its code, where a bundle has none. */
export const bundledEditorconfig = {
  name: "bundled-editorconfig",
  setup(build) {
    redirect("editorconfig", standIn("editorconfig.mjs")).setup(build);
    build.onLoad({ filter: /one_ini\.js$/ }, ({ path }) => {
      const bytes = readFileSync(path.replace(/\.js$/, "_bg.wasm"), "base64");
      return {
        contents: patched(path, "require('fs').readFileSync(wasmPath)", 1, `Buffer.from("${bytes}", "base64")`),
      };
    });
  },
};
