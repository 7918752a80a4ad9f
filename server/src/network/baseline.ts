import { along, transposed, triadAt, type Triple } from "../geodesy/ellipsoid";
import type { Tangent } from "../geodesy/tangent";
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
