// npm test: the unit and protocol tests, then the tests in a real VS Code.
import { installCodeServer } from "./code-server.mjs";
import { findChromium, node, packageExtension } from "./run.mjs";

const VITEST = "node_modules/vitest/vitest.mjs";

packageExtension();
node(VITEST, "run", "--project", "core");

if (findChromium()) {
  installCodeServer();
  node(VITEST, "run", "--project", "editor");
} else {
  console.log(`
The editor tests were SKIPPED, because they need Chromium or Chrome.
Install one (on Debian: apt-get install chromium), or set RESECT_CHROMIUM to its path.`);
  if (process.env.RESECT_REQUIRE_EDITOR) process.exit(1);
}
