import { defineConfig } from "vitest/config";

/** These need more than Node, so they run only when asked for by `--mode`. */
const APART: Record<string, string> = { peers: "property-tests/peers/*.test.ts", system: "test/system/*.test.ts" };

export default defineConfig(({ mode }) => ({
  test: {
    include: mode in APART ? [APART[mode]] : ["test/**/*.test.ts", "property-tests/*.test.ts"],
    exclude: mode in APART ? [] : Object.values(APART),
    testTimeout: 300_000 * Number(process.env.PAWK_PROPERTY_SCALE ?? 1),
  },
}));
