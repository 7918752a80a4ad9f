// The grids and geoids are a bundle of their own, so that a job without a grid never loads them.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { ROOT } from "./run.mjs";

const FOLDER = join(ROOT, "server/src/geodesy");
export const GEODESY_LIBRARY = join(FOLDER, "library.ts");
const BUNDLE = "./geodesy.js";
/** What other bundles may hold of that folder. */
const SHARED = ["library.ts", "contract.ts", "ellipsoid.ts", "tangent.ts"];

/** An esbuild plugin that puts, in place of each function of library.ts, one that loads that bundle and calls it. */
export const lazyGeodesy = {
  name: "lazy-geodesy",
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/geodesy\.js$/ }, () => ({ path: BUNDLE, external: true }));
    plugin.onLoad({ filter: /[/\\]geodesy[/\\]/ }, ({ path }) => {
      const name = relative(FOLDER, resolve(path));
      if (name.startsWith("..")) return undefined;
      if (!SHARED.includes(name))
        return { errors: [{ text: `geodesy/${name} may be reached only through library.ts.` }] };
      if (name !== "library.ts") return undefined;
      const names = [...readFileSync(path, "utf8").matchAll(/^export function (\w+)/gm)].map(([, name]) => name);
      const stub = (name) => `export const ${name} = (...args) => require("${BUNDLE}").${name}(...args);`;
      return { contents: names.map(stub).join("\n") };
    });
  },
};
