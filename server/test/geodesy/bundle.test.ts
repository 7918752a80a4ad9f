import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { lazyGeodesy } from "../../../client/scripts/lazy-geodesy.mjs";
import * as library from "../../src/geodesy/library";

const bundleOf = async (contents) => {
  const stdin = { contents, resolveDir: "server/src" };
  const options = { bundle: true, format: "cjs", write: false, logLevel: "silent", plugins: [lazyGeodesy] };
  return (await build({ stdin, ...options })).outputFiles[0].text;
};

test("a job with no grid does not load the bundle of grids", () => {
  const script = `process.argv = ["node", "resect", "solve", "samples/holkensbastion.survey"];
    process.on("exit", () => console.error(Object.keys(require.cache).map((file) => path.basename(file)).join()));
    require("./dist/cli.js");`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8" });
  expect(stdout).toContain("2836.395");
  expect(stderr).toContain("cli.js");
  expect(stderr).not.toContain("geodesy.js");
});

test("every export of the library is reached from another bundle, which loads it at the first call", async () => {
  const [module, loaded] = [{}, []];
  const require = (name) => (loaded.push(name), library);
  runInNewContext(await bundleOf('export * from "./geodesy/library";'), { module, require });
  expect(Object.keys(module.exports).sort()).toEqual(Object.keys(library).sort());
  expect(loaded).toEqual([]);
  expect(module.exports.gridFromText("+proj=utm +zone=33").text).toBe("+proj=utm +zone=33");
  expect(loaded).toEqual(["./geodesy.js"]);
});

test("the build stops a way round the library", async () => {
  await expect(bundleOf('export * from "./geodesy/catalogue/entries";')).rejects.toThrow(/only through library.ts/);
});

test("a PROJ string does not unpack the catalogue", () => {
  const script = `const { gridFromText, projectionOf } = require("./dist/geodesy.js");
    let unpacked = 0;
    const { parse } = JSON;
    JSON.parse = (text) => (unpacked++, parse(text));
    projectionOf(gridFromText("+proj=utm +zone=33")).forward(1, 0.3);
    const before = unpacked;
    gridFromText("EPSG:25832");
    console.log([before, unpacked].join());`;
  expect(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" }).trim()).toBe("0,1");
});

test("both packages hold the bundle, and the notices credit the EPSG dataset", () => {
  expect(readFileSync(".vscodeignore", "utf8")).toMatch(/^!dist\/.*geodesy.*\.js$/m);
  expect(readFileSync(".npmignore", "utf8")).toContain("!/dist/geodesy.js");
  expect(readFileSync("dist/third-party-notices.txt", "utf8")).toMatch(/epsg-index[^]*IOGP[^]*terms-of-use/);
});
