import type { Cofactors, Factor } from "../../linalg/system";
import { addTo, dot } from "../../linalg/vectors";
import { KINDS } from "../../network/kinds";
import { SLOPE } from "../../network/kinds/lengths";
import { UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { coordinatesOf, type Coordinates } from "../coordinates";
import type { Design } from "../design";
import type { Estimate } from "../estimate";
import { controlOf, type Control } from "./control";
import { openMotions, separate } from "./motions";
import { partsOf, standsApart, type Part } from "./parts";

/** A part that is placed on its datum points. Vectors run over the part's columns. */
export interface FreePart extends Part {
  /** W: 1 for a datum coordinate, else 0. */
  readonly onDatum: Float64Array;
  /** G: the open motions that the datum settles, with GᵀWG = I. */
  motions: Float64Array[];
}

function masked(vector: Float64Array, mask: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) product[i] = vector[i] * mask[i];
  return product;
}

function placeOfLargest(vector: Float64Array): number {
  let place = 0;
  for (let i = 1; i < vector.length; i++) if (Math.abs(vector[i]) > Math.abs(vector[place])) place = i;
  return place;
}

/**
 * Free networks without a dense matrix: hold as many coordinates as there are open motions, solve, and move the answer
 * along those motions to the least displacement of the datum points (Baarda's S-transformation).
 */
export class FreeDatum {
  readonly control: Control;
  readonly parts: FreePart[] = [];
  held: Uint8Array;
  /** Where each datum coordinate was given, or else where it started. */
  private readonly wanted: Coordinates;

  /** `floating` coordinates stay out of the datum; of those, `pinned` are held so that the rest can be solved. */
  constructor(
    private readonly design: Design,
    start: Coordinates,
    private readonly floating: ReadonlySet<number> = new Set(),
    private readonly pinned: readonly number[] = [],
  ) {
    const { job, unknowns } = design;
    const { points } = job.network;
    this.control = controlOf(job);
    this.held = this.pinnedColumns();
    this.wanted = start;
    const observed = (vertical: boolean) => unknowns.coordinate.some((c) => c !== NONE && (c % 3 === UP) === vertical);
    const [noPlane, noHeight] = [!this.control.plane && observed(false), !this.control.height && observed(true)];
    if (!noPlane && !noHeight && !points.some((point) => point.datumPlane || point.datumUp)) return;

    const given = coordinatesOf(points);
    this.wanted = given.map((value, c) => (Number.isNaN(value) ? start[c] : value));
    const parts = partsOf(design);
    const onDatum = Uint8Array.from(unknowns.coordinate, (c) =>
      Number(c !== NONE && points[Math.floor(c / 3)][c % 3 === UP ? "datumUp" : "datumPlane"]),
    );
    if (noPlane) this.adoptLargest(parts, false, given, onDatum);
    if (noHeight) this.adoptLargest(parts, true, given, onDatum);
    for (const c of floating) onDatum[unknowns.ofCoordinate[c]] = 0;
    for (const part of parts)
      if (part.columns.some((j) => onDatum[j]))
        this.parts.push({ ...part, onDatum: Float64Array.from(part.columns, (j) => onDatum[j]), motions: [] });
  }

  get defect(): number {
    return this.parts.reduce((sum, { motions }) => sum + motions.length, 0);
  }

  /** With no control, the largest part is placed on what coordinates it has, or on all its points. */
  private adoptLargest(parts: readonly Part[], vertical: boolean, given: Coordinates, onDatum: Uint8Array): void {
    const { coordinate } = this.design.unknowns;
    const own = parts
      .map(({ columns }) => columns.filter((j) => coordinate[j] !== NONE && (coordinate[j] % 3 === UP) === vertical))
      .reduce((largest, columns) => (columns.length > largest.length ? columns : largest))
      .filter((j) => !this.floating.has(coordinate[j]));
    const known = own.filter((j) => !Number.isNaN(given[coordinate[j]]));
    // Slope distances alone leave two tilts open as well, which take three heights.
    const tilts = this.design.job.network.observations.every(({ kind }) => KINDS[kind] === SLOPE);
    for (const j of known.length >= (vertical ? (tilts ? 3 : 1) : 4) ? known : own) onDatum[j] = 1;
  }

  private pinnedColumns(): Uint8Array {
    const { count, ofCoordinate } = this.design.unknowns;
    const held = new Uint8Array(count);
    for (const c of this.pinned) if (ofCoordinate[c] !== NONE) held[ofCoordinate[c]] = 1;
    return held;
  }

