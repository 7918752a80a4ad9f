import { execFile } from "node:child_process";
import { describe, expect, test } from "vitest";
import { analyse } from "../../src/analysis";
import { convert } from "../../src/formats/convert";
import { exportAs } from "../../src/report/export";
import { expectSameResult, resultOf } from "../formats/results";
import { isThere, reference, sharedPath } from "./data";

const there = isThere("networks");
const names = there ? Object.keys(JSON.parse(reference("networks/expected.json").toString())) : [];

describe.runIf(there)("GNU Gama's networks", () => {
  test("the command line gives Gama's results", { timeout: 300_000 }, async () => {
    const check = [sharedPath("tools/check-networks.mjs"), "--", process.execPath, "dist/cli.js"];
    const stdout = await new Promise((done) => execFile(process.execPath, check, (_, printed) => done(printed)));
    expect(stdout).toBe(`${names.length} of ${names.length} networks match\n`);
  });

  test.each(names)("%s gives the same as .survey text, and again as gama-local", (name) => {
    const content = reference(`networks/${name}`);
    const direct = resultOf(content, name);
    const { text } = convert({ name, content });
    expectSameResult(resultOf(text, "converted.survey"), direct);
    const exported = exportAs(analyse({ name: "converted.survey", content: text }), "gkf");
    expectSameResult(resultOf(exported.text), direct);
  });
});
