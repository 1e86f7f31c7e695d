// The direction of imports, as docs/architecture.md gives it. Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/shell.ts";

const FOR_ALL = ["src/dialects.ts", "src/versions.ts"];
const RUNTIME = "src/runtime/";
const ENGINE = ["src/syntax/", "src/analysis/", "src/regex/", RUNTIME];

/** What each part may import beside its own files. The first entry that a path starts with counts. */
const PARTS: Record<string, string[]> = {
  "grammar/": ["chevrotain"],
  "src/options/": [],
  "src/regex/": ["src/runtime/tuning.ts"],
  "src/syntax/": ["chevrotain", "grammar/", "src/regex/controls.ts"],
  "src/analysis/": ["src/syntax/", "src/regex/", "src/host/names.ts"],
  "src/tools/lint/": [
    "chevrotain",
    "grammar/",
    "src/syntax/",
    "src/analysis/",
    "src/regex/",
    "src/tools/peers/",
    `${RUNTIME}format/parse.ts`,
  ],
  "src/tools/peers/": [],
  "src/tools/audit/": [...ENGINE, "src/evaluator/", "src/program/failure.ts", "src/tools/lint/", "src/tools/peers/"],
  "src/tools/random/": [
    "fast-check",
    "src/syntax/",
    "src/program/",
    "src/host/memory.ts",
    "src/tools/audit/",
    "src/tools/lint/rule.ts",
    "src/tools/peers/",
  ],
  "src/tools/project/": [
    "dockerfile-ast",
    "unbash",
    "yaml",
    "grammar/lexer.ts",
    "src/options/",
    "src/syntax/",
    "src/tools/lint/",
    `${RUNTIME}errors.ts`,
  ],
  "src/tools/formatter/": ["chevrotain", "grammar/", "src/syntax/", "src/analysis/builtins.ts"],
  "src/tools/coverage/": ["src/syntax/"],
  "src/tools/editor/": [
    "chevrotain",
    "vscode-languageserver",
    "grammar/",
    "src/syntax/",
    "src/analysis/builtins.ts",
    "src/tools/lint/",
  ],
  "src/host/node/": ["node:", "src/host/"],
  "src/host/": [],
  [RUNTIME]: ["@exodus/bytes/", "src/regex/", "src/host/host.ts", "src/host/names.ts", "src/host/directory.ts"],
  "src/evaluator/": ENGINE,
  "src/compiler/": ENGINE,
  "src/program/": [...ENGINE, "src/evaluator/", "src/compiler/", "src/host/host.ts", "src/host/names.ts"],
  "src/library/": [
    ...ENGINE,
    "src/program/",
    "src/tools/lint/",
    "src/tools/project/program.ts",
    "src/tools/audit/",
    "src/host/",
  ],
  "src/": [],
  "cli/": ["node:", "cac", "diff", "editorconfig", "fast-check", "ignore", "vscode-languageserver", "src/"],
};

/** Each layer of the runtime imports only those before it. */
const LAYERS =
  `tuning.ts errors.ts cache.ts heap.ts messages.ts kernel/ text/ format/ values/ settings.ts arrays/ csv/ records/ io/
  builtins/ extensions/ libraries/ parallel/ variables.ts runtime.ts engine.ts`.split(/\s+/);

/** The translations of expressions call one another, as expressions hold one another. */
const MUTUALLY_RECURSIVE = ["arrays", "assignments", "calls", "comparisons", "expressions", "subscripts", "writes"];

const imports = new Map(
  ["grammar", "src", "cli"]
    .flatMap((top) => readdirSync(`${ROOT}/${top}`, { recursive: true }).map((name) => `${top}/${name}`))
    .filter((path) => path.endsWith(".ts"))
    .map((path) => [
      path,
      Array.from(
        readFileSync(`${ROOT}/${path}`, "utf8").matchAll(
          /^(?:import |export [*{t]|\} )(?:.*\s)?from "([^"]+)"|^import "([^"]+)"/gm,
        ),
        ([, from, bare, target = from ?? bare]) =>
          target[0] === "." ? posix.join(posix.dirname(path), target) : target,
      ),
    ]),
);
const edges = [...imports].flatMap(([path, targets]) => targets.map((target) => [path, target]));

test("each part imports only what it may", () => {
  const astray = edges.filter(([path, target]) => {
    const part = Object.keys(PARTS).find((prefix) => path.startsWith(prefix))!;
    return ![part, ...FOR_ALL, ...PARTS[part]].some((prefix) => target.startsWith(prefix));
  });
  expect(edges.length).toBeGreaterThan(imports.size);
  expect(astray).toEqual([]);
});

test("inside the runtime, imports run one way", () => {
  const layerOf = (path: string) => LAYERS.findIndex((layer) => path.startsWith(RUNTIME + layer));
  expect([...imports.keys()].filter((path) => path.startsWith(RUNTIME) && layerOf(path) < 0)).toEqual([]);
  expect(edges.filter(([path, target]) => layerOf(path) >= 0 && layerOf(target) > layerOf(path))).toEqual([]);
});

test("the only circle is the compiler's", () => {
  const inCircle = [...imports.keys()].filter((path) => {
    const reached = new Set(imports.get(path));
    for (const next of reached) for (const target of imports.get(next) ?? []) reached.add(target);
    return reached.has(path);
  });
  expect(inCircle.sort()).toEqual(MUTUALLY_RECURSIVE.map((name) => `src/compiler/${name}.ts`));
});
