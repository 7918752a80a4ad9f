import type { Network, Observation, Point } from "../../network/network";
import { axisOf, planeIn, planeOut, type Notation } from "../../network/notation";
import { resetting } from "../statements";
import type { FileSlip } from "./setting";

const OTHER = { east: "north", north: "east", dEast: "dNorth", dNorth: "dEast" } as const;

const exchanged = (notation: Notation): Notation => ({ ...notation, axes: [notation.axes[1], notation.axes[0]] });

/** Northings typed as eastings mirror the control, so that every angle turns the wrong way round it. */
export function axesOrder(network: Network): FileSlip[] {
  const control = network.points.find(({ fixedEast }) => fixedEast) ?? network.points[0];
  const points = new Map<number, Partial<Point>>(
    network.points.map((point, index) => {
      const [east, north] = planeIn(exchanged(point.notation), ...planeOut(point.notation, point.east, point.north));
      return [index, { east, north, fixedEast: point.fixedNorth, fixedNorth: point.fixedEast }];
    }),
  );
  const observations = new Map<number, Partial<Observation>>();
  network.observations.forEach(({ kind, value, notation }, i) => {
    const sign = axisOf(notation.axes[0]).sign * axisOf(notation.axes[1]).sign;
    if (kind in OTHER) observations.set(i, { kind: OTHER[kind as keyof typeof OTHER], value: sign * value });
  });
  const words = exchanged(network.notation).axes.join(" ");
  const alike = network.observations.some(({ kind }) => kind === "azimuth")
    ? ""
    : " Angles that turn the other way would look the same.";
  return [
    {
      cause: "axes-order",
      name: "the order of the axes",
      story: `The coordinates are probably in the other order: with axes ${words} the data fit.${alike}`,
      chance: 0.2,
      estimated: false,
      variation: { points, observations },
      title: `Set axes ${words}`,
      ...resetting(network, "axes", words, control.span),
    },
  ];
}
