import { signedAngle } from "../../network/notation";
import type { Remark } from "../write-survey/original";
import type { FieldBook } from "./book";
import { isSecondFace, type BookedRound, type BookedSight } from "./entries";

/** Radians: a circle that was moved on purpose, as against a poor pointing. */
const MOVED = 1e-3;

const faceOf = (sight: BookedSight): 1 | 2 => (isSecondFace(sight) ? 2 : 1);

/** Readings of the two faces are compared less their half turn. */
const halved = (angle: number): number => signedAngle(2 * angle) / 2;

/** A round begins again at its first target once two targets have both faces, or where two show the circle moved. */
function split(round: BookedRound): BookedRound[] {
  const rounds: BookedRound[] = [{ ...round, sights: [] }];
  const seen = new Map<string, { reading: number; faces: number }>();
  let complete = 0;
  const shiftOf = (sight?: BookedSight) =>
    halved((sight?.reading?.size ?? NaN) - (seen.get(sight?.target ?? "")?.reading ?? NaN));
  round.sights.forEach((sight, at) => {
    const first = rounds[rounds.length - 1].sights.at(0);
    const again = sight.target === first?.target && seen.get(sight.target)?.faces === 3 && complete > 1;
    const next = round.sights.slice(at + 1, at + 5).find(({ target }) => target !== sight.target);
    const shift = shiftOf(sight);
    const moved = Math.abs(shift) > MOVED && Math.abs(halved(shift - shiftOf(next))) < MOVED;
    if (moved || (again && next && seen.has(next.target) && faceOf(sight) === faceOf(first))) {
      rounds.push({ line: sight.line, sights: [] });
      seen.clear();
      complete = 0;
    }
    rounds[rounds.length - 1].sights.push(sight);
    if (!sight.reading) return;
    const before = seen.get(sight.target);
    const faces = (before?.faces ?? 0) | faceOf(sight);
    if (faces === 3 && before?.faces !== 3) complete++;
    seen.set(sight.target, { reading: sight.reading.size, faces });
  });
  return rounds;
}

const inBothFaces = (sights: readonly BookedSight[]): BookedSight | undefined => {
  const used = sights.filter(({ zenith, ignored }) => zenith && !ignored);
  const inFirst = new Set(used.filter((sight) => faceOf(sight) === 1).map(({ target }) => target));
  return used.find((sight) => faceOf(sight) === 2 && inFirst.has(sight.target));
};

/** What readings in both faces let be estimated, with the line of the first. Collimation needs both in one round. */
export function estimateLine({ setups }: FieldBook): Remark | undefined {
  const first = setups.flatMap(({ rounds }) => inBothFaces(rounds.flatMap(({ sights }) => sights)) ?? []).at(0);
  const rounds = setups.flatMap((setup) => setup.rounds);
  const turned = rounds.some(({ sights }) => inBothFaces(sights.filter(({ reading }) => reading)));
  return first && { line: first.line, text: turned ? "estimate collimation index" : "estimate index" };
}

/** Few files mark where one round ends, and each round needs its own orientation. */
export function splitRounds({ setups }: FieldBook): void {
  for (const setup of setups) setup.rounds = setup.rounds.flatMap(split);
}
