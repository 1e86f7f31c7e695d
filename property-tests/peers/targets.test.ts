// Needs gawk, mawk, original-awk and busybox: `npm run test:peers`. Holds what `--target` reports to the awks themselves.
import { expect, test } from "vitest";
import type { Target } from "../../src/tools/lint/options.ts";
import { TARGETS } from "../../src/tools/lint/targets/targets.ts";
import { PEERS } from "../../src/tools/peers/peers.ts";
import { checked } from "../../test/support/project.ts";
import { shell } from "../../test/support/shell.ts";

/** Each is a line of sh that calls `awk`, or else the body of a BEGIN rule. An awk that differs does so on its input. */
const CONSTRUCTS = String.raw`
  print (systime() > 0), strftime("%Y", 1e9), (mktime("2020 1 1 0 0 0") > 0)
  print mktime("2020 1 1 0 0 0", 1)
  print gensub(/a/, "b", "g", "aa")
  print and(3, 1), or(1, 2), xor(1, 3), lshift(1, 2), rshift(4, 1)
  print strtonum("0x10")
  a[1] = 2; print asort(a), asorti(a)
  print typeof(1), isarray(1), patsplit("a", p, /a/)
  match("ab", /(a)/, m); print m[1]
  split("a:b", p, ":", gaps); print p[1], gaps[1]
  print "a" | "cat"; close("cat", "to")
  IGNORECASE = 1; print ("A" ~ /a/)
  getline x < "/absent"; print (ERRNO != "")
  print ("pid" in PROCINFO)
  awk 'END { print ARGIND }' /dev/null
  echo a1b | awk -v RS=1 'NR == 1 { print RT }'
  echo abc | awk -v FIELDWIDTHS='1 2' '{ print NF }'
  echo a | awk 'ENDFILE { print "end" }'
  x = 2; x **= 2; print x ** 2
  "echo a" |& getline x; print x
  awk 'func f() { return 1 } BEGIN { print f() }'
  print "\x41z"
  print "\x41B"
  print "\u0041"
  print 1 ?NEWLINE2 :NEWLINE3
  a[1]; delete(a); print length(a)
  printf 'a\nb\n' | awk '{ next file } END { print NR }'
  print (getline x < "/dev/pid")
  a[1][2] = 3; print a[1][2]
  switch (1) { case 1: print "one" }
  re = @/a/; print ("a" ~ re)
  printf "%2$s %1$s", "a", "b"
  printf "%5-d|", 1
  print 0x1A
  print 1 == 1
  print (1 == 1) ? "a" : "b"
  default = 1; print default
  gensub = 1; print gensub
  strftime = 1; print strftime
  func = 1; print func
  awk 'function and(a, b) { return 7 } BEGIN { print and(1, 1) }'
  d = "/dev/"; print "a" > d "stdout"
  print "a" > "/dev/" "stdout"
  c = "a"; "echo " c | getline x; print x
  echo a > fg; awk 'BEGIN { f = "f"; getline x < f "g"; print x }'
  split("a b c d e f g h i j k l", p); for (i in p) printf "%s", p[i]
  print ("/" ~ /[/]/)
  print ("a b" ~ /a\sb/), ("a b" ~ /\<b\>/)
  print ("a b" ~ "a\\y")
  print ("aa" ~ /^a{2}$/)
  print ("aa" ~ /^a{,2}$/)
  print ("*a" ~ /*a/)
  print ("+a" ~ /^+a/)
  print ("a{" ~ /a{/)
  print ("a" ~ /(b|)a/)
  print ("a" ~ /()a/)
  print ("a" ~ / *^a/)
  print ("a" ~ /(^|,)a(,|$)/)
  match("aaa", /a+?/); print RLENGTH
  print ("]" ~ /^[\]]$/)
  print ("-" ~ /^[a\-z]$/)
  print ("." ~ /^[\.]$/)
  print ("a" ~ /^[[.a.]]$/)
  print ("\t" ~ "\\t")
  print ("#" ~ /\#/)
  print ("-" ~ /\-/), ("]" ~ /\]/)
  print substr("hello", -1, 4)
  print substr("hello", 0, 2), substr("hello", -1)
  echo 4000000 | awk '{ print $1 * 1024 }'
  echo 4000 | awk '{ printf "%s %d", $1, $1 * 1024 * 1024 }'
  echo 4000000 | awk '{ printf "%.0f", $1 * 1024 }'
  printf "%ld", 1
  printf "%*d", 2, 1
  printf "%F", 1
  OFMT = "%d"; print 1.5
  print length("a\0b")
  printf 'a\0b\0' | awk 'BEGIN { RS = "\0" } END { print NR }'
  printf 'a\r\nb' | awk -v RS='\r\n' -F '' '{ print NF }'
  echo a | awk 'BEGIN { print (getline line < "-") }'
  print 2 ^ 3
  awk 'function f(a) { a[2]; return length(a) } BEGIN { b[1]; print f(b) }'
  echo a | awk 'function f() { next } { f() } END { print NR }'
  echo a | awk 'END { print length(a) } { a[1] }'
  echo 1 | awk '{ $1++; print }'
  echo 1 2 | awk '{ $NF++; print }'
  1 && x = 2; print x
  awk -v namespace=1 'BEGIN { print 1 }'
  awk -v 's=aNEWLINEb' 'BEGIN { print s }'
  echo 'a|b' | awk -F'\|' '{ print NF }'
  awk -e 'BEGIN { print 1 }'
  awk --re-interval 'BEGIN { print 1 }'
  echo a:b | awk --field-separator=: '{ print $1 }'
  echo a > f; awk -i inplace '{ print "b" }' f; cat f
  awk -W interactive 'BEGIN { print 1 }'
  a[1] = "x"; print a[2 > 1]
  awk 'BEGIN { print 1 };; END { }' /dev/null
`
  .trim()
  .split(/\n */)
  .map((line) => (/\bawk /.test(line) ? line : `awk 'BEGIN { ${line} }'`).replaceAll("NEWLINE", "\n"));

