// npm run editor: the sample in a VS Code that runs in the browser.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { startCodeServer } from "./code-server.mjs";
import { packageExtension, ROOT, SAMPLE, SAMPLES, VSIX } from "./run.mjs";

packageExtension();
const password = randomBytes(12).toString("hex");
const server = await startCodeServer({ profile: join(ROOT, ".cache", "editor"), vsix: VSIX, password });
console.log(`
Open      ${server.urlOf(SAMPLES, { openFile: SAMPLE })}
Password  ${password}

It is reachable from this machine only. Ctrl+C stops it.`);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, server.stop);
await server.ended;
