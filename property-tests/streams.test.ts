import fc from "fast-check";
import { expect, test } from "vitest";
import { HostError } from "../src/host/host.ts";
import { MemoryHost } from "../src/host/memory.ts";
import { run } from "../src/index.ts";
import { check, ENGINES, pick } from "./support/check.ts";

test("a file that fills up holds the start of the output, and the run ends in an error", () => {
  const endings = pick("", 'close("f")', 'fflush("f")');
  check(
    200,
    fc.property(
      fc.nat(300),
      fc.nat(900),
      endings,
      fc.boolean(),
      pick(...ENGINES),
      (lines, room, ending, posix, engine) => {
        let kept = "";
        const write = (bytes: Uint8Array) => {
          kept += Buffer.from(bytes).toString();
          if (kept.length > room) throw new HostError("ENOSPC", "No space left on device");
        };
        const openWrite = () => ({ isTerminal: false, write, close: () => 0 });
        const host = Object.assign(new MemoryHost(new Map(), new Map()), { openWrite });
        const work = () => run(`BEGIN { while (i < ${lines}) print ++i > "f"; ${ending} }`, { host, posix, engine });
        const all = Array.from({ length: lines }, (_, i) => `${i + 1}\n`).join("");
        if (all.length > room) expect(work).toThrow('cannot write to "f": No space left on device');
        else expect(work().status).toBe(0);
        expect(kept.slice(0, room)).toBe(all.slice(0, room));
      },
    ),
  );
});

test("the operands are read in the order of their subscripts, however far apart", () => {
  check(
    100,
    fc.property(
      fc.uniqueArray(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 1e9 })), { minLength: 1 }),
      (places) => {
        const files = Object.fromEntries(places.map((place) => [`f${place}`, `${place}\n`]));
        const { output } = run(
          `BEGIN { ${places.map((place) => `ARGV[${place}] = "f${place}"`).join("; ")}; ARGC = 1e15 } 1`,
          { files },
        );
        expect(output).toBe(`${places.toSorted((a, b) => a - b).join("\n")}\n`);
      },
    ),
  );
});
