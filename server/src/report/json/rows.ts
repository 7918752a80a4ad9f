import type { Ellipse, Position, Whereabouts } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { componentName, kindName } from "../../network/describe";
import { decimal } from "../../network/figures";
import { fileSign, isAngular, KINDS } from "../../network/kinds";
import { NONE, type Observation } from "../../network/network";
import { coordinatesOut, ARCSECOND, azimuthOut, DEGREE, METRES_PER } from "../../network/notation";
import { axisAzimuth, deviationsOut, USES } from "../results";
import { Phrases, quoted, type Bytes } from "./bytes";

const texts: string[] = [];
/** Gives the index of the first. */
const phrases = (...several: string[]): number => texts.push(...several) - several.length;
const keys = (...names: string[]): number => phrases(...names.map((name) => `,"${name}":`));

const OPEN_ID = phrases('{"id":');
const OPEN_LINE = phrases('{"line":');
const OPEN_FROM = phrases('{"from":');
const CLOSE = phrases("}");
const LINE = keys("line");
const FILE = keys("file");
const TO = keys("to");
const BACK = keys("back");
const STATION = keys("station");
const AZIMUTH = keys("azimuth");
const COORDINATES = keys("x", "y", "z");
const DEVIATIONS = keys("sx", "sy", "sz");
const AXES = keys("a", "b", "azimuth");
const ELLIPSE = phrases(',"ellipse":{"a":', ',"b":', ',"azimuth":');
const NO_ELLIPSE = phrases(',"ellipse":null');
const UNCHECKED = phrases(',"unchecked":false', ',"unchecked":true');
const UNDETECTED = phrases(',"undetected":{"plane":', ',"height":');
const GEOGRAPHIC = keys("h", "geoid", "convergence", "scale", "combined");
const RESULTS = keys("residual", "redundancy", "w", "sigma", "detectable");
const USE = phrases(...USES.map((use) => `,"use":"${use}"`));

/** For a field that takes few values: what each needs is worked out when it first comes up. */
function cached<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = make(key)));
    return value;
  };
}

/** Writers of one element of each long array. */
export function rowWriters({ network, solution }: Analysis, out: Bytes) {
  const { notation } = network;
  const metres = METRES_PER[notation.length];
  const fixed = new Phrases(texts);
  const ids = new Phrases(network.points.map(({ id }) => quoted(id)));
  const files = new Phrases(network.files.map(({ name }) => quoted(name)));
  const values = new Float64Array(5);
  const statusOf = cached((status: string) => new Phrases([`,"fixed":${status === "fixed"},"status":"${status}"`]));
  const startOf = cached((method: string) => new Phrases([`,"start":{"method":"${method}"`]));
  const kindsOf = cached((notation: Observation["notation"]) =>
    cached((kind: Observation["kind"]) => {
      const component = componentName({ kind, notation });
      const head = `,${quoted({ kind: kindName({ kind }), component, north: KINDS[kind].north }).slice(1, -1)},"from":`;
      return {
        head: new Phrases([head]),
        sign: fileSign({ kind, notation }),
        per: 1 / (isAngular(kind) ? ARCSECOND : metres),
      };
    }),
  );

  function name(key: number, names: Phrases, index: number): void {
    out.phrase(fixed, key);
    out.phrase(names, index);
  }
  function place(key: number, file: number, line: number): void {
    out.phrase(fixed, key);
    out.whole(line);
    if (file > 0) name(FILE, files, file);
  }
  function three(firstKey: number, triple: readonly number[], fine: boolean): void {
    for (let k = 0; k < 3; k++) values[k] = triple[k];
    out.numbers(fixed, firstKey, values, 3, fine);
  }
  const coordinates = (position: Position) => three(COORDINATES, coordinatesOut(notation, position), false);
  function axes(firstKey: number, ellipse: Ellipse): void {
    const azimuth = axisAzimuth(notation, ellipse);
    three(firstKey, [ellipse.a / metres, ellipse.b / metres, azimuth > 180 - 1e-8 ? 0 : azimuth], true);
    out.phrase(fixed, CLOSE);
  }

  function whereabouts({ latitude, longitude, h, geoid, convergence, scale, combined }: Whereabouts): void {
    // 10⁻¹² of a degree is a tenth of a micrometre.
    out.text(`,"lat":${decimal(latitude / DEGREE, 12)},"lon":${decimal(longitude / DEGREE, 12)}`);
    values.set([h / metres, geoid / metres, convergence / DEGREE, scale, combined]);
    out.numbers(fixed, GEOGRAPHIC, values, 5, false);
  }

  function point(i: number): void {
    const result = solution.points[i];
    const { file, line } = network.points[i].span;
    name(OPEN_ID, ids, i);
    out.phrase(statusOf(result.status), 0);
    coordinates(result);
    three(DEVIATIONS, deviationsOut(notation, result), true);
    if (result.ellipse) axes(ELLIPSE, result.ellipse);
    else out.phrase(fixed, NO_ELLIPSE);
    if (result.whereabouts) whereabouts(result.whereabouts);
    place(LINE, file, line);
    const { code, aliases } = network.points[i];
    if (code !== undefined) out.text(`,"code":${quoted(code)}`);
    if (aliases) out.text(`,"same":${quoted(aliases)}`);
    if (result.status === "adjusted") {
      out.phrase(fixed, UNCHECKED + Number(result.unchecked));
      values[0] = result.undetectedPlane / metres;
      values[1] = result.undetectedHeight / metres;
      out.numbers(fixed, UNDETECTED, values, 2, true);
      out.phrase(fixed, CLOSE);
      out.phrase(startOf(result.startMethod), 0);
      coordinates(result.start);
      out.phrase(fixed, CLOSE);
    }
    out.phrase(fixed, CLOSE);
  }

  const { use, residual, redundancy, w, sigma, detectable } = solution.observations;
  const ownKinds = kindsOf(notation);
  function observation(i: number): void {
    const observed = network.observations[i];
    const { head, sign, per } = (observed.notation === notation ? ownKinds : kindsOf(observed.notation))(observed.kind);
    place(OPEN_LINE, observed.file, observed.line);
    out.phrase(head, 0);
    out.phrase(ids, observed.from);
    if (observed.back !== NONE) name(BACK, ids, observed.back);
    name(TO, ids, observed.to);
    out.phrase(fixed, USE + use[i]);
    values[0] = sign * residual[i] * per;
    values[1] = redundancy[i];
    values[2] = sign * w[i];
    values[3] = sigma[i] * per;
    values[4] = detectable[i] * per;
    out.numbers(fixed, RESULTS, values, 5, true);
    out.phrase(fixed, CLOSE);
  }

  function relative(i: number): void {
    const ellipse = solution.relative[i];
    name(OPEN_FROM, ids, ellipse.from);
    name(TO, ids, ellipse.to);
    axes(AXES, ellipse);
  }

  function orientation(i: number): void {
    const { station, span } = network.rounds[i];
    place(OPEN_LINE, span.file, span.line);
    name(STATION, ids, station);
    values[0] = azimuthOut(notation, solution.orientations[i]) / DEGREE;
    out.numbers(fixed, AZIMUTH, values, 1, false);
    out.phrase(fixed, CLOSE);
  }

  return { point, observation, relative, orientation };
}
