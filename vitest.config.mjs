import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: ["server/src/linalg/kernels/build.mjs", "server/src/geodesy/catalogue/build.mjs"],
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Files share their modules, which are then loaded and optimised once.
    poolOptions: { forks: { isolate: false } },
    projects: [
      {
        test: {
          name: "core",
          include: ["grammar/test/**/*.test.ts", "server/test/**/*.test.ts"],
          setupFiles: ["server/test/breathe.ts"],
          expect: { poll: { timeout: 20_000, interval: 20 } },
          ...limits,
        },
      },
      {
        // These need resect.vsix and Chromium, and one VS Code at a time is load enough.
        test: {
          name: "editor",
          include: ["client/test/**/*.test.ts"],
          expect: { poll: { timeout: 30_000, interval: 100 } },
          poolOptions: { forks: { singleFork: true } },
          ...limits,
        },
      },
    ],
  },
});
