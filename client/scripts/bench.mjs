// Runs a benchmark of server/bench. It is bundled first, since Node 20 runs no TypeScript.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { node, ROOT } from "./run.mjs";

const [name, ...args] = process.argv.slice(2);
const outfile = join(ROOT, ".cache", `bench-${name}.cjs`);
node("esbuild.mjs");
buildSync({ entryPoints: [join(ROOT, "server", "bench", `${name}.ts`)], outfile, bundle: true, platform: "node" });
node(outfile, ...args);
