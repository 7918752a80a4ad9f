import { along, transposed, triadAt, type Triple } from "../geodesy/ellipsoid";
import type { Tangent } from "../geodesy/tangent";
import { KINDS } from "./kinds";
import type { Network } from "./network";

/** A baseline's three observations stand together. */
export const componentsOf = ({ observations }: Network, first: number): Triple => [
  observations[first].value,
  observations[first + 1].value,
  observations[first + 2].value,
];

/** DX, DY and DZ, from the components along a tangent. */
export const geocentricComponents = (tangent: Tangent, components: Triple): Triple =>
  along(transposed(triadAt(tangent)), components);

/** The size of an observed length. For a baseline's component it is that of the whole line. */
export function observedLength(network: Network, i: number): number {
  const { kind, value } = network.observations[i];
  const { geocentric, component = 0 } = KINDS[kind];
  return geocentric ? Math.hypot(...componentsOf(network, i - component)) : Math.abs(value);
}
