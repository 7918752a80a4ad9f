import { describe, expect, test } from "vitest";
import { editing, textIn } from "./editing";

/** Half-typed: its last two lines are unfinished. */
const JOB = `units gon m
fixed Church 1000 2000.5   # the spire
FIXED "old oak" 1200.25 2100
station S1
direction Church 0
distance "old oak" 120.50
station S2
  direction Church 12.5
  angle Church 
sigma distance 2`;

const endOf = (line) => ({ line, character: JOB.split("\n")[line].length });
const labels = ({ items }) => items.map(({ label }) => label);
const linesOf = (locations) => locations.map(({ range }) => range.start.line);

describe("on a half-typed file", () => {
  test("completion goes by the place in the line", async () => {
    const { ask } = await editing(JOB);
    const at = async (position) => labels(await ask("completion", { position }));
    expect(await at({ line: 4, character: 3 })).toEqual(expect.arrayContaining(["direction", "distance"]));
    expect(await at({ line: 0, character: 7 })).toEqual(expect.arrayContaining(["gon", "dms"]));
    expect((await at(endOf(9))).join()).toContain("mm");
    const names = await at(endOf(8));
    expect(names).toEqual(expect.arrayContaining(["old oak", "S1"]));
    expect(names).not.toContain("S2");
  });

  test("signature help marks the part in hand", async () => {
    const { signatures, activeParameter } = await (await editing(JOB)).ask("signatureHelp", { position: endOf(8) });
    const [{ label, parameters }] = signatures;
    expect(label).toMatch(/^angle FROM TO/);
    expect(label.slice(...parameters[activeParameter].label)).toBe("TO");
  });

  test("definition and references", async () => {
    const { ask, at } = await editing(JOB);
    const position = at("Church 12.5");
    expect(linesOf(await ask("definition", { position }))).toEqual([1]);
    expect(linesOf(await ask("references", { position, context: { includeDeclaration: true } }))).toEqual([1, 4, 7, 8]);
  });

  test("rename quotes a name that needs it, and refuses one that is taken", async () => {
    const { ask, at, apply, text } = await editing(JOB);
    await expect(ask("rename", { position: at("Church"), newName: "S1" })).rejects.toThrow(/S1/);
    apply(await ask("rename", { position: at("Church"), newName: "St Mary" }));
    expect(text()).toBe(JOB.replaceAll("Church", '"St Mary"'));
  });

  test("the outline and the folds follow the set-ups", async () => {
    const { ask } = await editing(JOB);
    const symbols = await ask("documentSymbol");
    expect(symbols.map(({ selectionRange }) => textIn(JOB, selectionRange))).toEqual([
      "Church",
      '"old oak"',
      "S1",
      "S2",
    ]);
    expect(await ask("foldingRange")).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ startLine: 3, endLine: 5 }),
        expect.objectContaining({ startLine: 6, endLine: 8 }),
      ]),
    );
  });

  test("the formatter aligns columns, and keeps comments, digits and unfinished lines", async () => {
    const { client, ask, apply, text } = await editing(JOB);
    const edits = await ask("formatting", { options: { tabSize: 2, insertSpaces: true } });
    apply({ changes: { [client.uriOf("job.survey")]: edits } });
    const lines = text().split("\n");
    expect(lines.slice(1, 6)).toEqual([
      "fixed Church     1000     2000.5  # the spire",
      'fixed "old oak"  1200.25  2100',
      "station S1",
      "  direction Church       0",
      '  distance  "old oak"  120.50',
    ]);
    expect(text().replace(/\s/g, "")).toBe(JOB.replace("FIXED", "fixed").replace(/\s/g, ""));
  });
});

test("definition and rename reach into an included file", async () => {
  const files = { "control.survey": "fixed A 0 0\n" };
  const { client, ask, at } = await editing('include "control.survey"\nstation A\ndistance B 10\n', { files });
  const position = { ...at("station A"), character: 8 };
  expect(await ask("definition", { position })).toMatchObject([{ uri: client.uriOf("control.survey") }]);
  const { changes, documentChanges } = await ask("rename", { position, newName: "A1" });
  const uris = documentChanges?.map(({ textDocument }) => textDocument.uri) ?? Object.keys(changes);
  expect(uris.sort()).toEqual(["control.survey", "job.survey"].map(client.uriOf));
});
