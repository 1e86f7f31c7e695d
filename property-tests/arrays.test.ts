import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { awkString, check, pick, textOf } from "./support/check.ts";

const keys = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -2, max: 12 }).map(String) },
  pick("01", "-0", "1.5", "2147483647", "2147483648", "-2147483648", "-2147483649", ""),
  textOf(["a", "b", "\0", "1", "\xff"], 9),
);

const operations = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(pick("set", "delete"), keys) },
  { weight: 2, arbitrary: fc.tuple(pick("fill", "drain"), fc.integer({ min: -2, max: 6 }), pick(3, 8, 40, 2500)) },
  fc.tuple(pick("clear")),
);

test("an array behaves as a Map does, order included", () => {
  check(
    400,
    fc.property(fc.array(operations, { maxLength: 25, size: "max" }), fc.boolean(), (list, nested) => {
      const model = new Map<string, number>();
      let seen: string[] = [];
      const statements = list.map(([action, key, count], i) => {
        if (i === list.length >> 1) seen = [...model.keys()];
        if (action === "clear") return (model.clear(), "delete a");
        const range = typeof key === "number" ? Array.from({ length: count! }, (_, j) => `${key + j}`) : [key];
        const adds = action === "set" || action === "fill";
        for (const member of range) void (adds ? model.set(member, i) : model.delete(member));
        const element = `a[${typeof key === "number" ? "j" : awkString(key)}]`;
        const loop = typeof key === "number" ? `for (j = ${key}; j < ${key + count!}; j++) ` : "";
        return loop + (adds ? `${element} = ${i}` : `delete ${element}`);
      });
      // The second half runs in the first round of a loop, which must still give the subscripts that it began with.
      const [first, second] = [statements.slice(0, list.length >> 1), statements.slice(list.length >> 1)].map((half) =>
        half.join("\n"),
      );
      // A subarray shares the inline caches of its constant subscripts with others.
      const sibling = (n: number) =>
        nested ? statements.join("\n").replaceAll(/(?<=^|delete |\) )a\b/gm, `t[${n}]`) : "";
      const { output } = run(`function once(a) { if (done++) return; ${second} }
        function main(a) { ${first}
          for (k in a) { once(a); print k } once(a)
          ${sibling(2)}
          print length(a); for (k in a) print k, a[k] }
        BEGIN { ${sibling(1)}
          main(${nested ? "t[3]" : "whole"}) }`);
      const lines = [...seen, model.size, ...Array.from(model, (entry) => entry.join(" "))];
      expect(output).toBe(Buffer.from(`${lines.join("\n")}\n`, "latin1").toString());
    }),
  );
});
