import { isAngular, KINDS } from "../../network/kinds";
import type { Network } from "../../network/network";
import { RADIANS_PER } from "../../network/notation";
import { resetting } from "../statements";
import { changing } from "../variation";
import type { FileSlip } from "./setting";

/** Gons read as degrees, or degrees as gons. Minutes and seconds leave no such doubt. */
export function angleUnit(network: Network): FileSlip[] {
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
  const story = `The angles are probably in ${is}, not ${was}: read so, the data fit.`;
  const setting = resetting(network, "units", `${meant} ${length}`, observations[angles[0]]);
  return [
    {
      cause: "angle-unit",
      name: "a wrong unit of angle",
      story,
      chance: 0.1,
      estimated: false,
      variation,
      title: `Read the angles as ${is}`,
      ...setting,
    },
  ];
}
