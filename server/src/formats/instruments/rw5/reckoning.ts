// Where the collector took its points to be, with no adjustment. It judges what the file says, and enters no result.
import { meanOf } from "../../../network/averages";
import type { Place } from "../../../network/network";
import { signedAngle } from "../../../network/notation";
import { placeOfMark, type BookedSight } from "../entries";
import type { LedgerEntry } from "./ledger";

export function collectorsPlace({ stored, reckoned }: LedgerEntry): Place | undefined {
  return placeOfMark(stored) ?? reckoned;
}

/** `zero` is the azimuth from north of the circle's zero. */
export function reckon(station: Place, zero: number, { reading, zenith, slope, distance }: BookedSight) {
  // In face II the sine is negative, which takes the half turn off the reading.
  const level = distance?.size ?? (slope?.size ?? NaN) * Math.sin(zenith?.size ?? NaN);
  const azimuth = zero + (reading?.size ?? NaN);
  const place = { east: station.east + level * Math.sin(azimuth), north: station.north + level * Math.cos(azimuth) };
  return Number.isNaN(place.east) ? undefined : place;
}

function riseOf({ zenith, slope, hi, ht, ignored }: BookedSight): number[] {
  return zenith && slope && !ignored
    ? [slope.size * Math.cos(signedAngle(zenith.size)) + (hi?.size ?? 0) - (ht?.size ?? 0)]
    : [];
}

function meanRise(from: LedgerEntry, to: LedgerEntry): number {
  const sights = from.setups.flatMap(({ rounds }) => rounds.flatMap((round) => round.sights));
  return meanOf(sights.filter(({ target }) => target === to.name).flatMap(riseOf));
}

/** The closing point's height less the mark's. A leg is the mean of its two ways, in which the Earth's curve cancels. */
export function heightClosure(mark: LedgerEntry, closing: LedgerEntry): number {
  const passed = new Set<LedgerEntry>();
  let [at, rise] = [closing, 0];
  for (; at !== mark && at.shotFrom && !passed.has(at); at = at.shotFrom) {
    passed.add(at);
    rise += meanOf([meanRise(at.shotFrom, at), -meanRise(at, at.shotFrom)].filter((way) => !Number.isNaN(way)));
  }
  return at === mark ? rise : rise + (at.stored?.up?.size ?? NaN) - (mark.stored?.up?.size ?? NaN);
}
