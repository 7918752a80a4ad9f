import type { Adjustment } from "../../adjust/adjustment";
import { apart, circleThrough } from "../../adjust/resection";
import { distanceBetween } from "../../adjust/start/evidence";
import { dilution, triplesOf } from "../../adjust/start/three-point";
import type { Diagnostic } from "../../network/diagnostic";
import { lengthText, listOf, smallLengthText } from "../../network/figures";
import type { Place } from "../../network/network";

/** Near: within this share of the mean sight, and with readings' errors magnified this many times over. */
const NEAR = 0.2;
const MAGNIFIED = 6;

function distanceFromCircle(station: Place, [a, b, c]: readonly Place[]): number {
  const circle = circleThrough(a, b, c);
  if (circle) return Math.abs(distanceBetween(circle, station) - circle.radius);
  const across = (station.east - a.east) * (b.north - a.north) - (station.north - a.north) * (b.east - a.east);
  return Math.abs(across) / distanceBetween(a, b);
}

export function nearDangerCircle({ job: { network }, resections, solution }: Adjustment): Diagnostic[] {
  return [...resections].flatMap(([point, fan]): Diagnostic[] => {
    const station = solution.points[point];
    if (!station.ellipse || !solution.converged) return [];
    const sight = fan.reduce((sum, target) => sum + distanceBetween(station, target), 0) / fan.length;
    if (dilution(station, fan) < MAGNIFIED * sight) return [];
    const best = triplesOf(apart(fan)).reduce((a, b) => (dilution(station, a) <= dilution(station, b) ? a : b));
    const off = distanceFromCircle(station, best);
    if (off > NEAR * sight) return [];
    const { id, span } = network.points[point];
    const message =
      `${id} is only ${lengthText(off, network.notation, 1)} from the danger circle through ` +
      `${listOf(best.map((target) => network.points[target.point].id))}, so it is weakly fixed ` +
      `(±${smallLengthText(station.ellipse.a, network.notation)} along the circle). Add a distance or another target.`;
    return [{ span, severity: "warning", code: "near-danger-circle", message }];
  });
}
