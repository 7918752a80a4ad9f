import { printable } from "../printable";
import type { Box, Lettering, Pen } from "./pen";
import type { Scene } from "./scene";

const CELL = 3;
const LONGEST = 32;
/** Farther from its point than this many pixels, a label is no longer plainly its own. */
const FARTHEST = 36;
const PLAIN: Lettering = { ink: "text", size: 11, halo: true };
const KNOWN: Lettering = { ...PLAIN, bold: true };
/** From the clearest side round to the opposite one. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);

const Taken = { line: 1, point: 2, lettering: 4 } as const;
/** Among more sights than this a label can't keep off them anyway. */
const MOST_AVOIDED = 1500;

/** A coarse picture of what already stands on the map. */
class Occupancy {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly map: Box) {
    this.columns = Math.ceil(map.right / CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(map.bottom / CELL) + 1));
  }

  private every({ left, top, right, bottom }: Box, test: (cell: number) => unknown): boolean {
    const last = Math.min(right, this.map.right) / CELL;
    for (let row = Math.floor(Math.max(0, top) / CELL); row <= Math.min(bottom, this.map.bottom) / CELL; row++)
      for (let column = Math.floor(Math.max(0, left) / CELL); column <= last; column++)
        if (!test(row * this.columns + column)) return false;
    return true;
  }

  take(box: Box, by: number): void {
    this.every(box, (cell) => (this.cells[cell] |= by));
  }

  isFree(box: Box, of: number): boolean {
    const { left, top, right, bottom } = this.map;
    const inside = box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
    return inside && this.every(box, (cell) => !(this.cells[cell] & of));
  }
}

const around = (x: number, y: number, across: number, down: number): Box => {
  return { left: x - across, top: y - down, right: x + across, bottom: y + down };
};

function takeLines(occupancy: Occupancy, scene: Scene, shown: readonly number[]): void {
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
const ellipseReach = (scene: Scene, point: number): number => Math.hypot(...scene.ellipseSize(point)) / Math.SQRT2;

function shortened(id: string): string {
  const letters = [...printable(id)];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : letters.join("");
}

/** Names as many points as have room, the most important first; zooming in makes room for the rest. */
export function drawLabels(pen: Pen, scene: Scene, reserved: readonly Box[]): void {
  const { model, measures, xs, ys } = scene;
  const occupancy = new Occupancy(scene.map);
  const shown = measures.ranking.filter((point) => scene.shows(point));
  const crowded = scene.roominess < 0.6;
  takeLines(occupancy, scene, shown);
  for (const box of reserved) occupancy.take(box, Taken.lettering);
  for (const point of shown) {
    const size = scene.markerSize(point);
    const by = model.points[point].role === "adjusted" ? Taken.point : Taken.lettering;
    occupancy.take(around(xs[point], ys[point], size, size), by);
  }

  for (const point of shown.slice(0, 3000)) {
    const { id, role, suspect } = model.points[point];
    const important = suspect || role !== "adjusted";
    const lettering = important ? KNOWN : PLAIN;
    const text = shortened(id);
    const [across, down] = [pen.measure(text, lettering) / 2 + 1, lettering.size / 2];
    const near = (suspect ? 12 : 1.4 * scene.markerSize(point)) + CELL + 1;
    const beside = (gap: number) =>
      TURNS.map((turn) => {
        const [east, north] = [Math.sin(measures.clearing[point] + turn), Math.cos(measures.clearing[point] + turn)];
        const edge = Math.max(Math.abs(east), Math.abs(north));
        const [x, y] = [xs[point] + (east / edge) * (across + gap), ys[point] - (north / edge) * (down + gap)];
        return around(x, y, across, down);
      });
    const clear = Math.min(FARTHEST, ellipseReach(scene, point) + CELL + 1);
    const boxes = [...beside(near), ...(clear > near ? beside(clear) : [])];
    const free = (of: number) => boxes.find((box) => occupancy.isFree(box, of));
    const box =
      free(Taken.line | Taken.point | Taken.lettering) ??
      free(Taken.point | Taken.lettering) ??
      (important ? free(Taken.lettering) : undefined);
    if (!box) continue;
    // In a crowd, names that touch can't be told apart.
    const space = crowded ? 10 : 2;
    const middle = [(box.left + box.right) / 2, (box.top + box.bottom) / 2] as const;
    occupancy.take(around(...middle, across + space, down + space), Taken.lettering);
    pen.write(text, box.left + 1, box.bottom - 1.5, lettering);
  }
}
