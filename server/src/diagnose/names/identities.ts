import type { Adjustment } from "../../adjust/adjustment";
import { Clusters } from "../../network/clusters";
import { affordablePairs, coincide, nearPairs, noiseFactor, type PointPair } from "./coincidence";
import type { Likeness } from "./likeness";
import { Placing } from "./placing";
import { Usage } from "./usage";

/** A point that a name may have been meant for. */
export interface Meant {
  readonly point: number;
  readonly likeness: Likeness;
  /** Whether some observation confirms it; if not, none contradicts it. */
  readonly confirmed: boolean;
  /** Against the name's being right as it stands. */
  readonly odds: number;
}

export interface Identities {
  /** For each name that is likelier wrong than right, the points that fit it, likeliest first. */
  readonly misspelt: ReadonlyMap<number, readonly Meant[]>;
  /** The other points that coincide, by place. */
  readonly places: readonly (readonly number[])[];
  /** False where the job is too large for every near pair to be tested. */
  readonly complete: boolean;
}

/** The odds of a slip, for two points that coincide. Check shots coincide too, and have near names or numbers in a series. */
const ODDS: Readonly<Record<Likeness, number>> = { case: 100, typo: 20, near: 0.7, series: 0.02 };
/**
 * What multiplies them. A point that is left without coordinates, or a station that nothing sights, is rarely meant.
 * Two levelled points often have one height by chance. With nothing to test it, only the name speaks.
 */
const EVIDENCE = { undetermined: 10, halves: 10, height: 0.3, untested: 0.07 };
/** Where neither spelling is the established one, it may as well be the other that is wrong. */
const EVEN_SPELLINGS = 1.5;
/** With no like name to speak for it, a high sigma0 widens the test by no more: kerb shots are centimetres apart. */
const NOISE_OF_UNLIKE = 1.5;
/** Comparisons of names, and trials, in one job: each about 0.1 s. A huge job still has a few names looked at. */
const [MOST_COMPARISONS, FEWEST_NAMES, MOST_TRIALS, MOST_RIVALS] = [1e6, 10, 100, 8];

type Candidates = Map<number, Meant[]>;

function meantBy(usage: Usage, point: number, other: number, likeness: Likeness, evidence: number): Meant | undefined {
  const seniority = usage.seniority(other, point) || Number(other < point) / 2;
  if (seniority <= 0) return undefined;
  const odds = ODDS[likeness] * evidence * (usage.areHalves(point, other) ? EVIDENCE.halves : 1);
  return { point: other, likeness, confirmed: true, odds: seniority < 1 ? Math.min(odds, EVEN_SPELLINGS) : odds };
}

/** Points with no position, which have to be tried at the place of each that has a like name. */
function tryUnplaced(adjustment: Adjustment, usage: () => Usage, candidates: Candidates): void {
  const { points } = adjustment.job.network;
  const results = adjustment.solution.points;
  const isLost = (point: number) => results[point].status === "undetermined";
  const unplaced = [...points.keys()]
    .filter((point) => !points[point].declared && Number.isNaN(results[point].east))
    .filter((point) => isLost(point) || results[point].unchecked)
    .sort((a, b) => Number(isLost(b)) - Number(isLost(a)));
  let placing: Placing | undefined;
  let trials = 0;
  for (const point of unplaced.slice(0, Math.max(FEWEST_NAMES, MOST_COMPARISONS / points.length))) {
    const numbered = usage().isNumbered(point);
    const evidence = isLost(point) ? EVIDENCE.undetermined : EVIDENCE.height;
    const alike: Meant[] = [];
    for (let other = 0; other < points.length; other++) {
      const likeness = other === point || isLost(other) ? undefined : usage().likeness(point, other, numbered);
      const meant = likeness && meantBy(usage(), point, other, likeness, evidence);
      if (meant) alike.push(meant);
    }
    if (!alike.some(({ odds }) => odds > 1)) continue;
    const fitting = alike
      .sort((a, b) => b.odds - a.odds)
      .slice(0, MOST_RIVALS)
      .flatMap((meant) => {
        trials++;
        const agreement = (placing ??= new Placing(adjustment)).agreement(point, meant.point);
        if (agreement !== "untested") return agreement === "confirmed" ? meant : [];
        const odds = Math.min(meant.odds, ODDS[meant.likeness] * EVIDENCE.untested);
        return odds > 1 ? { ...meant, confirmed: false, odds } : [];
      });
    candidates.set(point, fitting);
    if (trials >= MOST_TRIALS) return;
  }
}

function find(adjustment: Adjustment): Identities {
  const { network, planned } = adjustment.job;
  const { points } = network;
  let known: Usage | undefined;
  const usage = () => (known ??= new Usage(network));
  const typed = network.files[0]?.format === "survey" && !planned;
  const slipIn = ([point, other]: PointPair) => {
    const likeness = typed && !points[point].declared ? usage().likeness(point, other) : undefined;
    const meant = likeness && meantBy(usage(), point, other, likeness, 1);
    return meant ? [{ point, meant }] : [];
  };
  const pairs = nearPairs(adjustment)
    .map((pair) => ({ pair, slip: [...slipIn(pair), ...slipIn([pair[1], pair[0]])].at(0) }))
    .sort((a, b) => (b.slip?.meant.odds ?? 0) - (a.slip?.meant.odds ?? 0));

  const candidates: Candidates = new Map();
  const clusters = new Clusters(points.length);
  const joined = new Set<number>();
  const noise = noiseFactor(adjustment);
  let left = affordablePairs(adjustment);
  for (const { pair, slip } of pairs) {
    const rival = slip && (slip.meant.odds > 1 || candidates.has(slip.point)) ? slip : undefined;
    if (
      !rival &&
      (pair.some((point) => candidates.has(point)) || clusters.rootOf(pair[0]) === clusters.rootOf(pair[1]))
    )
      continue;
    if (left-- === 0) break;
    if (!coincide(adjustment, pair, rival ? noise : Math.min(NOISE_OF_UNLIKE, noise))) continue;
    if (rival) candidates.set(rival.point, [...(candidates.get(rival.point) ?? []), rival.meant]);
    else {
      clusters.join(...pair);
      for (const point of pair) joined.add(point);
    }
  }
  if (typed) tryUnplaced(adjustment, usage, candidates);

  const places = new Map<number, number[]>();
  for (const point of [...joined].sort((a, b) => a - b))
    if (!places.get(clusters.rootOf(point))?.push(point)) places.set(clusters.rootOf(point), [point]);
  for (const fitting of candidates.values()) fitting.sort((a, b) => b.odds - a.odds);
  const misspelt = new Map([...candidates].filter(([, [best]]) => best?.odds > 1));
  return { misspelt, places: [...places.values()], complete: left >= 0 };
}

const found = new WeakMap<Adjustment, Identities>();

/** Which names stand for one point. Both the suspects and the notes ask, so it is worked out once. */
export function identitiesOf(adjustment: Adjustment): Identities {
  const identities = found.get(adjustment) ?? find(adjustment);
  found.set(adjustment, identities);
  return identities;
}
