import { defineConfig } from "vitest/config";

/** `npm test` runs a sample of the cases and properties of these files, and the mode `full` all of them. */
const USUAL = ["test/*.test.ts", "test/lint/*.test.ts", "property-tests/*.test.ts"];

/** What runs only when asked for by `--mode`. */
const MODES: Record<string, string[]> = {
  full: USUAL,
  peers: ["property-tests/peers/*.test.ts"],
  system: ["test/system/*.test.ts"],
  processes: ["test/cases.test.ts"],
  coverage: ["property-tests/*.test.ts"],
};

export default defineConfig(({ mode }) => ({
  test: {
    include: MODES[mode] ?? USUAL,
    // Chevrotain brings hundreds of modules, which each test file would load anew.
    deps: { optimizer: { ssr: { enabled: mode === "test", include: ["chevrotain"] } } },
    maxWorkers: "100%",
    maxConcurrency: 3,
    testTimeout: 300_000 * Math.max(1, Number(process.env.PAWK_PROPERTY_SCALE ?? 1)),
    coverage: {
      enabled: mode === "coverage",
      include: ["src/{runtime,regex,compiler}/**/*.ts"],
      reporter: ["text"],
      reportsDirectory: "node_modules/.coverage",
      thresholds: Object.fromEntries(["runtime", "regex", "compiler"].map((name) => [`src/${name}/**`, { lines: 95 }])),
    },
  },
}));
