/** The code cache holds only functions that have run, so the usual ones are run before it is made. */
import { readChunks, writeChunks } from "../../src/host/memory.ts";
import type { Bundle } from "../commands/dispatch.ts";
import { main } from "../commands/main.ts";

const SAMPLE = `function f(n, a) { if (n > 1) return f(n - 1) "x"; else while (n--) a[n, 1]++ }
BEGIN { OFS = "-"; for (i = 1; i <= 2; i++) x = f(i) }
$1 ~ /^[a-c]+|d/ && !($2 in seen) || $2 == "k" { seen[$2] += $3 / 3; $1 = toupper($1); print; next }
match($0, /b+/) { gsub(/a*b/, "<&>"); n = split($0, p, " "); print substr($1, 2), length(p[1]), index($0, "b") NR }
END { for (k in seen) printf "%-3s %d %.2f\\n", k, -n, seen[k]; print sprintf("%s", n ? 0.5 : $NF); delete seen }`;

export function runSample(options: readonly string[], bundle: Bundle): void {
  const discard = writeChunks(() => {});
  const lines = "a:b:1.5\nxb:b:2\n";
  // The second chunk is large enough to start the kernel.
  const stdin = readChunks([lines, lines.repeat(1000)].map((text) => Buffer.from(text)));
  main([...options, "-F:", "-v", "n=1", SAMPLE], bundle, () => {}, {
    stdin,
    stdout: discard,
    stderr: discard,
  });
}
