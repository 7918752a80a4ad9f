import { quoteName, quoteText } from "../../../../../grammar/src";
import type { GridFit, PlacePair } from "../../../geodesy/contract";
import { gridsThrough, projectionOf, raisedGridThrough } from "../../../geodesy/library";
import { median } from "../../../network/averages";
import { decimal, listOf, signed } from "../../../network/figures";
import type { FieldBook } from "../book";
import type { BookedLength } from "../value";
import { inJobUnit, jobUnitOf, wordsOnEarth, type Bearings } from "./place";

/** A point that the file gives both on the Earth and on its grid. */
export interface Twin extends PlacePair {
  readonly line: number;
  /** h less the stored height, in metres, where it has both. */
  readonly geoid?: number;
}

/** Metres: more than rounding. */
const LOOSE = 0.002;
/** Metres. A job's geoid may be so far from the ellipsoid, and a point's so much further: the language allows no more. */
const [FURTHEST_GEOID, GEOID_RANGE] = [900, 100];

/** The grid and the geoid that a file names only in words, found from its own points. */
export class Site {
  readonly fit: GridFit | undefined;
  /** Assumed heights may lie further from the ellipsoid than a geoid may. It is then raised by these metres, and every h lowered. */
  readonly lift: number;
  private readonly usualGeoid: number | undefined;
  private readonly others: readonly GridFit[];
  private readonly forward: ((latitude: number, longitude: number) => [number, number]) | undefined;

  constructor(
    private readonly book: FieldBook,
    private readonly twins: readonly Twin[],
    private readonly name: string,
  ) {
    const middle = median(twins.flatMap(({ geoid }) => geoid ?? []));
    const lift = Math.abs(middle) > FURTHEST_GEOID ? Math.round(middle) : 0;
    const fits =
      twins.length === 0 ? [] : lift ? raisedGridThrough(twins, lift) : gridsThrough(twins, name, jobUnitOf(book));
    this.lift = fits.length > 0 ? lift : 0;
    this.usualGeoid = this.geoidFrom(middle);
    [this.fit, this.others] = [fits.at(0), fits.slice(1)];
    const projection = this.fit && projectionOf(this.fit.definition);
    this.forward = projection && ((latitude, longitude) => projection.forward(latitude, longitude));
  }

  /** NaN where there is no grid. */
  project({ latitude, longitude }: Bearings): [east: number, north: number] {
    return this.forward?.(latitude, longitude) ?? [NaN, NaN];
  }

  /** How far stored coordinates lie from a place. */
  missOf(place: Bearings, { east, north }: { east: number; north: number }): number {
    const [x, y] = this.project(place);
    return Math.hypot(east - x, north - y);
  }

  /** From h less a stored height. None where that can be no geoid, as under another localisation. */
  geoidFrom(difference: number | undefined): number | undefined {
    const geoid = (difference ?? NaN) - this.lift;
    return Math.abs(geoid) <= FURTHEST_GEOID + GEOID_RANGE ? geoid : undefined;
  }

  words(place: Bearings, h?: number): string {
    return wordsOnEarth(this.book, place, h === undefined ? h : h - this.lift);
  }

  /** That of the nearest point which has one. */
  geoidNear({ latitude, longitude }: Bearings): number | undefined {
    let nearest: { far: number; geoid?: number } = { far: Infinity };
    const stride = Math.ceil(this.twins.length / MOST_SEARCHED);
    for (let at = 0; at < this.twins.length; at += stride) {
      const twin = this.twins[at];
      const far = Math.hypot(twin.latitude - latitude, (twin.longitude - longitude) * Math.cos(latitude));
      const geoid = this.geoidFrom(twin.geoid);
      if (geoid !== undefined && far < nearest.far) nearest = { far, geoid };
    }
    return nearest.geoid;
  }

  private get called(): string {
    return this.name ? `The file's grid, “${this.name.slice(0, 100)}”,` : "The file's grid";
  }

  /** For a job that can do without a grid. */
  leaveOut(why = "matches no EPSG grid, as after a localisation, a datum shift or a scale to ground"): void {
    if (this.twins.length === 0) return;
    const message = `${this.called} ${why}. The stored coordinates are used as they stand, on a plane.`;
    this.book.report("info", "assumed", message, this.twins[0].line);
  }

  /** Gives the job its `grid` line, and says what was assumed. */
  adopt(): void {
    const { book, fit, twins } = this;
    if (!fit) return;
    const { line } = twins[0];
    const { code, text } = fit.definition;
    const geoid = this.usualGeoid === undefined ? undefined : inJobUnit(book, this.usualGeoid);
    const words = ["grid", code ? `EPSG:${code}` : quoteText(text), ...(geoid ? ["geoid", geoid.text] : [])];
    book.reductions.set("grid", { line, text: words.join(" ") });
    const loose = fit.miss > LOOSE ? ` Half of the points miss it by ${decimal(1000 * fit.miss, 0)} mm or more.` : "";
    const raised = this.lift
      ? ` The heights are assumed, so h here counts from ${signed(this.lift, 0)} m on WGS 84.`
      : "";
    const heights = geoid ? " The geoid is h less the stored height, so it holds any shift of the heights." : "";
    book.report("info", "assumed", `${this.called} ${this.account(fit)}${loose}${heights}${raised}`, line);
  }

  private account({ definition: { code, name }, moved }: GridFit): string {
    const by = (metres: number) => `${signed(metres / jobUnitOf(this.book), 3)} ${this.book.lengthUnit ?? "m"}`;
    const alike = this.others.map(({ definition }) => `EPSG:${definition.code}`);
    if (code)
      return (
        `is taken as EPSG:${code}, ${name}, which gives its points their stored coordinates.` +
        (alike.length > 0 ? ` So would ${listOf(alike, 3)}: check the datum.` : "")
      );
    return moved
      ? `is localised. It is taken as EPSG:${moved.code}, ${moved.name}, moved ${by(moved.east)} east and ${by(moved.north)} north, which gives its points their stored coordinates.`
      : "matches no EPSG grid, as after a localisation, a datum shift or a scale to ground. A projection is fitted to its points instead, which holds only near them.";
  }
}

/** A geoid is smooth, so a sample of a long list finds as good a neighbour. */
const MOST_SEARCHED = 200;

/**
 * Sights on the ellipsoid give differences of h. A point that they place takes its station's geoid, so that the step
 * from that to the job's does not enter its height.
 */
export function spreadGeoid(book: FieldBook, geoids: ReadonlyMap<string, BookedLength>): void {
  const all = new Map(geoids);
  const spread = book.reductions.get("curvature")?.text && geoids.size > 0;
  const shared = new Map<string, number>();
  for (const { station, rounds } of spread ? book.setups : []) {
    const sights = rounds.flatMap((round) => round.sights);
    const geoid = all.get(station) ?? sights.map(({ target }) => all.get(target)).find(Boolean);
    for (const { target, line } of geoid ? [{ target: station, line: rounds[0].line }, ...sights] : [])
      if (geoid && !all.has(target)) {
        all.set(target, geoid);
        shared.set(target, line);
      }
  }
  const tied = new Set(book.ties.map(({ names }) => names[1]));
  book.marks = book.marks.map((mark) =>
    geoids.has(mark.name) && !tied.has(mark.name) ? { ...mark, geoid: geoids.get(mark.name) } : mark,
  );
  for (const [name, line] of shared)
    if (!tied.has(name)) book.statements.push({ line, text: `point ${quoteName(name)} geoid ${all.get(name)?.text}` });
}