  /** Finds the open motions at this estimate, and the coordinates to hold against them. */
  follow(estimate: Estimate, values: Float64Array): void {
    if (this.parts.length === 0) return;
    const { design } = this;
    const flat = this.isCurved ? design.misclosures.onPlane(() => design.linearise(estimate).values) : values;
    this.held = this.pinnedColumns();
    for (const part of this.parts) {
      const onDatum = (motion: Float64Array) => masked(motion, part.onDatum);
      const open = openMotions(design, part, estimate.xyz, flat);
      part.motions = separate(open, open.map(onDatum), 1e-8).seen;
      // Gaussian elimination with full pivoting picks coordinates that are far apart.
      const rest = part.motions.map(onDatum);
      for (let motion = rest.pop(); motion; motion = rest.pop()) {
        const pivot = placeOfLargest(motion);
        this.held[part.columns[pivot]] = 1;
        for (const other of rest) addTo(other, -other[pivot] / motion[pivot], motion);
      }
    }
  }

  get isCurved(): boolean {
    return this.parts.length > 0 && this.design.misclosures.earth.curved;
  }

  /** Bends the motions of the plane round the Earth: G −= Q AᵀA G, which leaves the held coordinates as they are. */
  bend(factor: Factor, values: Float64Array): void {
    if (!this.isCurved) return;
    const { design } = this;
    this.spread(false).forEach((motion, k) => {
      const change = factor.solve(design.rightHandSide(values, design.times(values, motion)));
      for (const { columns, motions } of this.parts)
        if (motions[k]) columns.forEach((j, place) => (motions[k][place] += change[j]));
    });
    for (const part of this.parts)
      part.motions = separate(
        part.motions,
        part.motions.map((motion) => masked(motion, part.onDatum)),
        1e-8,
      ).seen;
  }

  /** The k-th motions of all parts share one vector over the design's columns. */
  private spread(datumOnly: boolean): Float64Array[] {
    const most = this.parts.reduce((largest, { motions }) => Math.max(largest, motions.length), 0);
    return Array.from({ length: most }, (_, k) => {
      const vector = new Float64Array(this.design.unknowns.count);
      for (const { columns, motions, onDatum } of this.parts)
        motions[k]?.forEach((x, place) => (vector[columns[place]] = datumOnly ? x * onDatum[place] : x));
      return vector;
    });
  }

  /** dx −= G GᵀW (x + dx − x₀). */
  place(step: Float64Array, { xyz }: Estimate): void {
    const { coordinate } = this.design.unknowns;
    for (const { columns, onDatum, motions } of this.parts) {
      const away = new Float64Array(columns.length);
      for (let place = 0; place < columns.length; place++) {
        const c = coordinate[columns[place]];
        if (onDatum[place]) away[place] = xyz[c] - this.wanted[c] + step[columns[place]];
      }
      for (const motion of motions) {
        const share = dot(motion, away);
        for (let place = 0; place < columns.length; place++) step[columns[place]] -= share * motion[place];
      }
    }
  }

  /** S Q Sᵀ = Q − G Hᵀ − H Gᵀ with H = QWG − ½ G (GᵀW QWG), for two columns of one part. */
  transform(factor: Factor, held: Cofactors): (i: number, j: number) => number {
    const { unknowns } = this.design;
    const [G, WG] = [this.spread(false), this.spread(true)];
    const most = G.length;
    if (most === 0) return (i, j) => held.at(i, j);
    // One solve serves all parts, unless an instrument's errors tie them.
    const tied = unknowns.shared.some(({ column }) => standsApart(unknowns, column));
    const H = WG.map((vector) => (tied ? this.solveByPart(factor, vector) : factor.solve(vector)));
    for (const { columns } of this.parts)
      for (const h of H) {
        const shares = WG.map((wg) => columns.reduce((sum, j) => sum + wg[j] * h[j], 0));
        shares.forEach((share, k) => columns.forEach((j) => (h[j] -= 0.5 * share * G[k][j])));
      }
    return (i, j) => {
      let q = held.at(i, j);
      for (let k = 0; k < most; k++) q -= G[k][i] * H[k][j] + H[k][i] * G[k][j];
      return q;
    };
  }

  private solveByPart(factor: Factor, vector: Float64Array): Float64Array {
    const solution = new Float64Array(vector.length);
    for (const { columns } of this.parts) {
      const own = new Float64Array(vector.length);
      for (const j of columns) own[j] = vector[j];
      const solved = factor.solve(own);
      for (const j of columns) solution[j] = solved[j];
    }
    return solution;
  }
}
