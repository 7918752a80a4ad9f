import { signedAngle } from "../../../network/notation";
import type { FieldBook } from "../book";
import { halfTurnOf, type BookedSetup, type BookedSight } from "../entries";
import { onTurnedCircle } from "../value";

/**
 * The circle of one M5 set-up. The sights of a stationing are read before its orientation Om is known. Most instruments
 * then turn the circle by Om, so that later readings are azimuths; some leave it. The stored points show which.
 */
export class M5Circle {
  om: number | undefined;
  /** The stored azimuth less the reading, of the longest later sight that has both. */
  private zero: { readonly angle: number; readonly length: number } | undefined;

  constructor(
    readonly setup: BookedSetup,
    private readonly early: readonly BookedSight[],
  ) {}

  /** `east` and `north` lead from the station to the point that was stored for the sight. */
  compare({ reading, zenith, offset }: BookedSight, east: number, north: number): void {
    const length = Math.hypot(east, north);
    if (!reading || offset || !(length > (this.zero?.length ?? 0))) return;
    this.zero = { angle: Math.atan2(east, north) - reading.size - halfTurnOf({ zenith }), length };
  }

  close(book: FieldBook): void {
    const { setup, early, om, zero } = this;
    const [round] = setup.rounds;
    const isEarly = new Set(early);
    const later = round.sights.filter((sight) => !isEarly.has(sight));
    const missBy = (angle: number) => Math.abs(signedAngle((zero?.angle ?? 0) - angle));
    if (later.length === 0 || early.length === 0)
      round.orientation = later.length > 0 && missBy(0) <= missBy(om ?? 0) ? 0 : om;
    else if (om === undefined) {
      // Nothing links the two settings of the circle.
      round.sights = round.sights.filter((sight) => isEarly.has(sight));
      setup.rounds.push({ line: later[0].line, sights: later, orientation: 0 });
    } else if (missBy(om) < missBy(0)) round.orientation = om;
    else {
      if (!zero && om !== 0) book.assume("The readings after a stationing are taken as turned by its orientation, Om.");
      for (const sight of early) sight.reading &&= onTurnedCircle(sight.reading, om);
      round.orientation = 0;
    }
  }
}
