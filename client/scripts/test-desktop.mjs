// npm run test:desktop: the extension-host suite in a desktop VS Code, which @vscode/test-electron downloads.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { node, ROOT } from "./run.mjs";

node("client/scripts/build.mjs");
const { runTests } = await import("@vscode/test-electron");
const folder = mkdtempSync(join(tmpdir(), "resect-"));
try {
  await runTests({
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: join(ROOT, "client", "test", "host-suite.cjs"),
    launchArgs: [folder, "--disable-extensions", "--disable-workspace-trust"],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
