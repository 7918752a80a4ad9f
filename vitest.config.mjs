import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["grammar/test/**/*.test.ts", "server/test/**/*.test.ts"],
    globalSetup: ["server/src/linalg/kernels/build.mjs"],
    testTimeout: 120_000,
  },
});
