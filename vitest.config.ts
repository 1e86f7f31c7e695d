import { defineConfig } from "vitest/config";

/** The tests against other awks run only when asked for, so that `npm test` needs nothing but Node. */
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "peers" ? ["property-tests/peers/*.test.ts"] : ["test/**/*.test.ts", "property-tests/*.test.ts"],
    testTimeout: 120_000 * Number(process.env.PAWK_PROPERTY_SCALE ?? 1),
  },
}));
