import type { Place } from "../../network/network";
import { consensusAngle } from "./consensus";
import { distanceBetween, evidenceFor, misfitAt } from "./evidence";
import { Frame } from "./frame";
import { Growth } from "./grow";
import { CLEARLY } from "./locate";
import { AZIMUTHS } from "./ray";
import { otherEnd } from "./sights";
import { moving, similarityOf, type Pair } from "./similarity";

/** Part of the network, solved in a frame of its own. */
export interface Piece {
  readonly places: ReadonlyMap<number, Place>;
  readonly zeros: ReadonlyMap<number, number>;
  readonly scaled: boolean;
  /** Made of distances alone, so that its mirror image is as good. */
  readonly reversible: boolean;
}

/** The base of a piece that has no distance. */
const NOMINAL_BASE = 100;

const mirrorOf = (piece: Piece): Piece => ({
  ...piece,
  places: new Map([...piece.places].map(([point, { east, north }]) => [point, { east: -east, north }])),
});

/** The piece's points in another frame, if the two share enough: two points, or one point and a direction. */
export function carried(
  piece: Piece,
  target: { at(point: number): Place; readonly zero?: Float64Array; readonly scaled: boolean },
): Map<number, Place> | "mirror" | undefined {
  const pairsOf = ({ places }: Piece) =>
    [...places].map(([point, place]): Pair => [place, target.at(point)]).filter(([, to]) => !Number.isNaN(to.east));
  const apply = ({ places }: Piece, move: (place: Place) => Place) =>
    new Map([...places].map(([point, place]) => [point, move(place)]));
  const pairs = pairsOf(piece);
  const apart = (side: 0 | 1) => pairs.some((pair) => distanceBetween(pair[side], pairs[0][side]) > 1e-3);

  if (apart(0) && apart(1)) {
    const freeScale = !piece.scaled || !target.scaled;
    const fit = similarityOf(pairs, freeScale);
    if (!piece.reversible) return apply(piece, fit.move);
    const mirror = mirrorOf(piece);
    const other = similarityOf(pairsOf(mirror), freeScale);
    if (Math.abs(fit.misfit - other.misfit) < 0.05 + 0.3 * Math.min(fit.misfit, other.misfit)) return "mirror";
    return fit.misfit < other.misfit ? apply(piece, fit.move) : apply(mirror, other.move);
  }
  const turns = [...piece.zeros].map(([bundle, zero]) => (target.zero?.[bundle] ?? NaN) - zero).filter(Number.isFinite);
  if (pairs.length === 0 || turns.length === 0 || !piece.scaled || !target.scaled || piece.reversible) return undefined;
  return apply(piece, moving(pairs[0], consensusAngle(turns)));
}

/** A reversible piece on the points that it shares with a frame: as it is, and mirrored. */
export function bothWays(piece: Piece, frame: Frame): Map<number, Place>[] {
  return [piece, mirrorOf(piece)].flatMap((way) => {
    const places = carried({ ...way, reversible: false }, frame);
    return places instanceof Map ? [places] : [];
  });
}

/** The way round that angles, or sights to placed points outside the piece, bear out; undefined if they do not tell. */
function betterWay(piece: Piece, frame: Frame): Map<number, Place> | undefined {
  const ways = bothWays(piece, frame);
  const [one, other] = ways.map((places) =>
    frame.trying(places, () =>
      [...places].reduce((sum, [point]) => sum + misfitAt(evidenceFor(frame, point, true), frame.at(point)).score, 0),
    ),
  );
  return Math.abs(one - other) > 2 * CLEARLY + 0.2 * Math.min(one, other) ? ways[one < other ? 0 : 1] : undefined;
}

/** With nothing to fit it to: turned onto its azimuths if it has any, and shifted onto one placed point if it has one. */
export function adopted({ places, zeros }: Piece, at: (point: number) => Place): Map<number, Place> {
  const origin = { east: 0, north: 0 };
  const pairs = [...places].map(([point, place]): Pair => [place, at(point)]);
  const move = moving(pairs.find(([, to]) => !Number.isNaN(to.east)) ?? [origin, origin], -(zeros.get(AZIMUTHS) ?? 0));
  return new Map([...places].map(([point, place]) => [point, move(place)]));
}

/** Solves what cannot be reached from the control piece by piece, joining pieces that meet. */
export class Pieces {
  /** Those not yet fitted to the control. */
  readonly waiting = new Set<Piece>();
  private readonly holding = new Map<number, Piece[]>();
  private readonly local: Frame;

  constructor(private readonly control: Growth) {
    this.local = new Frame(control.frame.sights);
  }

