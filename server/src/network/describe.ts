import { angleText, decimal, lengthText, signed, smallAngleText, smallLengthText } from "./figures";
import { fileSign, isAngular, isControl, type Network, type Observation } from "./network";
import { axisOf, azimuthOut } from "./notation";

/** The statement's own word: `vector` and `control` for each of their components. */
export function kindName({ kind }: Pick<Observation, "kind">): string {
  if (isControl(kind)) return "control";
  return kind === "dEast" || kind === "dNorth" || kind === "dUp" ? "vector" : kind;
}

/** Which of the file's coordinates a component of a vector or of weighted control is. */
export function componentName({ kind, notation }: Observation): "x" | "y" | "z" | undefined {
  if (kind === "up" || kind === "dUp") return "z";
  const eastFirst = axisOf(notation.axes[0]).axis === "east";
  if (kind === "east" || kind === "dEast") return eastFirst ? "x" : "y";
  if (kind === "north" || kind === "dNorth") return eastFirst ? "y" : "x";
  return undefined;
}

/** Such as "angle at Bastion from Petri to Frauenthurm". */
export function observationName({ points }: Network, observation: Observation): string {
  const { kind, from, to, back } = observation;
  if (kind === "angle") return `angle at ${points[from].id} from ${points[back].id} to ${points[to].id}`;
  const component = componentName(observation);
  if (isControl(kind)) return `control ${component} of ${points[to].id}`;
  return `${component ? `vector d${component}` : kind} from ${points[from].id} to ${points[to].id}`;
}

/** A value of this observation (its own, unless another is given), as its line would count it. */
export function valueText(observation: Observation, value = observation.value): string {
  const { kind, notation } = observation;
  if (Number.isNaN(value)) return "?";
  if (kind === "azimuth") return angleText(azimuthOut(notation, value), notation);
  return (isAngular(kind) ? angleText : lengthText)(fileSign(observation) * value, notation);
}

/** A standard deviation or another small size in this observation's unit. */
export function deviationText({ kind, notation }: Observation, size: number, write = decimal): string {
  return (isAngular(kind) ? smallAngleText : smallLengthText)(size, notation, write);
}

/** A residual with the sign that it has in the file's own axes and sense. */
export const residualText = (observation: Observation, residual: number): string =>
  deviationText(observation, fileSign(observation) * residual, signed);
