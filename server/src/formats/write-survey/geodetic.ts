import { quoteName } from "../../../../grammar/src";
import { transposed, triadAt } from "../../geodesy/ellipsoid";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { KINDS } from "../../network/kinds";
import { newObservation, type Network, type Point } from "../../network/network";
import { ARCSECOND, DEGREE, type Notation } from "../../network/notation";
import { turnCovariance } from "../turning";
import { figure, lengthFigure, trimmed } from "./numbers";

/** The network with its baselines, and their covariances, along X, Y and Z again. */
export function withGeocentricBaselines(network: Network): Network {
  const observations = network.observations.map((observation, i) => {
    const { geocentric, component = 0 } = KINDS[observation.kind];
    if (!geocentric || !observation.tangent) return observation;
    const components = geocentricComponents(observation.tangent, componentsOf(network, i - component));
    return newObservation({ ...observation, value: components[component] });
  });
  const blocks = network.blocks.map((block) => {
    const turned = { ...block, covariance: block.covariance.slice() };
    block.observations.forEach((i, place) => {
      const { kind, tangent } = observations[i];
      if (kind === "baselineEast" && tangent) turnCovariance(turned, place, transposed(triadAt(tangent)));
    });
    return turned;
  });
  return { ...network, observations, blocks };
}

/** The latitudes and longitudes that are fixed alone. */
export const graticuleLines = ({ observations, points }: Network): string[] =>
  observations.flatMap(({ kind, to, tangent }) => {
    if (!tangent || (kind !== "latitude" && kind !== "longitude")) return [];
    return `fixed ${quoteName(points[to].id)} ${kind.slice(0, 3)} ${trimmed(tangent[kind] / DEGREE, 12)}`;
  });

export const verticalWords = ({ geoid, deflection }: Point, notation: Notation): string[] => [
  ...(Number.isNaN(geoid) ? [] : [`geoid ${lengthFigure(geoid, notation)}`]),
  ...(deflection ? [`deflection ${deflection.map((lean) => figure(lean / ARCSECOND)).join(" ")}`] : []),
];
