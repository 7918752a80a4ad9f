import { afterAll, beforeAll, expect, test } from "vitest";
import { startClient } from "./client";

let client;
beforeAll(async () => {
  client = await startClient();
  await client.open("job.survey", "");
});
afterAll(() => client.stop());

/** The cursor is at the bar, or else at the end. */
async function offered(typed) {
  const line = typed.replace("|", "");
  await client.edit("job.survey", line);
  const position = { line: 0, character: typed.includes("|") ? typed.indexOf("|") : line.length };
  const { items, isIncomplete } = await client.request("textDocument/completion", "job.survey", { position });
  const accepted = ({ textEdit: { range, newText } }) =>
    line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  return { items, isIncomplete, lines: items.map(accepted), labels: items.map(({ label }) => label) };
}

test.each([
  ["grid EPSG:258", "grid EPSG:25832"],
  ["grid 258", "grid EPSG:25832"],
  ["grid etrs89 utm 32", "grid EPSG:25832"],
  ["  GRID epsg:etrs89 utm 32", "  GRID EPSG:25832"],
  ["grid california 5", "grid EPSG:2229"],
  ["grid wgs84 utm 33n", "grid EPSG:32633"],
  ["grid switzerland", "grid EPSG:2056"],
  ["grid british nat|xyz height 5 # note", "grid EPSG:27700 height 5 # note"],
])("%j offers %j", async (typed, line) => {
  const { lines, isIncomplete } = await offered(typed);
  expect(lines).toContain(line);
  expect(lines.length).toBeLessThan(30);
  expect(isIncomplete).toBe(true);
});

test("a grid shows its name and area, and passes the editor's filter", async () => {
  const [first] = (await offered("grid etrs89 utm 32")).items;
  expect(first).toMatchObject({ label: "EPSG:25832 ETRS89 / UTM zone 32N", detail: expect.stringMatching(/^Europe/) });
  expect(first.filterText).toMatch(/^etrs89 utm 32/);
});

test("a whole code comes before those that begin with it", async () => {
  expect((await offered("grid EPSG:2583")).lines.slice(0, 2)).toEqual(["grid EPSG:2583", "grid EPSG:25830"]);
});

test("the list stays open while the prefix is typed", async () => {
  for (const typed of ["grid EP", "grid EPSG", "grid EPSG:"])
    expect((await offered(typed)).labels[0]).toMatch(/^EPSG:/);
  expect((await offered("grid ")).isIncomplete).toBe(true);
});

test.each([
  ["grid ", ["utm"]],
  ["grid ut", ["utm"]],
  ["grid utm 33", []],
  ["grid utm 33N ", ["height", "geoid"]],
  ["grid EPSG:25832 ", ["height", "geoid"]],
  ["grid EPSG:25832 height 5 g", ["geoid"]],
  ['grid "site.prj" ', ["height", "geoid"]],
  ["grid pseudo-mercator", ["utm"]],
  ["# grid 258", []],
])("%j offers no grid", async (typed, labels) => expect((await offered(typed)).labels).toEqual(labels));
