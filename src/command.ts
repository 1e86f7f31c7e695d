/** What the command needs beyond the public API: it works on bytes and real streams, where the library has text. */
export { Failure, TooDeep } from "./failure.ts";
export { decoded } from "./library/run.ts";
export { allRules, unknownRule } from "./lint/catalogue.ts";
export { check } from "./lint/check.ts";
export { explainRule } from "./lint/output/explain.ts";
export { formatFindings } from "./lint/output/findings.ts";
export { formatSarif } from "./lint/output/sarif.ts";
export { checkSize } from "./regex/nfa.ts";
export { encodingNamed } from "./runtime/io/decoder.ts";
export { localeFrom } from "./runtime/text/locale.ts";
export { Script, withinStack, type Job } from "./script.ts";
export { parseAssignment, unescape } from "./syntax/escapes.ts";
export { listTokens } from "./syntax/parse.ts";
export { printProgram } from "./syntax/print.ts";
export { INLINE_NAME, Source, type SourceFile } from "./syntax/source.ts";
export { fromByteString, toByteString } from "./syntax/text.ts";
