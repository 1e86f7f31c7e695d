// The libraries of `@load`, each against a plain model or against Node.
import fc from "fast-check";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, run } from "../src/index.ts";
import { nodeHost } from "../src/node.ts";
import { temporaryDirectory } from "../test/support/shell.ts";
import { check, ENGINES, pick, textOf } from "./support/check.ts";

/** Each piece of a pattern, and the characters that it matches. */
const PIECES: Record<string, RegExp> = {
  a: /a/,
  B: /B/,
  ".": /\./,
  "/": /\//,
  "?": /./,
  "*": /./,
  "\\*": /\*/,
  "[ab]": /[ab]/,
  "[!a]": /[^a]/,
  "[[:alpha:]]": /[a-zA-Z]/,
};

/** Tries every way to match. */
function matches(pieces: string[], name: string, flags: string[], at = 0): boolean {
  const [piece, ...rest] = pieces;
  if (piece === undefined) return at === name.length || (flags.includes("LEADING_DIR") && name[at] === "/");
  const isPath = flags.includes("PATHNAME");
  const isHidden = flags.includes("PERIOD") && name[at] === "." && (at === 0 || (isPath && name[at - 1] === "/"));
  if (isHidden && piece !== ".") return false;
  if (piece === "*" && matches(rest, name, flags, at)) return true;
  if (at === name.length || (isPath && name[at] === "/" && piece !== "/")) return false;
  const isMember = new RegExp(PIECES[piece], flags.includes("CASEFOLD") ? "i" : "").test(name[at]);
  return isMember && matches(piece === "*" ? pieces : rest, name, flags, at + 1);
}

test("fnmatch agrees with a search of every way to match", () => {
  const program = compile(`@load "fnmatch"
    BEGIN { n = split(ARGV[3], names); for (i = 1; i <= n; i++) flags = or(flags, FNM[names[i]])
      print fnmatch(ARGV[1], ARGV[2], flags) }`);
  check(
    1500,
    fc.property(
      fc.array(pick(...Object.keys(PIECES), "*", "*"), { maxLength: 4 }),
      textOf([..."aaAbB./*"], 4),
      fc.subarray(["PATHNAME", "PERIOD", "LEADING_DIR", "CASEFOLD"]),
      (pieces, name, flags) => {
        const { output } = program.run({ args: [pieces.join(""), name, flags.join(" ")] });
        expect(output).toBe(matches(pieces, name, flags) ? "0\n" : "1\n");
      },
    ),
  );
});

test("strptime undoes strftime, and ord undoes chr", () => {
  const program = compile(`@load "time"
    @load "ordchr"
    BEGIN { text = strftime(format, t); print strptime(text, format), strptime("?" text, format), ord(chr(t)) }`);
  const dates = pick("%F", "%D", "%Y %j", "%A, %e %B %C%y", "%d/%b/%Y");
  const times = pick("%T", "%I:%M:%S %p", "%H%M%S %z");
  check(
    300,
    fc.property(fc.integer({ min: 0, max: 2 ** 31 - 1 }), dates, times, (t, date, time) => {
      const { output } = program.run({ variables: { t, format: `${date} ${time}` } });
      expect(output).toBe(`${t} -1 ${t % 256}\n`);
    }),
  );
});

test("fts, stat and readfile see a tree of files as Node does", () => {
  const program = `@load "filefuncs"
    @load "readfile"
    function show(entry,  name, again) {
      if (!("." in entry)) {
        stat(entry["path"], again)
        print entry["path"], entry["stat"]["type"], again["size"], again["type"] == "file" ? readfile(entry["path"]) : again["linkval"]
      } else for (name in entry) if (name != ".") show(entry[name]); else print entry["."]["path"], entry["."]["stat"]["type"]
    }
    BEGIN { chdir(ARGV[1]); roots[1] = "top"; fts(roots, FTS_PHYSICAL, tree); show(tree["top"])
      print "absent", stat("absent", none), ERRNO }`;
  const entries = fc.record({ folders: textOf(["a/", "b/"], 3), isLink: fc.boolean(), text: textOf([..."xé "], 5) });
  const scratch = temporaryDirectory();
  check(
    60,
    fc.property(fc.array(entries, { minLength: 1, maxLength: 5 }), pick(...ENGINES), (files, engine) => {
      const home = mkdtempSync(`${scratch}/`);
      const ofFiles = files.map(({ folders, isLink, text }, i) => {
        const path = `top/${folders}${i}`;
        mkdirSync(`${home}/top/${folders}`, { recursive: true });
        if (isLink) symlinkSync("nowhere", `${home}/${path}`);
        else writeFileSync(`${home}/${path}`, text);
        return `${path} ${isLink ? "symlink" : "file"} ${lstatSync(`${home}/${path}`).size} ${isLink ? "nowhere" : text}`;
      });
      const ofFolders = readdirSync(home, { recursive: true })
        .filter((path) => lstatSync(`${home}/${path}`).isDirectory())
        .map((path) => `${path} directory`);
      const { output } = run(program, { args: [home], host: nodeHost(), engine });
      expect(output.split("\n").slice(0, -1).sort()).toEqual(
        [...ofFiles, ...ofFolders, "absent -1 No such file or directory"].sort(),
      );
    }),
  );
});
