import type { Adjustment } from "../../adjust/adjustment";
import { givenCoordinates } from "../../adjust/start";
import { along, blend, geocentricOf, triadAt, type Geographic, type Triple } from "../../geodesy/ellipsoid";
import { tangentUnder } from "../../geodesy/tangent";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { namesOfPoints } from "../../network/describe";
import { spanOf, type Diagnostic, type Fix } from "../../network/diagnostic";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import type { Network } from "../../network/network";
import { fits } from "../locate/odds";
import { wholeFix } from "../remedies";
import { sourceLine } from "../source-line";
import { chainsOf, type Leg } from "./chains";

/** A way in which all the baselines, or all the control, may be meant. */
interface Reading {
  readonly cause: string;
  readonly place?: (typed: Geographic) => Geographic;
  /** To east, north and up, from the typed values and what those come to as geocentric ones. */
  readonly step?: (typed: Triple, level: Triple) => Triple;
  readonly fixes?: (network: Network, firsts: readonly number[]) => Fix[];
}

/** Shares of a chain's length: within the first it closes, and the second is more than the next UTM zone turns it. */
const [CLOSES, ASTRAY] = [0.005, 0.12];

const negated = (text: string) => (text.startsWith("-") ? text.slice(1) : `-${text.replace(/^\+/, "")}`);

const reversing = (network: Network, firsts: readonly number[]): Fix[] =>
  wholeFix(
    "Reverse every baseline",
    firsts.map((i) => {
      const line = sourceLine(network, network.observations[i]);
      return line ? [line.with(...line.tree.values.map((field) => [field, negated(field.text)] as const))] : [];
    }),
  );

const LEVEL = "if they were not geocentric, but differences";

const OF_BASELINES: readonly Reading[] = [
  {
    cause: "if each ran from its target to its station",
    step: (_, level) => blend(-1, level, 0, level),
    fixes: reversing,
  },
  { cause: `${LEVEL} east, north and up`, step: (typed) => typed },
  { cause: `${LEVEL} north, east and up`, step: ([north, east, up]) => [east, north, up] },
];

const OF_LATITUDES: readonly Reading[] = [
  {
    cause: "with longitudes of the other sign (west is negative)",
    place: (at) => ({ ...at, longitude: -at.longitude }),
  },
  {
    cause: "with latitudes of the other sign (south is negative)",
    place: (at) => ({ ...at, latitude: -at.latitude }),
  },
  {
    cause: "with latitudes and longitudes of the other sign (south and west are negative)",
    place: (at) => ({ ...at, latitude: -at.latitude, longitude: -at.longitude }),
  },
  {
    cause: "with latitudes and longitudes exchanged",
    place: (at) => ({ ...at, latitude: at.longitude, longitude: at.latitude }),
  },
];

/** Baselines that all miss the control alike. Any one fixed point would otherwise be blamed. */
export function misreadBaselines({ job, design, solution }: Adjustment): Diagnostic | undefined {
  const { network } = job;
  const { observations, points } = network;
  const { footings } = design.misclosures.earth;
  if (!footings || !job.present.some(({ geocentric }) => geocentric) || (solution.converged && fits(solution)))
    return undefined;
  const firsts = [...observations.keys()].filter((i) => observations[i].kind === "baselineEast");
  const legs = firsts.flatMap((i): Leg | [] => {
    const { from, to, tangent, ignored, value } = observations[i];
    return tangent && !ignored && !Number.isNaN(value)
      ? { from, to, step: geocentricComponents(tangent, componentsOf(network, i)) }
      : [];
  });
  const xyz = givenCoordinates(job, false);
  const { projection } = footings.georeference;
  const placeOf = (point: number) => tangentUnder(projection, xyz[3 * point], xyz[3 * point + NORTH]);
  const chains = chainsOf(points.length, legs, (point) => !Number.isNaN(xyz[3 * point] + xyz[3 * point + NORTH]));
  /** As shares of each chain's length: how far it ends from its point, and by how much it is longer. */
  const misses = ({ place = (at) => at, step = (_, level) => level }: Omit<Reading, "cause">) =>
    chains.map(({ from, to, step: typed }) => {
      const [start, end] = [from, to].map((point) => {
        const foot = placeOf(point);
        return foot && place({ ...foot, h: xyz[3 * point + UP] || 0 });
      });
      if (!start || !end) return { off: NaN, longer: NaN };
      const triad = triadAt(start);
      const known = along(triad, blend(1, geocentricOf(projection, end), -1, geocentricOf(projection, start)));
      const miss = blend(1, step(typed, along(triad, typed)), -1, known);
      const rise = Number.isNaN(xyz[3 * from + UP] + xyz[3 * to + UP]) ? 0 : miss[UP];
      const length = Math.hypot(...known);
      return { off: Math.hypot(miss[EAST], miss[NORTH], rise) / length, longer: Math.hypot(...typed) / length - 1 };
    });
  const asTyped = misses({});
  if (!asTyped.some(({ off }) => off > ASTRAY)) return undefined;
  const readings = points[chains[0].from].geographic ? [...OF_BASELINES, ...OF_LATITUDES] : OF_BASELINES;
  const meant = readings.find((reading) => misses(reading).every(({ off }) => off < CLOSES));
  if (!meant && !asTyped.every(({ off, longer }) => off > CLOSES && Math.abs(longer) < CLOSES)) return undefined;
  const names = namesOfPoints(network, [chains[0].from, ...chains.map(({ to }) => to)]);
  const swapped = chains.length === 1 && meant?.fixes ? ", or with those two points exchanged" : "";
  return {
    span: meant?.place ? points[chains[0].from].span : spanOf(observations[firsts[0]]),
    severity: "error",
    code: "baselines-misread",
    message: meant
      ? `The baselines do not join ${names}. They would ${meant.cause}${swapped}.`
      : `The baselines between ${names} are as long as they should be, and point elsewhere. Check the grid, the axes, and that they are geocentric DX, DY and DZ.`,
    fixes: meant?.fixes?.(network, firsts) ?? [],
  };
}
