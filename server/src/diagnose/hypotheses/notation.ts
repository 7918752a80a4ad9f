import { spanOf } from "../../network/diagnostic";
import { isAngular, isControl, KINDS } from "../../network/kinds";
import type { Network, Observation, Point } from "../../network/network";
import {
  axisOf,
  METRES_PER,
  planeIn,
  planeOut,
  RADIANS_PER,
  type LengthUnit,
  type Notation,
} from "../../network/notation";
import { fixOf } from "../remedies";
import { above } from "../source-line";
import { resetting, statements } from "../statements";
import { changing } from "../variation";
import { rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Hypothesis, Leaps } from "./hypothesis";

const OTHER = { east: "north", north: "east", dEast: "dNorth", dNorth: "dEast" } as const;

const exchanged = (notation: Notation): Notation => ({ ...notation, axes: [notation.axes[1], notation.axes[0]] });

/** Northings typed as eastings mirror the control, so that every angle turns the wrong way round it. */
function axesOrder(network: Network): Hypothesis {
  const control = network.points.find(({ fixedEast }) => fixedEast) ?? network.points[0];
  const points = new Map<number, Partial<Point>>(
    network.points.map((point, index) => {
      if (point.geographic) return [index, {}];
      const [east, north] = planeIn(exchanged(point.notation), ...planeOut(point.notation, point.east, point.north));
      return [index, { east, north, fixedEast: point.fixedNorth, fixedNorth: point.fixedEast }];
    }),
  );
  const observations = new Map<number, Partial<Observation>>();
  network.observations.forEach(({ kind, value, notation, tangent }, i) => {
    const sign = axisOf(notation.axes[0]).sign * axisOf(notation.axes[1]).sign;
    if (kind in OTHER && !tangent)
      observations.set(i, { kind: OTHER[kind as keyof typeof OTHER], value: sign * value });
  });
  const words = exchanged(network.notation).axes.join(" ");
  const { span, edits } = resetting(network, "axes", words, control.span);
  return rereading({
    ...{
      name: "the order of the axes",
      span,
      chance: CHANCE.axesOrder,
      readings: [],
      variation: { points, observations },
    },
    account: {
      cause: "axes-order",
      headline: ({ probably }) =>
        `The coordinates are ${probably} in the other order: with axes ${words} the data fit.`,
      remarks: network.observations.some(({ kind }) => kind === "azimuth")
        ? []
        : ["Angles that turn the other way would look the same."],
      correction: () => fixOf(`Set axes ${words}`, edits),
    },
  });
}

/** Gons read as degrees, or degrees as gons. Minutes and seconds leave no such doubt. */
function angleUnit(network: Network): Hypothesis[] {
  const { observations } = network;
  const angles = [...observations.keys()].filter((i) => isAngular(observations[i].kind));
  if (angles.length === 0) return [];
  const { angle, length } = observations[angles[0]].notation;
  if ((angle !== "deg" && angle !== "gon") || angles.some((i) => observations[i].notation.angle !== angle)) return [];
  const meant = angle === "deg" ? "gon" : "deg";
  const factor = RADIANS_PER[meant] / RADIANS_PER[angle];
  const variation = changing(angles, (i) => {
    const { kind, value, notation } = observations[i];
    const zero = KINDS[kind].zero(notation);
    return { value: zero + factor * (value - zero) };
  });
  const [was, is] = meant === "gon" ? ["degrees", "gons"] : ["gons", "degrees"];
  const { span, edits } = resetting(network, "units", `${meant} ${length}`, observations[angles[0]]);
  return [
    rereading({
      ...{ name: "a wrong unit of angle", span, chance: CHANCE.angleUnit, readings: angles, variation },
      account: {
        cause: "angle-unit",
        headline: ({ probably }) => `The angles are ${probably} in ${is}, not ${was}: read so, the data fit.`,
        correction: () => fixOf(`Read the angles as ${is}`, edits),
      },
    }),
  ];
}

const NAMES: Partial<Record<LengthUnit, string>> = { m: "metres", ft: "feet", "us-ft": "US survey feet" };
/** The two feet differ by 2 ppm, which few jobs can tell. The commoner one comes first. */
const SHARES = { m: 1, ft: 0.85, "us-ft": 0.15 };

/** Observations in feet against control in metres, or the other way round. */
function lengthUnit(network: Network): Hypothesis[] {
  const { observations } = network;
  const measured = [...observations.keys()].filter(
    (i) => !isControl(observations[i].kind) && !KINDS[observations[i].kind].setup,
  );
  const first = observations[measured.find((i) => !KINDS[observations[i].kind].angular) ?? -1];
  if (!first) return [];
  const { angle, length } = first.notation;
  // A second `units` line mends it where all the coordinates stand above the observations.
  const found = statements(network, "station", "units", "fixed", "control", "point", "include", "covariance") ?? [];
  const station = found.findIndex(({ source }) => source.tree.keyword === "station");
  const mendable = station >= 0 && found.slice(station).every(({ source }) => source.tree.keyword === "station");

  return (length === "m" ? (["ft", "us-ft"] as const) : (["m"] as const)).map((meant) => {
    const factor = METRES_PER[meant] / METRES_PER[length];
    return rereading({
      name: `lengths in ${NAMES[meant]}`,
      span: spanOf(first),
      chance: CHANCE.lengthUnit * SHARES[meant],
      readings: measured,
      variation: changing(measured, (i) => {
        const { kind, value, hi, ht } = observations[i];
        return { value: KINDS[kind].angular ? value : factor * value, hi: factor * hi, ht: factor * ht };
      }),
      account: {
        cause: "length-unit",
        headline: ({ probably }) =>
          `The observed lengths are ${probably} in ${NAMES[meant]}, and only the coordinates in ${NAMES[length] ?? length}.`,
        correction: () =>
          fixOf(
            `Read the observations in ${NAMES[meant]}`,
            mendable ? above(network, { file: 0, line: found[station].line }, `units ${angle} ${meant}`, false) : [],
          ),
      },
    });
  });
}

/** The whole file is written otherwise than it says. */
export const notations: Leaps = ({ view: { network } }) => [
  axesOrder(network),
  ...angleUnit(network),
  ...lengthUnit(network),
];
