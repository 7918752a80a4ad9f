import { printable } from "../printable";
import { around, CELL, Occupancy, Taken } from "./occupancy";
import type { Box, Lettering, Pen } from "./pen";
import type { PlotScene } from "./scene";

const LONGEST = 32;
/** Farther from its point than this many pixels, a label is no longer plainly its own. */
const FARTHEST = 36;
const PLAIN: Lettering = { ink: "text", size: 11, halo: true };
const KNOWN: Lettering = { ...PLAIN, bold: true };
/** From the clearest side round to the opposite one. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);

/** Among more sights than this a label can't keep off them anyway. */
const MOST_AVOIDED = 1500;
/** Far more than any screen has room for. */
const MOST_TRIED = 3000;

function takeLines(occupancy: Occupancy, scene: PlotScene, shown: readonly number[]): void {
  const lines = scene.model.sights.map(({ from, to }) => scene.clipped(from, to)).filter((line) => line !== undefined);
  if (lines.length > MOST_AVOIDED) return;
  for (const [x1, y1, x2, y2] of lines) {
    const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) / CELL);
    for (let k = 0; k < steps; k++)
      occupancy.take(around(x1 + ((x2 - x1) * k) / steps, y1 + ((y2 - y1) * k) / steps, 0, 0), Taken.line);
  }
  for (const point of shown.slice(0, MOST_AVOIDED)) {
    const reach = Math.min(FARTHEST - 2 * CELL, ellipseReach(scene, point));
    occupancy.take(around(scene.xs[point], scene.ys[point], reach, reach), Taken.line);
  }
}

/** Half the side of a square that about covers the point's ellipse. */
const ellipseReach = (scene: PlotScene, point: number): number => Math.hypot(...scene.ellipseSize(point)) / Math.SQRT2;

function shortened(id: string): string {
  const letters = [...printable(id)];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : letters.join("");
}

/** Round the point, from its clearest side, `gap` pixels away. */
function placesBeside(scene: PlotScene, point: number, across: number, down: number, gap: number) {
  return TURNS.map((turn) => {
    const azimuth = scene.measures.clearing[point] + turn;
    const [east, north] = [Math.sin(azimuth), Math.cos(azimuth)];
    const edge = Math.max(Math.abs(east), Math.abs(north));
    const [x, y] = [scene.xs[point] + (east / edge) * (across + gap), scene.ys[point] - (north / edge) * (down + gap)];
    return { x, y, gap };
  });
}

function drawLabel(pen: Pen, scene: PlotScene, occupancy: Occupancy, point: number): void {
  const { id, role, suspect } = scene.model.points[point];
  const important = suspect || role !== "adjusted";
  const lettering = important ? KNOWN : PLAIN;
  const text = shortened(id);
  const [across, down] = [pen.measure(text, lettering) / 2 + 1, lettering.size / 2];
  const near = (suspect ? 12 : 1.4 * scene.markerSize(point)) + CELL + 1;
  const clear = Math.min(FARTHEST, ellipseReach(scene, point) + CELL + 1);
  const places = (clear > near ? [near, clear] : [near]).flatMap((gap) =>
    placesBeside(scene, point, across, down, gap),
  );
  const freeOf = (taken: number, among: typeof places) =>
    among.filter(({ x, y }) => occupancy.isFree(around(x, y, across, down), taken));
  const open = freeOf(Taken.lettering, places);
  const free = freeOf(Taken.point, open);
  // A name that stands as near to another point as to its own could be either's.
  const plain = free.filter(
    ({ x, y, gap }) => occupancy.count(around(x, y, across + gap + CELL, down + gap + CELL), Taken.centre) <= 1,
  );
  const place = freeOf(Taken.line, plain).at(0) ?? plain.at(0) ?? free.at(0) ?? (important ? open.at(0) : undefined);
  if (!place) return;
  // In a crowd, names that touch can't be told apart.
  const space = scene.crowded ? 10 : 2;
  occupancy.take(around(place.x, place.y, across + space, down + space), Taken.lettering);
  pen.write(text, place.x - across + 1, place.y + down - 1.5, lettering);
}

/** Names as many points as have room, the most important first; zooming in makes room for the rest. */
export function drawLabels(pen: Pen, scene: PlotScene, reserved: readonly Box[]): void {
  const { model, measures, xs, ys } = scene;
  const occupancy = new Occupancy(scene.map);
  const shown = measures.ranking.filter((point) => scene.shows(point));
  takeLines(occupancy, scene, shown);
  for (const box of reserved) occupancy.take(box, Taken.lettering);
  for (const point of shown) {
    const size = scene.markerSize(point);
    const by = model.points[point].role === "adjusted" ? Taken.point : Taken.lettering;
    occupancy.take(around(xs[point], ys[point], size, size), by);
    occupancy.take(around(xs[point], ys[point], 0, 0), Taken.centre);
  }
  for (const point of shown.slice(0, MOST_TRIED)) drawLabel(pen, scene, occupancy, point);
}