/** Warnings count, but for those of pawk. */
function outcomeOf(awk: string, script: string) {
  const { stdout, stderr, status } = shell(`awk() { ${awk} "$@"; }; exec < /dev/null; ${script}`);
  return JSON.stringify([stdout, status, awk !== "pawk" && stderr !== ""]);
}

test.each(CONSTRUCTS)("exactly the awks that differ are reported for %s", (script) => {
  const targets = Object.keys(TARGETS) as Target[];
  const usual = outcomeOf("pawk", script);
  const differing = targets.filter((target) => outcomeOf(PEERS[TARGETS[target].peer].command, script) !== usual);
  const reported = targets.filter((target) =>
    checked({ "run.sh": script }, { targets: [target] })[0].problems.some(({ isTargeted }) => isTargeted),
  );
  expect(reported).toEqual(differing);
});

const SHEBANGS = [
  ...["gawk", "mawk", "original-awk"].flatMap((awk) =>
    ["-f", "-f  ", "-F:", "-F: -f", "-v x=1 -f", "-f # note"].map((options) => `${awk} ${options}`),
  ),
  ...["-bf", "-b -f", "-E", "--exec", "--fil", "--posix", "--posix -f", "-Wexec", "-W exec"].map(
    (each) => `gawk ${each}`,
  ),
  ...["-We", "-Wi", "-Wi,e", "-W exec"].map((options) => `mawk ${options}`),
  ...["gawk -f", "-S gawk -F: -f", "-S gawk -F:", "-S mawk -W exec", "-S busybox awk -f"].map((each) => `env ${each}`),
  "busybox awk -f",
];

test.each(SHEBANGS)("#!%s is called broken exactly if it does not start its file", (words) => {
  const path = shell(`command -v ${words.split(" ")[0]}`).stdout.trim();
  const program = `#!${words.replace(/\S+/, path)}\nBEGIN { print "started" }\n`;
  const { stdout } = shell(`cat > p <<'END'\n${program}END\nchmod +x p; ./p < /dev/null 2> /dev/null`);
  const rules = checked({ p: program })[0].problems.map(({ rule }) => rule.id);
  expect(rules.includes("broken-shebang")).toBe(stdout !== "started\n");
});
