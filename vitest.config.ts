import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // No test measures speed: these limits only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // Vitest would leave one of two cores idle, and these tests spend much of their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    execArgv: ["--no-node-snapshot"],
    globalSetup: "tests/support/global-setup.ts",
    isolate: false,
    setupFiles: "tests/support/fresh-modules.ts",
    exclude: ["**/node_modules/**", "dist/**"],
  },
});
