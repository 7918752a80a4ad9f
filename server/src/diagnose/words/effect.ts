import type { Adjustment } from "../../adjust/adjustment";
import { coordinatesOf, positionOf, type Coordinates } from "../../adjust/coordinates";
import { decimal, smallLengthText } from "../../network/figures";
import { NONE } from "../../network/network";
import { coordinatesOut } from "../../network/notation";

/** The job as a fix would leave it. */
export interface Mending {
  readonly squares: number;
  readonly dof: number;
  /** NaN for what it does not determine. */
  readonly xyz: Coordinates;
}

/** The reported solution is that of the file as it stands, so say what it would be instead. `before` lacks only this fix. */
export function effectSentence(
  { job: { network }, solution }: Adjustment,
  before: Coordinates,
  { squares, dof, xyz }: Mending,
  alone: boolean,
  blamed = NONE,
): string {
  const moveOf = (point: number, from: Coordinates, at = 3 * point) => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += (xyz[3 * point + axis] - from[at + axis]) ** 2 || 0;
    return Math.sqrt(squared);
  };
  let [most, moved] = [0, NONE];
  solution.points.forEach(({ status, east }, point) => {
    const gained = Number.isNaN(east) && status !== "adjusted" && !Number.isNaN(xyz[3 * point]);
    const move = gained ? Infinity : moveOf(point, before);
    if (move > most && point !== blamed && status !== "fixed") [most, moved] = [move, point];
  });
  const sigma0 = dof > 0 ? `sigma0 would be ${decimal(Math.sqrt(squares / dof), 2)}` : "nothing would be checked";
  const start = `With ${alone ? "this" : "this and the other mistakes"} mended, ${sigma0}`;
  if (moved === NONE) return `${start}.`;
  const { notation } = network;
  const reported = solution.points[moved];
  const { east, north, up } = positionOf(xyz, moved);
  const numbers = coordinatesOut(notation, { east, north, up })
    .filter(Number.isFinite)
    .map((number) => decimal(number, 3));
  const where = numbers.length === 1 ? `height ${numbers[0]}` : `(${numbers.join(", ")})`;
  const away =
    most < Infinity ? `, ${smallLengthText(moveOf(moved, coordinatesOf([reported]), 0), notation)} away` : "";
  return `${start} and ${network.points[moved].id} would be at ${where}${away}.`;
}
