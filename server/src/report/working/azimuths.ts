import type { Analysis } from "../../analysis";
import { angleText, decimal } from "../../network/figures";
import { NONE } from "../../network/network";
import { azimuthOut, METRES_PER, planeOut, senseOf } from "../../network/notation";
import { figures, table, words, type Block } from "../document";
import { secondOf, slopesOut } from "./equations";
import type { Resection } from "./stations";

/** The azimuth φ of each known point, and its coefficients α and β. */
export function azimuthBlocks({ network, solution }: Analysis, { station, observations }: Resection): Block[] {
  const { notation } = network;
  const { start } = solution.points[station];
  const second = secondOf(notation);
  const ends = observations.map((i) => network.observations[i]).flatMap(({ from, back, to }) => [from, back, to]);
  const targets = [...new Set(ends)]
    .filter((point) => point !== NONE && point !== station && !Number.isNaN(solution.points[point].east))
    .sort((a, b) => a - b);
  const rows = targets.map((point) => {
    const target = solution.points[point];
    const [east, north] = [target.east - start.east, target.north - start.north];
    const r = Math.hypot(east, north);
    const k = senseOf(notation) / (r * r * second.size);
    const [alpha, beta] = slopesOut(notation, { east: -k * north, north: k * east, up: 0 });
    return [
      network.points[point].id,
      ...planeOut(notation, target.east, target.north).map((value) => decimal(value, 4)),
      decimal(r / METRES_PER[notation.length], 4),
      angleText(azimuthOut(notation, Math.atan2(east, north)), notation),
      decimal(alpha, 2),
      decimal(beta, 2),
    ];
  });
  return [
    `Taken at the start. After corrections dx and dy an azimuth is φ + α dx + β dy, with α and β in ${second.name} per ${notation.length}.`,
    table([words("point"), ...["x", "y", "r", "φ", "α", "β"].map(figures)], rows),
  ];
}
