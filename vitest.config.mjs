import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["grammar/test/**/*.test.ts", "server/test/**/*.test.ts"], testTimeout: 120_000 },
});
