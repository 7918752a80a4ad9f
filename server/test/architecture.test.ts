import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { ESLint } from "eslint";
import typescript from "typescript";
import { expect, test } from "vitest";
import { mesh } from "../bench/speed/networks";

const SOURCES = ["grammar/src", "server/src", "client/src"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".ts") && !path.includes("assembly"));

const eslint = new ESLint();
const complaints = async (filePath, code) =>
  (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

test.each([
  ["network/x.ts", "fs"],
  ["network/x.ts", "buffer"],
  ["network/x.ts", "../adjust"],
  ["network/kinds/x.ts", "../../../src/report/text"],
  ["analysis.ts", "node:path"],
  ["report/x.ts", "vscode-uri"],
  ["report/x.ts", "../host/disk"],
  ["cli/x.ts", "../lsp/server"],
  ["lsp/x.ts", "../cli/solve"],
])("the linter stops %s from importing %s", async (file, source) => {
  for (const code of [`import "${source}";`, `export * from "${source}";`, `await import("${source}");`])
    expect(await complaints(`server/src/${file}`, code)).toEqual(["resect/layers"]);
});

test("the linter keeps Node's globals out of the core, and lets the host have them", async () => {
  expect(await complaints("server/src/formats/x.ts", "Buffer.from('');")).toEqual(["no-restricted-globals"]);
  expect(await complaints("server/src/host/x.ts", 'import "fs"; import "../adjust"; Buffer.from("");')).toEqual([]);
});

test("no file imports itself by way of others, not even for a type", () => {
  const importsOf = (path) =>
    typescript
      .preProcessFile(readFileSync(path, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .flatMap(({ fileName }) => [".ts", "/index.ts"].map((end) => join(dirname(path), fileName + end)))
      .filter(existsSync);
  const [seen, circles] = [new Set(), []];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    else if (!seen.has(path)) for (const next of importsOf(path)) visit(next, [...trail, path]);
    seen.add(path);
  };
  for (const path of SOURCES) visit(path, []);
  expect(circles).toEqual([]);
  expect(seen.size).toBeGreaterThan(200);
});

test("no two files export one name", () => {
  const EXPORT = /^export (?:async )?(?:interface|class|type|const|function\*?) (\w+)/gm;
  const names = SOURCES.flatMap((path) => [
    ...new Set([...readFileSync(path, "utf8").matchAll(EXPORT)].map(([, name]) => name)),
  ]);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  expect(names).toContain("Job");
});

test("the core, bundled for a browser, solves and exports with nothing of Node about", async () => {
  const options = { bundle: true, platform: "browser", globalName: "resect", write: false };
  const { outputFiles } = await build({ entryPoints: ["server/src/index.ts"], ...options });
  const files = {
    gauss: readFileSync("samples/holkensbastion.survey", "utf8"),
    table: "Point,Easting,Northing\nSüd,10,20\n",
    polar: 'include "a.csv"\nstation Süd\nazimuth P 90\ndistance P 5\n',
    mesh: mesh(5, 5),
  };
  const script = `${outputFiles[0].text}
    const bytes = (name, text) => ({ name, content: new TextEncoder().encode(text) });
    const solved = (text) => resect.analyse(bytes("a.survey", text), { load: (name) => bytes(name, files.table) });
    [resect.textReport(solved(files.gauss)), resect.exportAs(solved(files.polar), "csv").text, solved(files.mesh).solution.converged];`;
  const [report, table, converged] = runInNewContext(script, { files, TextEncoder, TextDecoder, atob, self: {} });
  expect(report).toMatch(/2836\.395\d +444\.7217/);
  expect(table).toContain("P,15.00000,20.00000");
  expect(converged).toBe(true);
});
