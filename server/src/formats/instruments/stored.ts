import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import { meanOf, median } from "../../network/averages";
import { decimal, listOf, plural, signed } from "../../network/figures";
import { DEFAULT_REFRACTION } from "../../network/network";
import { signedAngle } from "../../network/notation";
import type { FieldBook } from "./book";
import {
  halfTurnOf,
  lengthRead,
  type BookedPoint,
  type BookedRound,
  type BookedSetup,
  type BookedSight,
} from "./entries";

/** Metres: what rounding of the readings and the stored coordinates can't account for. */
const TOLERANCE = 0.002;
/** A reason is given only if it leaves less than this share of the points unexplained. */
const MOST_LEFT = 0.2;

/** A stored point less our reduction of its sight, in metres. NaN where one of them lacks it. */
interface Comparison {
  readonly mark: BookedPoint;
  readonly round: BookedRound;
  readonly level: number;
  readonly along: number;
  readonly up: number;
  /** The stored azimuth less the reading, which is the same throughout a round. */
  readonly zero: number;
}

/** Level length, rise from mark to mark, and the reading to the point in face I, by the file's own settings. */
function reduced(
  book: FieldBook,
  setup: BookedSetup,
  sight: BookedSight,
): [level: number, rise: number, reading: number] {
  const { reading, azimuth, zenith, slope, distance, dh, hi = setup.hi, ht, offset } = sight;
  const [along, across, up] = offset?.map(({ size }) => size) ?? [0, 0, 0];
  const figure = (keyword: string, otherwise: number) =>
    Number(/[-\d.]+$/.exec(book.reductions.get(keyword)?.text ?? "")?.[0] ?? otherwise);
  const sag = book.reductions.get("curvature")?.text
    ? (1 - figure("curvature", DEFAULT_REFRACTION)) / (2 * MEAN_EARTH_RADIUS)
    : 0;
  const steep = Math.abs(signedAngle(zenith?.size ?? NaN));
  const z = steep - sag * (slope?.size ?? distance?.size ?? NaN) * Math.sin(steep);
  const level = distance?.size ?? (slope?.size ?? NaN) * Math.sin(z);
  const rise =
    dh?.size ?? (slope ? slope.size * Math.cos(z) : level / Math.tan(z)) + (hi?.size ?? 0) - (ht?.size ?? 0) + up;
  const turned = (book.clockwise ? 1 : -1) * ((reading ?? azimuth)?.size ?? NaN) + (reading ? halfTurnOf(sight) : 0);
  return [figure("scale", 1) * Math.hypot(level + along, across), rise, turned + Math.atan2(across, level + along)];
}

/** Each point that was stored just after a sight to it, against that sight or the mean of the set-up's, whichever is nearer. */
function comparisonsOf(book: FieldBook): Comparison[] {
  const sights = book.setups.flatMap((setup) =>
    setup.rounds.flatMap((round) => round.sights.map((sight) => ({ line: sight.line, setup, round, sight }))),
  );
  const entries = [
    ...sights.filter(({ sight }) => !sight.ignored && lengthRead(sight)),
    ...book.marks.map((mark) => ({ line: mark.line, mark })),
  ];
  const known = new Map<string, BookedPoint>();
  const taken = new Map<string, typeof sights>();
  let standing: BookedSetup | undefined;
  return entries
    .sort((a, b) => a.line - b.line)
    .flatMap((entry): Comparison | [] => {
      if ("sight" in entry) {
        if (standing !== entry.setup) taken.clear();
        standing = entry.setup;
        if (!taken.get(entry.sight.target)?.push(entry)) taken.set(entry.sight.target, [entry]);
        return [];
      }
      const { mark } = entry;
      const own = taken.get(mark.name)?.slice(-MOST_IN_MEAN);
      const station = own && known.get(own[0].setup.station);
      // A check shot's result does not replace the coordinates that the instrument goes on using.
      if (mark.origin !== "computed" || known.get(mark.name)?.origin !== "keyed") known.set(mark.name, mark);
      if (!own || !station || mark.origin !== "computed") return [];
      const [east, north, up] = (["east", "north", "up"] as const).map(
        (axis) => (mark[axis]?.size ?? NaN) - (station[axis]?.size ?? NaN),
      );
      const { round } = own[own.length - 1];
      const each = own.map(({ setup, sight }) => reduced(book, setup, sight));
      const inRound = each.filter((_, k) => own[k].round === round);
      const meanOfAll = (some: typeof each) => [
        meanOf(some.map(([level]) => level)),
        meanOf(some.map(([, rise]) => rise)),
        inRound[0][2] + meanOf(inRound.map(([, , reading]) => signedAngle(reading - inRound[0][2]))),
      ];
      const tried = [each[each.length - 1], each[0], meanOfAll(each), meanOfAll(each.slice(-2))].map(
        ([level, rise, reading]) => ({
          ...{ mark, round, level, along: Math.hypot(east, north) - level, up: up - rise },
          zero: Math.atan2(east, north) - reading,
        }),
      );
      const missOf = (comparison: Comparison) => Math.hypot(comparison.along || 0, comparison.up || 0);
      return tried.reduce((best, other) => (missOf(other) < missOf(best) - TOLERANCE / 4 ? other : best));
    });
}

