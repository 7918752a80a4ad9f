import { NORTH } from "../../network/kinds/sight";
import type { Place } from "../../network/network";
import type { Marks } from "../azimuth-marks";
import type { Coordinates } from "../coordinates";
import { controlOf } from "../datum/control";
import type { Job } from "../job";
import type { StartMethod } from "../solution";
import { Frame } from "./frame";
import { Growth } from "./grow";
import { adopted, bothWays, carried, Pieces, type Piece } from "./pieces";
import { AZIMUTHS } from "./ray";
import type { Mirrors } from "./search";
import { sightsOf } from "./sights";

/** What the search for starting values found beside the coordinates. */
export interface StartNotes {
  readonly method: StartMethod[];
  readonly mirrors: Mirrors;
  /** What had to be chosen for a network with nothing to fit it to. */
  readonly chosen: Set<"scale" | "handedness">;
}

const placeIn = (xyz: Coordinates, point: number): Place => {
  const [east, north] = [xyz[3 * point], xyz[3 * point + NORTH]];
  return Number.isNaN(east + north) ? { east: NaN, north: NaN } : { east, north };
};

/** Fills in the plane positions that can be reached. `given` has the approximate ones too. Returns whether any were. */
export function planeStart(job: Job, xyz: Coordinates, given: Coordinates, marks: Marks, notes: StartNotes): boolean {
  const frame = new Frame(sightsOf(job, xyz, marks));
  const growth = new Growth(frame);
  frame.orient(AZIMUTHS, 0);
  const known = job.network.points.map((_, point) => [point, placeIn(xyz, point)] as const);
  growth.add(
    known.filter(([, { east }]) => !Number.isNaN(east)),
    "given",
  );
  const before = frame.placed.length;
  growth.run();
  const pieces = new Pieces(growth);
  pieces.solve();
  placeFreely(job, growth, pieces, given, notes);

  for (const [point, both] of growth.mirrored) noteMirror(notes, point, both);
  for (const piece of pieces.waiting) if (carried(piece, frame) === "mirror") noteMirrorPiece(notes, piece, frame);
  for (const point of frame.placed.slice(before)) {
    // A coordinate that is held alone stays as it is.
    if (Number.isNaN(xyz[3 * point])) xyz[3 * point] = frame.east[point];
    if (Number.isNaN(xyz[3 * point + NORTH])) xyz[3 * point + NORTH] = frame.north[point];
    notes.method[point] = frame.method[point];
  }
  return frame.placed.length > before;
}

/** A piece that the control cannot place goes onto its approximate positions or, in a free network, anywhere. */
function placeFreely(job: Job, growth: Growth, pieces: Pieces, given: Coordinates, { chosen }: StartNotes): void {
  const { frame } = growth;
  const { points } = job.network;
  const at = (point: number) => (frame.has(point) ? frame.at(point) : placeIn(given, point));
  let unplaced = pieces.waiting.size > 0 && !controlOf(job).plane && frame.placed.length < 2;
  const worth = ({ places, scaled, reversible }: Piece) => places.size + Number(scaled) / 2 - Number(reversible) / 4;
  for (const piece of [...pieces.waiting].sort((a, b) => worth(b) - worth(a))) {
    const fresh = [...piece.places.keys()].filter((point) => !frame.has(point));
    if (fresh.length === 0) continue;
    let places = carried(piece, { at, scaled: true });
    const onDatum = fresh.some((point) => points[point].datumPlane) && fresh.length >= piece.places.size - 1;
    if (places === "mirror" && !controlOf(job).plane)
      places = carried({ ...piece, reversible: false }, { at, scaled: true });
    else if (places === undefined && (unplaced || onDatum)) {
      places = adopted(piece, at);
      if (!piece.scaled) chosen.add("scale");
    }
    if (!(places instanceof Map)) continue;
    if (piece.reversible && !(carried(piece, { at, scaled: true }) instanceof Map)) chosen.add("handedness");
    unplaced = false;
    growth.add(places, "joined");
    growth.run();
    pieces.fitToControl([...pieces.waiting]);
  }
}

function noteMirror({ mirrors }: StartNotes, point: number, [a, b]: readonly [Place, Place]): void {
  mirrors.set(point, [
    { east: a.east, north: a.north, up: NaN },
    { east: b.east, north: b.north, up: NaN },
  ]);
}

function noteMirrorPiece(notes: StartNotes, piece: Piece, frame: Frame): void {
  const [one, other] = bothWays(piece, frame);
  for (const [point, place] of one) if (!frame.has(point)) noteMirror(notes, point, [place, other.get(point) ?? place]);
}
