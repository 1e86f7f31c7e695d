/** Claims about the words of a call in a shell script. */
import { FAILS, WARNS, type Claim } from "./peers.ts";

export const callClaims = () =>
  ({
    gawkOption: {
      rule: "extension-option",
      does: "refuse it or pass over it",
      probe: "awk --non-decimal-data 'BEGIN { print 1 }'",
      usual: "1",
      answers: { mawk: FAILS, onetrue: WARNS, busybox: FAILS },
      checkerOnly: true,
    },
    sourceOption: {
      rule: "extension-option",
      does: "refuse it or pass over it",
      probe: "awk -e 'BEGIN { print 1 }'",
      usual: "1",
      answers: { mawk: FAILS, onetrue: WARNS },
      checkerOnly: true,
    },
    mawkOption: {
      rule: "extension-option",
      does: "refuse it or pass over it",
      probe: "awk -W interactive 'BEGIN { print 1 }'",
      usual: "1",
      answers: { gawk: WARNS, onetrue: FAILS, busybox: WARNS },
      checkerOnly: true,
    },
    newlineInValue: {
      rule: "newline-in-assignment",
      does: "refuse it",
      probe: "awk -v s=\"$(printf 'a\\nb')\" 'BEGIN { print length(s) }'",
      usual: "3",
      answers: { onetrue: FAILS },
      checkerOnly: true,
    },
  }) satisfies Record<string, Claim>;
