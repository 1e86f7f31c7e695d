// What pawk does only at a terminal. Needs `script` from util-linux, tmux and less.
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shell, temporaryDirectory } from "../support/shell.ts";

function atTerminal(script: string): string {
  const directory = temporaryDirectory();
  writeFileSync(`${directory}/inner.sh`, script);
  return shell("script -qec 'sh inner.sh' /dev/null", directory).stdout.replaceAll("\r", "");
}

test("each line appears as it is printed", () => {
  expect(atTerminal(`pawk 'BEGIN { print 1; print 2 > "/dev/stderr"; print 3 }'`)).toBe("1\n2\n3\n");
});

test.each([
  ["a\\r\\n", "has CRLF line ends"],
  ["\\357\\273\\277a\\n", "starts with a byte-order mark"],
])("the input %s gets a hint once, and only there", (bytes, cause) => {
  const script = `printf '${bytes}' > saved; pawk '{ }' saved saved`;
  expect(atTerminal(script)).toBe(`pawk: warning: saved ${cause}; --text reads it as an editor shows it\n`);
  expect(shell(script).stderr).toBe("");
});

test.each([3, 100_000])("a pager after pawk leaves the terminal as it was, on %i lines", (lines) => {
  const inner = `stty -a >before; pawk 1 file | less; stty -a >after; : >done`;
  const script = `seq ${lines} >file; tmux() { command tmux -S socket "$@"; }
    tmux new-session -d '${inner}'
    for i in $(seq 100); do tmux capture-pane -p | grep -q '^1$' && break; sleep 0.1; done
    sleep 0.3; tmux send-keys q
    for i in $(seq 100); do [ -e done ] && break; sleep 0.1; done
    cmp before after && echo same`;
  expect(shell(`unset LESS; ${script}`).stdout).toBe("same\n");
});
