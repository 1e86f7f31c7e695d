// For scripts/mutation, which is checked as TypeScript.
import type { Plugin } from "esbuild";

export const fastChevrotain: Plugin;