/** More sights than this on one target are monitoring, of which the last few made the stored point. */
const MOST_IN_MEAN = 40;

interface Difference extends Comparison {
  readonly across: number;
}

/** So many sights of a round are tried for its orientation. */
const MOST_ZEROS = 30;

function withSideways(comparisons: readonly Comparison[]): Difference[] {
  const rounds = new Map<BookedRound, Comparison[]>();
  for (const each of comparisons) if (!rounds.get(each.round)?.push(each)) rounds.set(each.round, [each]);
  return [...rounds.values()].flatMap((own) => {
    // Of the longest sights, whose azimuths the rounding of coordinates spoils least, the one that most others agree with.
    const long = own.filter(({ zero }) => !Number.isNaN(zero)).sort((a, b) => b.level - a.level);
    const agreeing = ({ zero }: Comparison) =>
      long.filter((each) => Math.abs(signedAngle(each.zero - zero)) * each.level < TOLERANCE).length;
    const tried = long.slice(0, MOST_ZEROS);
    const counts = tried.map(agreeing);
    const zero = tried.at(counts.indexOf(Math.max(...counts)))?.zero ?? NaN;
    return own.map((each) => ({ ...each, across: signedAngle(each.zero - zero) * each.level }));
  });
}

const sizeOf = ({ along, across, up }: Difference): number =>
  Math.max(...[along, across, up].map((part) => Math.abs(part) || 0));

/** The one amount, times `lever`, that takes most of one part of the differences away. */
function commonAmount(
  all: readonly Difference[],
  part: "along" | "up",
  lever: (level: number) => number,
): number | undefined {
  const off = all.filter((each) => Math.abs(each[part]) > TOLERANCE);
  const amount = median(off.map((each) => each[part] / lever(each.level)));
  const left = all.filter((each) => Math.abs(each[part] - amount * lever(each.level)) > TOLERANCE);
  return off.length > 1 && left.length <= MOST_LEFT * off.length ? amount : undefined;
}

function reasonFor(all: readonly Difference[]): string {
  const [scale, constant] = [commonAmount(all, "along", (level) => level), commonAmount(all, "along", () => 1)];
  const [lift, sag] = [
    commonAmount(all, "up", () => 1),
    commonAmount(all, "up", (level) => level ** 2 / (2 * MEAN_EARTH_RADIUS)),
  ];
  const millimetres = (metres: number) => `${signed(1000 * metres, 1)} mm`;
  const reasons = [
    constant !== undefined
      ? `added ${millimetres(constant)} to each length, as a prism constant would`
      : scale !== undefined && `scaled its lengths by ${signed(1e6 * scale, 0)} ppm, as a grid or the weather would`,
    sag !== undefined && Math.abs(sag) < 2
      ? `${sag > 0 ? "allowed" : "not allowed"} for the Earth's curve`
      : lift !== undefined &&
        `had heights that differ by ${millimetres(lift)}, as another instrument or target height would give`,
  ].filter(Boolean);
  return reasons.length > 0
    ? `The instrument seems to have ${reasons.join(", and ")}, which the file does not record. The readings are used as they stand.`
    : "No one setting explains that: a height, an offset or the station may have been changed after the shot. The readings are used as they stand.";
}

/** The instrument's own coordinates check our reading of its file: a correction that we missed shows here. */
export function compareStoredPoints(book: FieldBook): void {
  const all = withSideways(comparisonsOf(book));
  const off = all.filter((each) => sizeOf(each) > TOLERANCE);
  if (off.length === 0) return;
  const worst = off.reduce((most, each) => (sizeOf(each) > sizeOf(most) ? each : most));
  const ways = { along: "in length", across: "sideways", up: "in height" } as const;
  const way = (["along", "across", "up"] as const).find((part) => Math.abs(worst[part]) === sizeOf(worst)) ?? "along";
  const message =
    `${off.length} of the ${plural(all.length, "point")} that the instrument stored ${off.length > 1 ? "differ" : "differs"} from ` +
    `the same sights as read here by over 2 mm: ${listOf([...new Set(off.map(({ mark }) => mark.name))], 4)}. ` +
    `${worst.mark.name} is ${decimal(1000 * sizeOf(worst), 1)} mm off ${ways[way]}. ${reasonFor(all)}`;
  book.report(sizeOf(worst) > MATTERS ? "warning" : "info", "stored-differs", message, worst.mark.line);
}

/** Metres. The mean of two faces, or coarse readings, can account for less than this. */
const MATTERS = 0.005;
