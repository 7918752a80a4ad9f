import type { Ellipse } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { componentName, kindName } from "../../network/describe";
import { fileSign, isAngular, NONE } from "../../network/network";
import { ARCSECOND, METRES_PER } from "../../network/notation";
import { axisAzimuth, coordinatesOut, deviationsOut, USES } from "../results";
import { Phrases, quoted, type Bytes } from "./bytes";

const texts: string[] = [];
const phrase = (text: string): number => texts.push(text) - 1;
const key = (name: string): number => phrase(`,"${name}":`);

const [OPEN_ID, OPEN_LINE, OPEN_FROM, CLOSE] = ['{"id":', '{"line":', '{"from":', "}"].map(phrase);
const [LINE, FILE, FROM, TO, BACK, A, B, AZIMUTH] = "line file from to back a b azimuth".split(" ").map(key);
const [RESIDUAL, REDUNDANCY, W, SIGMA, DETECTABLE] = "residual redundancy w sigma detectable".split(" ").map(key);
const [XYZ, DEVIATIONS] = ["", "s"].map((prefix) => ["x", "y", "z"].map((axis) => key(prefix + axis)));
const [OPEN_ELLIPSE, NO_ELLIPSE] = [',"ellipse":{"a":', ',"ellipse":null'].map(phrase);
const [CHECKED, UNCHECKED] = [',"unchecked":false', ',"unchecked":true'].map(phrase);
const USE = USES.map((use) => phrase(`,"use":"${use}"`));

/** For the few values that a field takes: each is encoded when it first comes up. */
function worded(out: Bytes, wording: (word: string) => string): (word: string) => void {
  const known = new Map<string, Phrases>();
  return (word) => {
    let phrases = known.get(word);
    if (!phrases) known.set(word, (phrases = new Phrases([wording(word)])));
    out.phrase(phrases, 0);
  };
}

/** Writers of one element of each long array. */
export function rowWriters({ network, solution }: Analysis, out: Bytes) {
  const { notation } = network;
  const metres = METRES_PER[notation.length];
  const keys = new Phrases(texts);
  const ids = new Phrases(network.points.map(({ id }) => quoted(id)));
  const files = new Phrases(network.files.map(({ name }) => quoted(name)));
  const writeKind = worded(out, (kind) => `,"kind":"${kind}"`);
  const writeComponent = worded(out, (component) => `,"component":"${component}"`);
  const writeStatus = worded(out, (status) => `,"fixed":${status === "fixed"},"status":"${status}"`);
  const writeMethod = worded(out, (method) => `,"start":{"method":"${method}"`);

  function name(key: number, names: Phrases, index: number): void {
    out.phrase(keys, key);
    out.phrase(names, index);
  }
  function figure(key: number, value: number): void {
    out.phrase(keys, key);
    out.figure(value);
  }
  function place(key: number, file: number, line: number): void {
    out.phrase(keys, key);
    out.whole(line);
    if (file > 0) name(FILE, files, file);
  }
  function coordinates(xyz: readonly number[]): void {
    for (let axis = 0; axis < 3; axis++) {
      out.phrase(keys, XYZ[axis]);
      out.coordinate(xyz[axis]);
    }
  }
  function axes(key: number, ellipse: Ellipse): void {
    figure(key, ellipse.a / metres);
    figure(B, ellipse.b / metres);
    const azimuth = axisAzimuth(notation, ellipse);
    figure(AZIMUTH, azimuth > 180 - 1e-8 ? 0 : azimuth);
    out.phrase(keys, CLOSE);
  }

  function point(i: number): void {
    const result = solution.points[i];
    const { file, line } = network.points[i].span;
    name(OPEN_ID, ids, i);
    writeStatus(result.status);
    coordinates(coordinatesOut(notation, result));
    const deviations = deviationsOut(notation, result);
    for (let axis = 0; axis < 3; axis++) figure(DEVIATIONS[axis], deviations[axis]);
    if (result.ellipse) axes(OPEN_ELLIPSE, result.ellipse);
    else out.phrase(keys, NO_ELLIPSE);
    place(LINE, file, line);
    if (result.status === "adjusted") {
      out.phrase(keys, result.unchecked ? UNCHECKED : CHECKED);
      writeMethod(result.startMethod);
      coordinates(coordinatesOut(notation, result.start));
      out.phrase(keys, CLOSE);
    }
    out.phrase(keys, CLOSE);
  }

  const { use, residual, redundancy, w, sigma, detectable } = solution.observations;
  function observation(i: number): void {
    const observed = network.observations[i];
    const unit = isAngular(observed.kind) ? ARCSECOND : metres;
    const sign = fileSign(observed);
    const component = componentName(observed);
    place(OPEN_LINE, observed.file, observed.line);
    writeKind(kindName(observed));
    if (component) writeComponent(component);
    name(FROM, ids, observed.from);
    if (observed.back !== NONE) name(BACK, ids, observed.back);
    name(TO, ids, observed.to);
    out.phrase(keys, USE[use[i]]);
    figure(RESIDUAL, (sign * residual[i]) / unit);
    figure(REDUNDANCY, redundancy[i]);
    figure(W, sign * w[i]);
    figure(SIGMA, sigma[i] / unit);
    figure(DETECTABLE, detectable[i] / unit);
    out.phrase(keys, CLOSE);
  }

  function relative(i: number): void {
    const ellipse = solution.relative[i];
    name(OPEN_FROM, ids, ellipse.from);
    name(TO, ids, ellipse.to);
    axes(A, ellipse);
  }

  return { point, observation, relative };
}
