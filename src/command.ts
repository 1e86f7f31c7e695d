/** What the command needs beyond the public API: it works on bytes and real streams, where the library has text. */
export { Failure, TooDeep } from "./failure.ts";
export { revive, type Image } from "./image.ts";
export { isCsvSeparator, jobFor, type Job } from "./job.ts";
export { decoded } from "./library/run.ts";
export { findProgramFile, includerOf, readProgramFile, type ProgramTexts } from "./program-files.ts";
export { BROKEN_PIPE_STATUS } from "./runtime/errors.ts";
export { encodingNamed } from "./runtime/io/encodings.ts";
export { Board } from "./runtime/parts/board.ts";
export type { Post } from "./runtime/parts/helper.ts";
export type { Team } from "./runtime/parts/leader.ts";
export { preparationOf, Script, withinStack } from "./script.ts";
export { helpWith, independenceOf } from "./sharing.ts";
export { parseAssignment, unescape } from "./syntax/escapes.ts";
export type { Includer } from "./syntax/includes.ts";
export { listTokens } from "./syntax/parse.ts";
export { printProgram, quoted } from "./syntax/print.ts";
export { INLINE_NAME, Source, type SourceFile } from "./syntax/source.ts";
export { fromByteString, toByteString } from "./syntax/text.ts";
