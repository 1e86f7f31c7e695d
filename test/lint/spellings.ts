/**
 * Further programs for each rule, one a line: those that it alone must flag, and near misses that no rule may.
 * `also` are the rules that say of the same text that it is not POSIX, or that it is a likely bug.
 */

const lines = (text: TemplateStringsArray): string[] => text.raw[0].trim().split(/\n\s*/);

export const SPELLINGS: Record<string, { flagged?: string[]; clean?: string[]; also?: string[] }> = {
  "constant-condition": {
    also: ["missing-regex-operand"],
    flagged: lines`
      $1 == 2 || 3
      $1 != "a" || $2 == 1 || $1 != "b"
      { if ($1 == 1 && $1 == 2) print }
      "error" { print }
      index($0, "a") >= 0
      match($0, /a/) == -1
      $1 ~ /[0-9]*/
      /^ *#?/
      /get|put|/
      /error/i`,
    clean: lines`
      $1 == "a" || 1
      $1 != "a" && $1 != "b"
      $1 == 1 && $1 == "1.0"
      $1 == "" && $1 == 0
      (getline) != 1 || (getline) != 2
      /^[0-9]*$/
      /.*/
      { sub(/ */, ""); print }
      match($0, /a*/) > 0`,
  },
  "misplaced-anchor": { flagged: lines`$1 ~ /(a|b^c)/`, clean: lines`/(^|,)a(,|$)| *^a|[a^$]b|a$ *$/` },
  "counts-from-one": {
    flagged: lines`
      { split($1, pair, "="); print pair[0] }
      { for (i = 0; i <= NF; i++) print $i }
      { for (i = 0; i < length($1); i++) print substr($1, i, 1) }`,
    clean: lines`
      { n = split($1, p); p[0] = "all"; for (i = 0; i <= n; i++) print p[i] }
      { n = split($1, p); for (i = 0; i < n; i++) print p[i + 1] }
      { n = split($1, p); for (i = 0; i++ < n; ) print p[i] }
      { for (i = 0; i < NF; i++) if ($i == "dev") print $(i + 1) }
      function f(p) { split($1, p); return p[0] } { q[0] = 1; print f(q) }`,
  },
  "divisor-may-be-zero": {
    flagged: lines`
      { sum += $1 } END { print sum / NR }
      BEGIN { n = 0 } { if ($1) n += $1; s++ } END { s /= n; print s }`,
    clean: lines`
      { n++ } END { print (n ? 1 / n : 0) }
      { n++ } END { if (!n) exit; print 1 / n }
      BEGIN { n = 1 } { n++ } END { print 1 / n }
      { n++; print 1 / n }`,
  },
  "minimum-never-set": {
    flagged: lines`{ if (least > $2) least = $2 } END { print least }`,
    clean: lines`
      $1 > most { most = $1 } END { print most }
      BEGIN { least = 99 } $1 < least { least = $1 } END { print least }`,
  },
  "gensub-without-how": {
    also: ["extension-function"],
    flagged: lines`{ print gensub(/a/, "b", "", $1) }`,
  },
  "operator-as-text": {
    flagged: lines`
      { gsub(".", "", $1); print }
      { gsub("|", ","); print }
      { print split($1, p, /./) }`,
    clean: lines`
      { gsub(/./, "*"); print }
      { sub(".", ""); print }
      { sub(/$/, ";"); print }
      { print split($1, p, ".") }`,
  },
  "hyphen-in-list": { flagged: lines`$1 ~ "[[:alnum:]-_]"`, clean: lines`/[a-z-][-a-z][[:alpha:]-][+--]/` },
  "accidental-range": { flagged: lines`/[A-z]/`, clean: lines`/[ -~][!-\/][@-_][0-?]/` },
  "needless-escape": {
    also: ["unknown-escape"],
    flagged: lines`
      /^\#/
      /[a\:]/
      $0 ~ "\\@"
      { print "a\/b" }`,
    clean: lines`/\/\.\[\]\{\}\t\056\\#/ { print "\\#\"\047" }`,
  },
  "perl-group": { also: ["extension-regex"], flagged: lines`$0 ~ "(?i)a"` },
  "basic-repetition": { flagged: lines`/[0-9]\{4\}/`, clean: lines`/[0-9]\+[0-9]|[eE]\+$|^\{1\}/` },
  "comment-of-c": {
    also: ["extension-regex", "never-assigned"],
    flagged: lines`{ print; /* all of it */ }`,
    clean: lines`// { print }`,
  },
  "format-in-print": {
    clean: lines`
      { print "100% done", $1 }
      { print "%d", $1, $2 }
      { print "printf(\"%s\",", $1 }`,
  },
  "dollar-before-text": {
    flagged: lines`BEGIN { who = "ann" } $1 == $who`,
    clean: lines`BEGIN { column = "2" } { print $column, $NR }`,
  },
  "reversed-operator": { flagged: lines`{ n=+ $1; print n }`, clean: lines`{ n=+$1; m = +$2; print n, m }` },
  "reused-loop-variable": {
    clean: lines`
      { for (i = 1; i <= NF; i++) for (i = i + 1; i < NF; i++) print $i }
      { for (i = 1; i <= NF; i++) if ($i) { for (i = 1; i < 3; i++) print $i; next } }`,
  },
  "perl-escape": {
    also: ["unknown-escape"],
    flagged: lines`
      /[^\s]/
      $0 ~ "\\d"`,
    clean: lines`/[\\d]\\d/`,
  },
  "lost-escape": {
    also: ["unknown-escape"],
    flagged: lines`
      BEGIN { FS = "a\|b" }
      { print split($0, p, "\.\.") }
      BEGIN { re = "\$" } $0 ~ re
      $0 ~ "^" $1 "\."
      { sub(/and/, "\&"); print }`,
  },
  "glob-as-regex": { also: ["extension-regex"], flagged: lines`$1 ~ "*.c"` },
  "backspace-as-boundary": { flagged: lines`$0 ~ "\\b(a|b)"`, clean: lines`/_\ba|a\ba|[a\b]/` },
  "backreference-in-sub": { flagged: lines`{ gsub("(a)b", "\1"); print }`, clean: lines`{ sub(/a/, "\\1"); print }` },
  "count-used-as-text": {
    flagged: lines`{ s = $1; s = sub(/a/, "", s); print s }`,
    clean: lines`{ n = $1; n = gsub(/a/, "&", n); print n }`,
  },
  "lone-percent": {
    flagged: lines`BEGIN { f = "%d%" } { print sprintf(f, 1) }`,
    clean: lines`{ printf "%" NF "d", 1 }`,
  },
  "range-ends-where-it-starts": {
    flagged: lines`
      /^---$/, /^---$/
      /^\[main\]/, /^\[/
      /chapter [0-9]/, /chapter/`,
    clean: lines`
      /^a/, /^$/
      /section/, /^section/
      /^a*b/, /^a/`,
  },
  "exit-overridden": { clean: lines`/a/ { bad = 1; exit 1 } END { if (bad) exit 1; exit 0 }` },
  "ofs-never-used": {
    flagged: lines`BEGIN { OFS = "," } NF`,
    clean: lines`
      BEGIN { FS = OFS = "\t" } $3 > 1
      BEGIN { OFS = "," } { print; print $1, $2 }`,
  },
  "comparison-in-print": { flagged: lines`{ print 1, $1 < 2 && NF }`, clean: lines`{ print($1 == 2, 3) }` },
  "gawk-keyword": {
    flagged: lines`
      function f(func) { return func } { print f(1) }
      { case = 1; print case }
      { systime = 1; print systime }`,
    clean: lines`function f(case) { return case } { print f(1) }`,
  },
  syntax: {
    flagged: lines`
      { break }
      { return 1 }
      { printf }
      { print (1, 2) (3, 4) }`,
  },
  "undefined-function": {
    flagged: lines`
      BEGIN { if (0) g() }
      { fill(a); print a[1] }`,
    clean: lines`function and(a, b) { return a && b } { print and($1, $2) }`,
  },
  "too-many-arguments": { flagged: lines`{ print length($1, $2) }` },
  "scalar-array-clash": { flagged: lines`function f(a) { a[1] = 1 } { x = 2; f(x); print x }` },
  "reserved-parameter": { flagged: lines`function g() { } function f(g) { return g } { g(); f(1) }` },
  "next-outside-rule": {
    flagged: lines`
      BEGIN { if (ARGC) nextfile }
      function skip() { if (NR) next } function f() { skip() } END { f() }
      function skip() { next } BEGIN { skip() } { skip() }`,
    clean: lines`function f(stop) { if (stop) next } BEGIN { f(0) } { f(1) }`,
  },
  "invalid-regex": {
    flagged: lines`
      /a(/
      BEGIN { re = "[a" } match($0, re)
      { gsub("(" "a", "") }
      BEGIN { FS = "(|" }
      { print split($0, p, "[z-a]") }
      /(a{1000}){30000}/`,
    clean: lines`
      BEGIN { FS = "(" } { print split($0, p, "[") }
      $0 ~ "(" $1 ")"
      BEGIN { re = "("; re = re "a)" } $0 ~ re`,
  },
  "format-missing-argument": {
    flagged: lines`
      { print sprintf("%*d", 3) }
      BEGIN { f = "%s " "%s" } { printf(f, $1) }
      { printf (NR > 1 ? "%s" : "") }
      { printf "100% done\n" }`,
    clean: lines`
      { printf "%s 100%%\n", $1 }
      { printf "%*.*f", 5, 2, $1 }
      { f = "%s %s"; if (NF < 2) f = "%s"; printf f, $1, $2 }`,
  },
  "format-extra-argument": {
    flagged: lines`
      { print sprintf("%d%%", $1, $2) }
      { printf "total", $1 }`,
    clean: lines`{ printf (NF > 1 ? "%s %s" : "%s"), $1, $2 }`,
  },
  "data-as-format": {
    flagged: lines`
      { printf($1) }
      { s = s $1 } END { printf s }
      { print sprintf($1 ": %d", NR) }
      BEGIN { while ((getline line < "f") > 0) printf line }
      function say(text) { printf text } { say(toupper($0)) }
      { split($0, p); printf p[1] }`,
    clean: lines`
      BEGIN { row = "%s\n" } { printf row, $0 }
      { printf "%" $1 "s\n", $2 }
      { printf $1, $2 }
      { printf NR " " length($0) "\n" }
      { gsub(/%/, "%%"); printf $0 }`,
  },
  "assignment-as-condition": {
    flagged: lines`
      $1 = "x" { print }
      NR = 1
      { while (n = 1) print n }
      { if (NF && $1 = 2) print }
      { if ($1 = "a" || NF) print }
      { print ($1 = -1) ? "a" : "b" }
      { if ($1 = $2) print }`,
    clean: lines`
      { if ((n = split($0, p)) > 1) print p[n] }
      { while (i = index($0, "a")) $0 = substr($0, i + 1) }
      { if ((n = NF)) print n }
      { link[NR] = NR - 1; p = NR; while (p = link[p]) print p }`,
  },
  "never-assigned": {
    flagged: lines`
      $1 in seen
      { count++ } END { print count, cuont + 0 }
      function f(n) { return n * scale } { print f($1) }`,
    clean: lines`
      function fill(a) { a[1] = 1 } BEGIN { fill(t); print t[1] }
      { getline line; split(line, p); for (k in p) n += p[k]; print n }`,
  },
  "never-read": {
    flagged: lines`
      { n++ }
      { sum[$1] += $2 }
      function f(a,  t) { t = a; return a } { print f(1) }`,
    clean: lines`
      { n = split($0, p); for (k in p) n++; getline junk; print n }
      function fill(a) { a[1] = 1 } BEGIN { fill(t) }
      (n += $1) > 10`,
  },
  "unused-function": { flagged: lines`function f() { g() } function g() { f() } { print }` },
  "leaked-loop-variable": {
    flagged: lines`
      function f(a) { for (k in a) print k } function g(a) { f(a) } { split($0, p); for (k in p) { g(p); print k } }
      function f(n) { i = 0; while (i < n) i++ } { i = 1; while (i < NF) { f(2); i++ } }
      function walk(n) { for (i = 0; i < n; i++) walk(n - 1) } { walk(3) }`,
    clean: lines`
      function skip() { while (at < NF && $at == "") at++ } { for (at = 1; at < NF; at++) skip() }
      function f() { for (i = 0; i < 2; i++) print } { for (i = 1; i < NF; i++) print; f() }
      function f() { for (i = 0; i < 2; i++) print } { for (i = 1; i < NF; i++) if ($i) { f(); next } }`,
  },
  "getline-error-loops": {
    flagged: lines`
      { for (; (getline < $1) != 0;) print }
      { do print; while (NR && (getline x < "f")) }`,
    clean: lines`
      BEGIN { while (getline < "f" > 0) print }
      BEGIN { while ((getline < "f") == 1) print }
      BEGIN { while (getline) print }
      BEGIN { if (getline < "f") print }
      BEGIN { while (r = (getline < "f")) if (r < 0) exit }`,
  },
  "command-never-closed": {
    flagged: lines`
      function now() { "date" | getline } BEGIN { now(); now() }
      { cmd = "wc " $1; cmd | getline; print }
      { while (("ls" | getline) > 0) print; close("other") }
      function now(  t) { "date" | getline t; return t } { print now() }
      BEGIN { for (i = 0; i < 3; i++) { "date" | getline; print } }`,
    clean: lines`
      BEGIN { "date" | getline; while (("ls" | getline) > 0) print }
      BEGIN { cmd = "date" } { "date" | getline; close(cmd) }
      { ("wc " $1) | getline n; close("wc " $1); print n }
      function done(c) { close(c) } { "date" | getline; done("date") }
      { if (!host) "hostname" | getline host; print host }
      function now() { "date" | getline } BEGIN { if (ARGC > 1) now(); else now() }
      { print | "sort" }`,
  },
  "comparison-is-redirection": {
    flagged: lines`
      { printf "%d", $1 > -1 }
      BEGIN { limit = 5 } { print $1 > limit }`,
    clean: lines`{ print $1 > "5"; print $1 > $2; print > NR; print $1 > (5) }`,
  },
  "fs-set-too-late": {
    flagged: lines`
      { FS = ":" } { print $2 }
      NR == 1 { FS = "," } { print NF }
      { print $1; FS = ":" }
      { if (/:/) FS = ":"; else FS = ","; print $1 }`,
    clean: lines`
      { FS = ":"; $0 = $0; print $1 }
      NR == 1 { FS = ":"; next } { print $1 }
      BEGIN { FS = ":" } { FS = ":"; print $1 }
      /^sep/ { FS = $2 } !/^sep/ { print $1 }
      { FS = ":"; getline; print $1 }
      { FS = ":"; split($0, p); print p[1], $0 }`,
  },
  "field-in-begin": {
    flagged: lines`
      BEGIN { print NF }
      BEGIN { getline line; print line, $0 }
      BEGIN { print length; getline }`,
    clean: lines`
      BEGIN { if ((getline) > 0) print $1 }
      BEGIN { $0 = "a b" } BEGIN { print $1, NF }
      function load() { getline < "f" } BEGIN { load(); print $1 }
      BEGIN { $3 = "x"; print $0 }`,
  },
  "class-outside-brackets": { flagged: lines`{ sub("^[^:space:]+", "") }`, clean: lines`/[[:digit:]:]/ || /[:,:]/` },
  "regex-passed-as-value": {
    flagged: lines`
      { re = /a/; print $0 ~ re }
      BEGIN { FS = /:/ }
      index($0, /a/)
      $1 == /a/`,
    clean: lines`
      function check(ok) { if (!ok) exit 1 } { check(/a/) }
      { hit = /a/; n += /b/; print hit, n, split($0, p, /c/) }`,
  },
  "no-effect": {
    flagged: lines`
      { toupper($1); print }
      { a[$1] == 1; a[$2] = 1 }
      { /a/ }
      { for (i = 0; i < 3; i + 1) print }`,
    clean: lines`{ NF && n++; srand(); seen[$1]; print n }`,
  },
  unreachable: {
    flagged: lines`
      { if (NF) next; else { exit }; print }
      function f() { return 1; print } { f() }
      { for (;;) print; print }
      { next } /a/`,
    clean: lines`{ while (1) if (NF) break; print; exit; ; } END { print }`,
  },
  "empty-if-body": {
    flagged: lines`
      { if (NF) print; else if (NR); { print } }
      { for (i = 1; i < NF; i++); { print $i } }`,
    clean: lines`
      { for (i = NF; i > 1 && $i == ""; i--); print i }
      { if (NF) ; else print }`,
  },
  "not-binds-first": {
    flagged: lines`
      { a[$2] } !$1 in a
      !$1 == "x"`,
    clean: lines`!$1 == !$2 || (!$1) == 1 || !/a/`,
  },
  "string-compared-with-number": {
    flagged: lines`
      { n = substr($1, 2); if (9 < n) print }
      { a[$1] } END { for (k in a) if (k >= 10) print }
      NF > "9"
      function cut(s) { return substr(s, 2) } cut($1) > NR`,
    clean: lines`
      substr($1, 1, 4) >= 2000
      { split($0, w); for (i in w) if (i > 1) n += w[i]; print n }
      { c = substr($0, 1, 1); print (c >= 0 && c <= 9) }
      { n = substr($1, 2); n += 0; print (n > 9) }
      $1 > 9 || substr($1, 2) > "m" || substr($1, 2) == 9`,
  },
  "minus-after-string": {
    flagged: lines`
      { print "total: " -1 }
      { print $1 OFS -$2 }
      { print "a" + $1 }`,
    clean: lines`{ print $1 " " $2 - 1, "5" - 1, $1 - $2 }`,
  },
  "multi-character-rs": { flagged: lines`BEGIN { end = "--"; RS = end }`, clean: lines`BEGIN { RS = "é"; RS = "" }` },
  "empty-fs": {
    flagged: lines`
      BEGIN { FS = OFS = "" }
      { print split($0, c, "") }`,
    clean: lines`BEGIN { RS = OFS = ""; split("", a) }`,
  },
  "unknown-escape": {
    also: ["lost-escape", "perl-escape", "needless-escape"],
    flagged: lines`
      /\d/
      /[\d]/
      { print "\q" }`,
    clean: lines`/\.\/\t\101[\]\\d]/ { print "\"\\\033" }`,
  },
  "stacked-repetition": { flagged: lines`$0 ~ "a**"`, clean: lines`/^c\++$/ || /a+?/ || /(a+)+/ || /[++]/` },
  "concatenated-redirection": {
    flagged: lines`
      { print | "sort " $1 }
      { print (getline < $1 ".txt") }
      BEGIN { "ls " ARGV[1] | getline }`,
  },
  "non-float-ofmt": { flagged: lines`BEGIN { CONVFMT = "%s" }`, clean: lines`BEGIN { OFMT = CONVFMT = "%.17g" }` },
  "extension-function": { clean: lines`{ gensubs = gsub(/a/, "b"); print gensubs }` },
  "extension-argument": { flagged: lines`{ split($0, a, /x/, seps); print a[1], seps[1] }` },
  "extension-variable": {
    flagged: lines`
      { print RT }
      { print ARGIND }
      BEGIN { FPAT = "[a-z]+" }`,
    clean: lines`FNR == 1 { ARGIND++ } { RT = "a"; print ARGIND, RT }`,
  },
  "extension-regex": {
    flagged: lines`
      $0 ~ "\\s"
      /(*a)/`,
    clean: lines`/\\w\t<\.>/`,
  },
  "extension-syntax": {
    flagged: lines`
      BEGIN { getline < "/dev/pid"; print "\x41" }
      { printf "%2$s %1$s", 1, 2 }`,
  },
  "non-decimal-constant": { flagged: lines`{ print 010 }`, clean: lines`{ print 0.5, "0x1F", 007, 08, 010.5 }` },
  "substr-before-start": { flagged: lines`{ print substr($0, 0, 3) }`, clean: lines`{ print substr($0, NF - 1) }` },
  "backslashes-in-replacement": {
    flagged: lines`BEGIN { r = "a\\\\b" } { sub(/a/, r) }`,
    clean: lines`{ gsub(/a/, "\\&"); gsub(/"/, "\\\\&"); gsub(/b/, "\\\"") }`,
  },
  "slash-in-brackets": { clean: lines`$0 ~ "[^/]"` },
  "interval-expression": { clean: lines`/^[0-9][{]2[}]/` },
};

export const IDIOMS = lines`
  NR == FNR { a[$1]; next }
  NR == FNR { a[$1]; next } !($1 in a)
  { $1 = $1 } 1
  $1 = $1
  ORS = NR % 3 ? "," : "\n"
  END { print n + 0 }
  !seen[$0]++
  NF
  /a/, /b/
  /^[0-9]{2}/
  length > 72
  /start/ { on = 1; next } /end/ { on = 0 } on
  { print > $1; close($1) }
  { print "oops" > "/dev/stderr"; exit 1 }
  $1 > max { max = $1 } END { print max }
  { printf "%s%s", sep, $0; sep = "," } END { print "" }
  { line[NR] = $0 } END { for (i = NR; i; i--) print line[i] }
  { delete a; n = split($0, a); print length(a), n; fflush(); nextfile }`;
