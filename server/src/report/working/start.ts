import type { DirectSolution, StartMethod } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { angleText, decimal } from "../../network/figures";
import type { Network } from "../../network/network";
import { coordinatesOut, azimuthOut, METRES_PER, planeOut, positiveAngle, signedAngle } from "../../network/notation";
import { figures, table, words, type Block } from "../document";

const METHODS: Readonly<Record<StartMethod, string>> = {
  given: "as given in the file",
  polar: "from a direction and a distance",
  intersection: "by intersection",
  resection: "by the direct solution",
  "free station": "from directions and distances to known points",
  joined: "by fitting its sights to the known points",
  heights: "from height differences",
};

export const positionText = (coordinates: readonly number[], decimals: number): string =>
  coordinates.flatMap((value, k) => (Number.isNaN(value) ? [] : `${"xyz"[k]} ${decimal(value, decimals)}`)).join(", ");

/** The solution is found clockwise from north; here each angle is counted as the file counts it. */
function directBlocks({ notation, points }: Network, direct: DirectSolution): Block[] {
  const [first, ...others] = direct.targets.map((point) => points[point].id);
  const E = direct.E.map((azimuth) => azimuthOut(notation, azimuth));
  const M = direct.M.map((turned) => (notation.clockwise ? turned : Math.PI - turned));
  const N = E.map((azimuth, k) => positiveAngle(azimuth - M[k]));
  const epsilon = azimuthOut(notation, direct.epsilon);
  const angle = (radians: number) => angleText(radians, notation);
  const metres = METRES_PER[notation.length];
  const length = (size: number) => (size < 1e9 ? decimal(size / metres, 4) : "∞");
  const logarithm = (size: number) => (size < 1e9 ? decimal(Math.log10(size / metres), 7) : "∞");
  const pairs = [
    ["R, R′", `distance from ${first}`, ...direct.R.map(length)],
    ["E, E′", `azimuth from ${first}`, ...E.map(angle)],
    ["M, M′", `angle from ${first}, within a half turn`, ...M.map(angle)],
    ["n, n′", "R / sin M", ...direct.n.map(length)],
    ["log n, log n′", "", ...direct.n.map(logarithm)],
    ["N, N′", "E − M", ...N.map(angle)],
  ];
  const singles = [
    ["ζ", "tan ζ = n / n′", angle(direct.zeta)],
    ["ψ", "tan ψ = tan ½(N′ − N) / tan(45° − ζ)", angle(signedAngle(epsilon - (N[0] + N[1]) / 2))],
    ["ε", "½(N + N′) + ψ", angle(epsilon)],
    ["ρ", "n sin(ε − N)", length(direct.rho)],
    ["log ρ", "", logarithm(direct.rho)],
  ];
  const position = positionText(planeOut(notation, direct.east, direct.north), 4);
  return [
    `The direct solution, from ${first}, ${others.join(" and ")}:`,
    table([words(""), words(""), ...others.map(figures)], pairs),
    table([words(""), words(""), figures("")], singles),
    `At azimuth ε and distance ρ from ${first}, that is ${position}.`,
  ];
}

export function startBlocks({ network, solution }: Analysis, station: number, direct?: DirectSolution): Block[] {
  const { start, startMethod } = solution.points[station];
  const position = positionText(coordinatesOut(network.notation, start), 4);
  return [`The start is ${position}, ${METHODS[startMethod]}.`, ...(direct ? directBlocks(network, direct) : [])];
}
