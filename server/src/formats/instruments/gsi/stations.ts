import type { Place } from "../../../network/network";
import { signedAngle } from "../../../network/notation";
import type { FieldBook } from "../book";
import { between, placeOfMark, type BookedPoint, type BookedSetup, type BookedSight } from "../entries";
import { measured, turned, type BookedAngle, type BookedLength } from "../value";

/** Negative in face II, where the reading is half a turn off. */
const reachOf = ({ slope, zenith, distance }: BookedSight): number | undefined =>
  slope && zenith
    ? slope.size * Math.sin(zenith.size)
    : distance && distance.size * Math.sign(Math.sin(zenith?.size ?? 1));

/** Where the instrument took itself to stand when it computed a target's coordinates: back along the sight. */
export function standpointOf(sight: BookedSight, target: Place | undefined): Place | undefined {
  const [reach, reading] = [reachOf(sight), sight.reading?.size];
  if (!target || reach === undefined || reading === undefined) return undefined;
  return { east: target.east - reach * Math.sin(reading), north: target.north - reach * Math.cos(reading) };
}

/** Metres: room for rounding, and for a grid's scale factor of up to 1000 ppm. */
const toleranceOf = (sight: BookedSight): number => 0.05 + 1e-3 * Math.abs(reachOf(sight) ?? 0);

/** Metres from the station's mark up to the target's. */
const riseOf = ({ slope, zenith, hi, ht }: BookedSight): number | undefined =>
  slope && zenith && slope.size * Math.cos(zenith.size) + (hi?.size ?? 0) - (ht?.size ?? 0);

/** The height at which the instrument took itself to stand, by a target's computed height. */
function standingHeightOf(sight: BookedSight, up: BookedLength | undefined): number | undefined {
  const rise = riseOf(sight);
  return up && rise !== undefined ? up.size - rise : undefined;
}

/** Metres: room for rounding, and for the Earth's curve, which the instrument may have allowed for. */
const heightToleranceOf = (sight: BookedSight): number => 0.003 + (reachOf(sight) ?? 0) ** 2 / 12e6;

/** Where one sight and its stored point put the instrument. */
export class Standpoint {
  private constructor(
    private readonly sight: BookedSight,
    private readonly place: Place,
    private readonly height: number,
  ) {}

  /** Its height tells nothing unless the block states the target's. */
  static of(sight: BookedSight, stored: Pick<BookedPoint, "east" | "north" | "up">, withHeight: boolean) {
    const place = standpointOf(sight, placeOfMark(stored));
    return place && new Standpoint(sight, place, (withHeight ? standingHeightOf(sight, stored.up) : undefined) ?? NaN);
  }

  isApart({ sight, place, height }: Standpoint, inHeightToo: boolean): boolean {
    return (
      between(place, this.place) > toleranceOf(sight) + toleranceOf(this.sight) ||
      (inHeightToo && Math.abs(height - this.height) > heightToleranceOf(sight) + heightToleranceOf(this.sight))
    );
  }
}

/** Gives a station that the file does not name the position and height that the instrument had for it. */
export function markStandpoint(
  book: FieldBook,
  { station }: BookedSetup,
  sight: BookedSight,
  target: Pick<BookedPoint, "east" | "north" | "up">,
): void {
  const place = standpointOf(sight, placeOfMark(target));
  const unit = target.east?.unit;
  if (!place || !unit) return;
  const height = standingHeightOf(sight, target.up);
  const up = height === undefined ? undefined : measured(height, unit);
  book.mark({
    name: station,
    east: measured(place.east, unit),
    north: measured(place.north, unit),
    up,
    origin: "computed",
  });
}

/**
 * A free station's sights are recorded before the station that they yield. They are told from the set-up before by
 * their distances, or where `belongs` says so. `turn` (word 25) is what the circle was then turned by.
 */
export function adoptResection(
  from: BookedSetup,
  to: BookedSetup,
  {
    place,
    turn,
    belongs,
    known,
  }: {
    place: Place;
    turn?: BookedAngle;
    belongs: (sight: BookedSight) => boolean | undefined;
    known: ReadonlyMap<string, Place>;
  },
): void {
  const { sights } = from.rounds[from.rounds.length - 1];
  const fits = (sight: BookedSight): boolean => {
    const [target, reach, verdict] = [known.get(sight.target), reachOf(sight), belongs(sight)];
    if (verdict === false || sight.target === to.station) return false;
    return target && reach !== undefined
      ? Math.abs(between(target, place) - Math.abs(reach)) < 2 * toleranceOf(sight)
      : verdict === true;
  };
  let first = sights.length;
  while (first > 0 && fits(sights[first - 1])) first--;
  if (new Set(sights.slice(first).map(({ target }) => target)).size < 2) return;
  const taken = sights.splice(first);
  for (const sight of taken) {
    const { reading, note } = sight;
    sight.hi = undefined;
    if (!reading || !turn || signedAngle(turn.size) === 0) continue;
    sight.reading = turned(reading.size + turn.size, reading.unit);
    sight.note = [note, `read as ${reading.text}, before the circle was turned by ${turn.text}`]
      .filter(Boolean)
      .join("; ");
  }
  if (turn) to.rounds[0] = { ...to.rounds[0], line: taken[0].line, sights: taken };
  else to.rounds.unshift({ line: taken[0].line, sights: taken });
}
