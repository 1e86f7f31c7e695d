/** What the command does beside a plain run. Code that a plain run loads imports only the type. */
import { runAudited } from "./audit.ts";
import { runCounting } from "./coverage.ts";
import { formatAll } from "./format.ts";
import { explain, lint } from "./lint.ts";

export const TOOLS = {
  explain,
  formatAll,
  lint,
  runAudited,
  runCounting,
  // The servers and the test kit are set up on demand, so that checking and formatting start without them.
  languageServer: () => import("../lsp/server.ts"),
  spec: () => import("../spec/spec.ts"),
  playground: () => import("../playground/server.ts"),
};

export type Tools = typeof TOOLS;
