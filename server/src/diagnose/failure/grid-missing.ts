import type { Adjustment } from "../../adjust/adjustment";
import { TO } from "../../adjust/earth/earth";
import { givenCoordinates } from "../../adjust/start";
import type { Diagnostic } from "../../network/diagnostic";
import { decimal, smallLengthText } from "../../network/figures";
import { NORTH, UP } from "../../network/kinds/sight";
import { METRES_PER } from "../../network/notation";
import { adding, isEditable } from "./adding";
import { farthestMoved, omissionOf, rulesOut } from "./omission";

/** Metres. Map grids put their false origins at least this far off, and the largest, with zone prefixes, no farther. */
const [NEAREST_ORIGIN, FARTHEST_ORIGIN] = [1e5, 7e7];
/** Metres. A third coordinate beyond this is geocentric, not a height. */
const HIGHEST = 1e4;
/** A point with both coordinates at whole multiples of this, in its own unit, is the assumed origin of a site grid. */
const ROUND = 1000;
/** UTM's scale on its central meridian; and more than any grid and any height come to. */
const [USUAL, MOST] = [400e-6, 2500e-6];

/** Known points that give a scale of 1 as closely as this would hardly do so by chance on a grid that has another. */
const CONFIRMED = 5e-6;

/** The first known point, if the known points look like a map grid's. */
function pointOnGrid({ job, datum: { control } }: Adjustment): number | undefined {
  const xyz = givenCoordinates(job, false);
  const known = [...control.fixed, ...control.weighted].filter((p) => !Number.isNaN(xyz[3 * p] + xyz[3 * p + NORTH]));
  const onGrid = (point: number) => {
    const plane = [xyz[3 * point], xyz[3 * point + NORTH]];
    const far = Math.max(...plane.map(Math.abs));
    const step = ROUND * METRES_PER[job.network.points[point].notation.length];
    const assumed = plane.every((metres) => Math.abs(metres - step * Math.round(metres / step)) < 1e-6);
    return far >= NEAREST_ORIGIN && far < FARTHEST_ORIGIN && !assumed && !(Math.abs(xyz[3 * point + UP]) > HIGHEST);
  };
  return known.every(onGrid) ? known.at(0) : undefined;
}

/** Warns where lengths are taken at ground scale among grid coordinates, and a grid's scale would move a point. */
export function missingGrid(adjustment: Adjustment): Diagnostic[] {
  const { job, design, run, solution } = adjustment;
  const { network } = job;
  const { grid, scale, unknownScale } = network.reductions;
  if (grid || scale || unknownScale || !solution.converged || job.planned) return [];
  // In gama-local, lengths are given on the grid.
  if (network.files[0]?.format === "gama-local" || !job.present.some(({ ranged }) => ranged)) return [];
  const known = pointOnGrid(adjustment);
  if (known === undefined) return [];

  // By ln k, where the level part of each sight is divided by k.
  const { xyz } = run.estimate;
  const { misclosures } = design;
  const stretch = omissionOf(adjustment, (i) => {
    if (!job.kinds[i].scaled) return 0;
    const { from, to } = network.observations[i];
    misclosures.of(i, run.estimate);
    const [east, north] = [xyz[3 * to] - xyz[3 * from], xyz[3 * to + NORTH] - xyz[3 * from + NORTH]];
    return -misclosures.d[TO] * east - misclosures.d[TO + NORTH] * north;
  });
  const shown = rulesOut(stretch, 0);
  if (shown && Math.abs(stretch.estimate) > MOST) return [];
  if (!shown && stretch.sigma < CONFIRMED) return [];
  const doubt = shown ? Math.abs(stretch.estimate) : Math.min(USUAL, stretch.sigma);
  const worst = farthestMoved(adjustment, stretch, doubt);
  if (!worst) return [];

  const estimable = stretch.sigma < USUAL;
  const ppm = `${decimal(1e6 * doubt, 0)} ppm`;
  const evidence = shown
    ? `The known points give a scale of ${decimal(Math.exp(stretch.estimate), 6)}, which`
    : estimable
      ? `The known points give the scale only to ±${ppm}, which`
      : `A grid's scale can be ${ppm} from 1, which`;
  const choices = `“grid” or “scale” with the grid's factor${estimable ? ", “scale unknown” to estimate it" : ""}, or “scale 1” if the lengths need none`;
  return [
    {
      span: network.points[known].span,
      severity: "warning",
      code: "grid-missing",
      message:
        `These look like a map grid's coordinates, and the lengths are not reduced to it. ${evidence} would move ` +
        `${network.points[worst.point].id} by ${smallLengthText(worst.move, network.notation)}. ` +
        `${isEditable(network) ? "Add" : "Convert the file to .survey and add"} ${choices}.`,
      fixes: [
        ...(estimable ? adding(network, "Estimate the scale from the known points", "scale unknown") : []),
        ...(shown ? [] : adding(network, "Say that ground and grid have one scale", "scale 1")),
      ],
    },
  ];
}
