// esbuild plugins that take start-up work out of the bundles. The acceptance cases run on the result.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

/** A file, a text in it, how often that stands there, and what takes its place. */
const CHEVROTAIN_EDITS = [
  // The lexer fills a table for all 65,536 code units, but the text that pawk gives it holds only bytes.
  ["scan.lexer", "65536", 2, "256"],
  // Only the tests validate the grammar, so the bundles need no code for that.
  ["scan.lexer_public", "this.config.skipValidations === false", 2, "false"],
  ["parse.parser.parser", "isEmpty(resolverErrors) && this.skipValidations === false", 1, "false"],
  ["parse.grammar.llk_lookahead", /^import .*(?:checks|errors_public)\.js";/m, 2, ""],
];

export const leanChevrotain = {
  name: "lean-chevrotain",
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({ path: fileURLToPath(new URL("lodash.mjs", import.meta.url)) }));
    for (const [file, text, count, replacement] of CHEVROTAIN_EDITS) {
      build.onLoad({ filter: new RegExp(`chevrotain.lib.src.${file}\\.js$`) }, ({ path }) => {
        const parts = readFileSync(path, "utf8").split(text);
        if (parts.length !== count + 1) throw new Error(`${path} has changed; review scripts/bundling/plugins.mjs`);
        return { contents: parts.join(replacement) };
      });
    }
  },
};

/** Modules of libraries that pawk never reaches, and that esbuild cannot drop by itself, with what takes their place. */
const UNREACHED = [
  // YAML is only read.
  [
    "yaml.browser.dist.stringify.(stringify[A-Za-z]*)",
    "export const $1 = undefined, createStringifyContext = undefined;",
  ],
  // Each token names its first characters, so the lexer need not work them out from its pattern.
  [
    "chevrotain.lib.src.scan.reg_exp",
    "export const canMatchCharCode = undefined, failedOptimizationPrefixMsg = undefined, getOptimizedStartCodesIndices = undefined;",
  ],
];

export const withoutUnreached = {
  name: "without-unreached",
  setup(build) {
    for (const [name, contents] of UNREACHED) {
      const filter = new RegExp(`^.*node_modules.${name}\\.js$`);
      build.onLoad({ filter }, ({ path }) => ({ contents: path.replace(filter, contents) }));
    }
  },
};

/** A CommonJS bundle has a `require` already, so it need not load node:module to make one. */
export const ownRequire = {
  name: "own-require",
  setup(build) {
    build.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "own-require" }));
    build.onLoad({ filter: /./, namespace: "own-require" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

/** Puts encodings.mjs in place of the library of encodings, and gives that the variant for browsers. */
export const lazyEncodings = {
  name: "lazy-encodings",
  setup(build) {
    const standIn = fileURLToPath(new URL("encodings.mjs", import.meta.url));
    const native = fileURLToPath(
      new URL("encoding-browser.browser.js", pathToFileURL(createRequire(import.meta.url).resolve("@exodus/bytes"))),
    );
    build.onResolve({ filter: /^@exodus\/bytes\// }, ({ importer }) => ({
      path: importer === standIn ? native : standIn,
    }));
  },
};
