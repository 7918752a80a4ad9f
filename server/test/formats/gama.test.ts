import { Matrix, inverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { analyse } from "../../src/analysis";
import { convert } from "../../src/formats/convert";
import { exportAs } from "../../src/report/export";
import { sample } from "../adjust/solve";
import { expectSameResult, resultOf } from "./results";

/** The body starts on line 4. */
const gama = (body, { network = "", defaults = "" } = {}) => `<?xml version="1.0"?>
<gama-local><network ${network}><parameters sigma-apr="10" sigma-act="apriori"/>
<points-observations ${defaults}>
${body}
</points-observations></network></gama-local>`;

const polar = (azimuth, options?) =>
  gama(
    `<point id="A" x="100" y="200" fix="xy"/><point id="P" adj="xy"/>
     <obs from="A"><azimuth to="P" ${azimuth}/><distance to="P" val="2000"/></obs>`,
    { defaults: 'distance-stdev="3 2 2"', ...options },
  );

const exported = (content) => exportAs(analyse({ name: "job.survey", content }), "gkf");

describe("reading", () => {
  test("x is north, values are gons with deviations in cc, and a distance has a + b·km^c millimetres", () => {
    const { x, y, sx, sy } = resultOf(polar('val="100" stdev="10"')).point("P");
    expect([x, y]).toEqual([100, 2200]);
    expect(sx).toBeCloseTo((2000 * 0.001 * Math.PI) / 200, 7);
    expect(sy).toBeCloseTo(0.003 + 0.002 * 2 ** 2, 7);
  });

  test("beside degrees, minutes and seconds a deviation is in arcseconds", () => {
    expect(resultOf(polar('val="90-00-00" stdev="10"')).point("P").sx).toBeCloseTo(20_000 / 206_264.806, 7);
  });

  test("right-handed angles run counterclockwise", () => {
    const content = polar('val="100" stdev="10"', { network: 'axes-xy="en" angles="right-handed"' });
    expect(resultOf(content).point("P")).toMatchObject({ x: -1900, y: 200 });
  });

  test("a levelled line with only its length has sigma-apr · √km", () => {
    const content = gama(`<point id="A" z="10" fix="z"/><point id="B" adj="z"/>
      <height-differences><dh from="A" to="B" val="1.5" dist="4"/></height-differences>`);
    expect(resultOf(content).point("B")).toMatchObject({ z: 11.5, sz: 0.02 });
    const { text } = convert({ name: "job.gkf", content });
    expect(text).toMatch(/^sigma dh 10mm per km$[^]*dh B +1\.5 +length 4km$/m);
    expect(resultOf(text).point("B")).toMatchObject({ z: 11.5, sz: 0.02 });
  });

  test("two correlated measurements of a baseline give their generalised mean", () => {
    const upper = [25, 4, -2, 6, 1, 0, 16, 3, 2, 5, -1, 81, 0, 2, 9, 36, -5, 3, 9, 2, 49];
    const observed = [100.01, 200.02, 3.03, 100.0, 200.0, 3.0];
    const content = gama(`<point id="A" x="0" y="0" z="0" fix="xyz"/><point id="B" adj="xyz"/><vectors>
      <vec from="A" to="B" dx="100.01" dy="200.02" dz="3.03"/><vec from="A" to="B" dx="100" dy="200" dz="3"/>
      <cov-mat dim="6" band="5">${upper.join(" ")}</cov-mat></vectors>`);
    const covariance = Matrix.zeros(6, 6);
    for (let i = 0, k = 0; i < 6; i++)
      for (let j = i; j < 6; j++, k++) covariance.set(i, j, upper[k] / 1e6).set(j, i, upper[k] / 1e6);
    const A = new Matrix([...Matrix.eye(3).to2DArray(), ...Matrix.eye(3).to2DArray()]);
    const AtP = A.transpose().mmul(inverse(covariance));
    const Q = inverse(AtP.mmul(A));
    const mean = Q.mmul(AtP).mmul(Matrix.columnVector(observed));

    const result = resultOf(content);
    ["x", "y", "z"].forEach((axis, k) => {
      expect(result.point("B")[axis]).toBeCloseTo(mean.get(k, 0), 7);
      expect(result.point("B")[`s${axis}`]).toBeCloseTo(Math.sqrt(Q.get(k, k)), 8);
    });
    const { text } = convert({ name: "job.gkf", content });
    expectSameResult(resultOf(text), result);
    expectSameResult(resultOf(exported(text).text), result);
  });

  test.each([
    ['<obs from="A"><gyro to="P"/></obs>', "unsupported-element", "<gyro>"],
    ['<point id="Q" x="1,5" y="2"/>', "bad-attribute", "decimal point"],
    ['<point id="Q" colour="red"/>', "unsupported-attribute", "colour"],
    ['<obs from="A"><direction to="P" val="1"/></obs>', "missing-sigma", "stdev"],
    ['<point id="&site;"/>', "xml-entity", "not expanded"],
    ["<obs></point>", "bad-xml", "well-formed"],
  ])("%s is an error on its line", (element, code, words) => {
    const content = polar('val="100" stdev="10"').replace("</points-observations>", `${element}\n$&`);
    const errors = resultOf(content).diagnostics.filter(({ severity }) => severity === "error");
    expect(errors).toEqual([expect.objectContaining({ line: 6, code, message: expect.stringContaining(words) })]);
  });

  test("a declared entity is refused, not expanded", () => {
    const content = gama('<point id="&a;"/>').replace("<gama-local>", '<!DOCTYPE gama-local [<!ENTITY a "b">]>$&');
    expect(resultOf(content)).toMatchObject({ problems: ["2 xml-entity"], points: [] });
  });
});

describe("writing", () => {
  test.each([
    ["holkensbastion", 144 / 443.296],
    ["free-station", 1],
    ["traverse", 1],
    ["levelling-loop", 1],
    ["network-3d", 1],
  ])("the sample %s solves the same as gama-local", (name, metres) => {
    expectSameResult(resultOf(exported(sample(name)).text), resultOf(sample(name)), metres);
  });

  test("a name that looks like markup stays a name", () => {
    const content = sample("free-station").replaceAll("Manhole", `"<a b='c'>&"""`);
    expect(resultOf(exported(content).text).point(`<a b='c'>&"`).status).toBe("adjusted");
  });

  test("what the format can't hold is refused, on its line", () => {
    expect(exported(`scale 0.9996\n${sample("traverse")}`)).toMatchObject({
      text: "",
      diagnostics: [{ code: "not-in-gama", span: { line: 1 } }],
    });
  });
});
