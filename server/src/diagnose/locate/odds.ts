import { chiSquareAbove } from "../../adjust/statistics/quantiles";

/** What an explanation leaves unexplained: vᵀPv, in all and by the word for each kind of observation. */
export interface Leftover {
  readonly squares: number;
  readonly dof: number;
  readonly byKind: ReadonlyMap<string, number>;
}

type Total = Pick<Leftover, "squares" | "dof">;

/** A cost is −2 ln of a probability, so that costs add, and add to vᵀPv. */
export const costOf = (chance: number): number => -2 * Math.log(chance);

/** The cost that one of several things is so. */
export function eitherCost(costs: readonly number[]): number {
  const least = Math.min(...costs);
  return Number.isFinite(least)
    ? least + costOf(costs.reduce((sum, cost) => sum + Math.exp((least - cost) / 2), 0))
    : least;
}

/** The chance that a job's sigmas are too small, and the mean of ln(variance factor) if they are: sigma0 about 2. */
const [TOO_SMALL, MEAN_LOG_FACTOR] = [0.25, 1.4];

/** The likelihood, integrated over an unknown variance factor by Laplace's method. */
function noiseCost({ squares, dof }: Total): number {
  if (dof <= 0) return squares;
  const log = Math.log(Math.max(1, squares / dof));
  const width = Math.min(1, Math.sqrt((4 * Math.PI) / dof) / MEAN_LOG_FACTOR);
  const inflated = Math.min(squares, dof) + dof * log + (2 * log) / MEAN_LOG_FACTOR;
  return eitherCost([squares + costOf(1 - TOO_SMALL), inflated + costOf(TOO_SMALL * width)]);
}

/** With less redundancy than this a kind's own sigma can't be judged, and it counts with the other such kinds. */
export const LEAST_REDUNDANCY = 4;

/** The cost of a misfit, allowing that the sigmas may be too small: all alike, or kind by kind. */
export function misfitCost(misfit: Total & Partial<Leftover>, redundancies?: ReadonlyMap<string, number>): number {
  const together = noiseCost(misfit);
  const { byKind, dof } = misfit;
  if (!byKind || !redundancies) return together;
  const whole = [...redundancies.values()].reduce((sum, each) => sum + each, 0);
  const all = [...new Set([...redundancies.keys(), ...byKind.keys()])].map((word) => {
    const redundancy = redundancies.get(word) ?? 0;
    return { squares: byKind.get(word) ?? 0, dof: (dof * redundancy) / whole, own: redundancy >= LEAST_REDUNDANCY };
  });
  const sum = (kinds: readonly Total[]) => ({
    squares: kinds.reduce((total, kind) => total + kind.squares, 0),
    dof: kinds.reduce((total, kind) => total + kind.dof, 0),
  });
  if (!all.some(({ own }) => own)) return together;
  const charges = Math.max(0, misfit.squares - sum(all).squares);
  const apart = [...all.filter(({ own }) => own), sum(all.filter(({ own }) => !own))].reduce(
    (cost, kind) => cost + noiseCost(kind),
    charges,
  );
  return eitherCost([together, apart]) + costOf(1 / 2);
}

/** Chance alone makes a sound job fail `fits`, or a right slip fail its test, this seldom. */
export const FALSE_ALARM = 0.001;

/** Whether the data agree with their sigmas, generously. */
export const fits = ({ squares, dof }: Total): boolean => squares <= chiSquareAbove(FALSE_ALARM, Math.max(1, dof));

/** A variance factor beyond this, sigmas 20 times too small, is no matter of sigmas. */
export const UNEXPLAINED = 400;

/** The variance factor by which to judge differences: 1, unless misfit remains. */
export const noiseIn = (misfit: Total): number => (fits(misfit) ? 1 : misfit.squares / Math.max(1, misfit.dof));

/** Estimated parameters. `size` is Σ (amount / sigma)². */
export interface Amounts {
  readonly rank: number;
  readonly size: number;
  readonly amounts: readonly number[];
  readonly sigmas: readonly number[];
}

/** The cost that a fault has these very amounts, to within their sigmas. It is what keeps extra parameters dear. */
export type SizeCost = (estimated: Amounts) => number;

/** √(2π) over the 14 units of ln |amount| that errors of either sign span, from a few sigmas to thousands. */
const ANY_SIZE = 0.18;
/** An error under about three sigmas is no likelier than one of three: it would not be called a mistake. */
const LEAST_SIZE = 10;

/** For an error that is as likely to be millimetres as metres. */
export const anySize: SizeCost = ({ rank, size }) => rank * (costOf(ANY_SIZE) + Math.log(Math.max(LEAST_SIZE, size)));

/** For the coordinates of one point. They are out together, so the size of a second one is no further surprise. */
export const onePlace: SizeCost = ({ rank, size }) => costOf(ANY_SIZE) + rank * Math.log(Math.max(LEAST_SIZE, size));

/** For many errors of one unknown size. */
export const scattered: SizeCost = ({ rank, size }) =>
  costOf(ANY_SIZE) + rank * (1 + Math.log(Math.max(LEAST_SIZE, size / rank)));

/** For an error whose size physics sets: Cauchy's distribution of width `usual`, cut off at `largest`. */
export const about =
  (usual: number, largest: number, middle = 0): SizeCost =>
  ({ amounts, sigmas }) =>
    amounts.reduce((sum, amount, k) => {
      const off = Math.abs(amount - middle);
      const density = usual / (Math.PI * (usual ** 2 + off ** 2));
      return sum + (off < largest ? costOf(Math.min(1, Math.sqrt(2 * Math.PI) * sigmas[k] * density)) : Infinity);
    }, 0);
