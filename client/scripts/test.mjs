// npm test: the unit and protocol tests, then the tests in a real VS Code.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { findChromium, packageExtension, ROOT } from "./run.mjs";

/** Gives the exit status. Unlike `run`, it does not end this script, which must outlast an install. */
async function start(args, env) {
  const child = spawn(process.execPath, args, { cwd: ROOT, stdio: "inherit", env: { ...process.env, ...env } });
  const [status] = await once(child, "exit");
  return status ?? 1;
}

const vitest = (project, env) => start(["node_modules/vitest/vitest.mjs", "run", "--project", project], env);

packageExtension();
const chromium = findChromium();
// The first install spends much of its time on downloads, so it goes beside the core tests.
const [core, install] = await Promise.all([vitest("core"), chromium ? start(["client/scripts/code-server.mjs"]) : 0]);
if (install) console.error("Failed: the install of code-server. Its messages are above, among those of the tests.");
if (core || install) process.exit(core || install);

if (chromium) {
  // Nothing more is downloaded, and Node 20 starts sooner without extra certificates.
  process.exitCode = await vitest("editor", { NODE_EXTRA_CA_CERTS: "" });
} else {
  console.log(`
The editor tests were SKIPPED, because they need Chromium or Chrome.
Install one (on Debian: apt-get install chromium), or set RESECT_CHROMIUM to its path.`);
  if (process.env.RESECT_REQUIRE_EDITOR) process.exit(1);
}
