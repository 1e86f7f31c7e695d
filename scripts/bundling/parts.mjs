// Lets one copy of the code serve `import`, `require`, bundlers and the launcher's code cache. esbuild splits it into ES
// modules, and each becomes a part: a script with no import or export, which leaves what it exports in a global table.
import { createHash } from "node:crypto";
import { basename } from "node:path";

const nameOf = (path) => basename(path, ".js");

/** `outputFiles` are esbuild's, minified. */
export function partsOf(outputFiles) {
  const digest = createHash("sha256")
    .update(outputFiles.map(({ text }) => text).join())
    .digest("hex")
    .slice(0, 12);
  const table = `globalThis[Symbol.for("pawk.${digest}")]`;
  const slot = (name) => `${table}["${name}"]`;
  const parts = new Map(outputFiles.map(({ path, text }) => [nameOf(path), convert(nameOf(path), text, table, slot)]));
  /** The parts that some entries need, each after those that it needs itself. */
  const neededBy = (...names) => [...new Set(names.flatMap((name) => [...neededBy(...parts.get(name).needs), name]))];
  return { digest, slot, parts, neededBy };
}

function convert(name, module, table, slot) {
  const needs = [];
  const exported = [];
  const body = module
    .replace(/\bimport(?:\{([\w$, ]*)\}from)?"(\.\/[\w-]+\.js|[a-z][\w:/-]+)";/g, (_, list = "", source) => {
      const isExternal = !source.startsWith(".");
      if (!isExternal) needs.push(nameOf(source));
      return `const{${list.replaceAll(" as ", ":")}}=${isExternal ? `require("${source}")` : slot(nameOf(source))};`;
    })
    .replace(/\bexport\{([\w$, ]*)\};\s*$/, (_, list) => {
      exported.push(...list.split(",").map((item) => item.split(" as ")));
      return "";
    });
  const result = exported.map(([local, outer = local]) => `${outer}:${local}`).join();
  const text = `(${table}??={})["${name}"]??=(()=>{"use strict";${body}\nreturn{${result}}})();\n`;
  // This throws if an import or export is left.
  void new Function(text);
  return { text, needs, exports: exported.map((names) => names.at(-1)) };
}