  solve(): void {
    const { frame } = this.control;
    for (const seeding of [this.withRayAndLength, this.withTriangle, this.withRayAlone]) {
      const covered = new Set<number>();
      for (let point = 0; point < frame.east.length; point++) {
        if (frame.has(point) || covered.has(point)) continue;
        this.local.rewind(0, 0);
        const seed = seeding.call(this, point);
        if (!seed) continue;
        this.local.handed = seeding !== this.withTriangle;
        const piece = this.grown(seed);
        for (const member of piece.places.keys()) covered.add(member);
        this.fitToControl([piece]);
      }
    }
  }

  /** Fits what can be fitted; each gain may let other waiting pieces follow. */
  fitToControl(queue: Piece[]): void {
    const { frame } = this.control;
    for (const piece of queue) {
      const fitted = this.waiting.has(piece) ? carried(piece, frame) : undefined;
      const places = fitted === "mirror" ? betterWay(piece, frame) : fitted;
      if (!places) continue;
      this.waiting.delete(piece);
      const before = frame.placed.length;
      this.control.add(places, "joined");
      this.control.run();
      for (const other of this.piecesAt(frame.placed.slice(before))) queue.push(other);
    }
  }

  private piecesAt(points: readonly number[]): Set<Piece> {
    return new Set(points.flatMap((point) => this.holding.get(point) ?? []).filter((piece) => this.waiting.has(piece)));
  }

  private grown(seed: Map<number, Place>): Piece {
    const { local, control } = this;
    // From a point that the control has too, a piece goes on only to new points, or it would redo the whole network.
    const growth = new Growth(local, (placed, other) => !control.frame.has(placed) || !control.frame.has(other));
    growth.add(seed, "joined");
    const met = new Set<Piece>();
    for (let seen = 0; seen < local.placed.length;) {
      growth.run();
      const fresh = local.placed.slice(seen).filter((point) => !control.frame.has(point));
      seen = local.placed.length;
      for (const other of this.piecesAt(fresh)) met.add(other);
      for (const other of met) {
        const places = other.reversible || !local.handed ? undefined : carried(other, local);
        if (!(places instanceof Map)) continue;
        growth.add(places, "joined");
        met.delete(other);
        if (local.scaled || !other.scaled) this.waiting.delete(other);
      }
    }
    const piece: Piece = {
      places: new Map(local.placed.map((point) => [point, local.at(point)])),
      zeros: new Map(local.oriented.map((bundle) => [bundle, local.zero[bundle]])),
      scaled: local.scaled,
      reversible: !local.handed,
    };
    this.waiting.add(piece);
    for (const point of local.placed) if (!this.holding.get(point)?.push(piece)) this.holding.set(point, [piece]);
    return piece;
  }

  private withRayAndLength(point: number): Map<number, Place> | undefined {
    const { raysFrom, raysTo, lengths } = this.local.sights;
    const lengthTo = new Map(lengths[point].map((length) => [otherEnd(length, point), length.value]));
    for (const { from, to, reading } of [...raysFrom[point], ...raysTo[point]]) {
      const length = lengthTo.get(from + to - point);
      if (length !== undefined) return this.base(from, to, reading, length, true);
    }
    return undefined;
  }

  private withRayAlone(point: number): Map<number, Place> | undefined {
    const { raysFrom } = this.local.sights;
    const ray = raysFrom[point].find(({ reverse }) => reverse) ?? raysFrom[point].find(({ to }) => raysFrom[to].length);
    return ray && this.base(point, ray.to, ray.reading, NOMINAL_BASE, false);
  }

  /** Three distances, laid out one way round; the other way is its mirror image. */
  private withTriangle(point: number): Map<number, Place> | undefined {
    const { lengths } = this.local.sights;
    const lengthTo = new Map(lengths[point].map((length) => [otherEnd(length, point), length.value]));
    for (const [second, base] of lengthTo)
      for (const side of lengths[second]) {
        const third = otherEnd(side, second);
        const reach = lengthTo.get(third) ?? NaN;
        const north = (base ** 2 + reach ** 2 - side.value ** 2) / (2 * base);
        const east = Math.sqrt(reach ** 2 - north ** 2);
        if (east > 0.1 * reach) return this.base(point, second, 0, base, true).set(third, { east, north });
      }
    return undefined;
  }

  private base(from: number, to: number, azimuth: number, length: number, scaled: boolean): Map<number, Place> {
    this.local.scaled = scaled;
    const end = { east: length * Math.sin(azimuth), north: length * Math.cos(azimuth) };
    return new Map<number, Place>().set(from, { east: 0, north: 0 }).set(to, end);
  }
}
