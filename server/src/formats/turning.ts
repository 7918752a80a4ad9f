import type { Span } from "../network/diagnostic";
import { newObservation, weightingBy, type CovarianceBlock, type Network } from "../network/network";

export type Turn = readonly (readonly number[])[];

/** C ← T C Tᵀ in place, where T turns the members from `first` on and leaves the others. */
export function turnCovariance(
  { observations: { length: size }, covariance }: CovarianceBlock,
  first: number,
  turn: Turn,
): void {
  const before = new Float64Array(turn.length);
  for (const [along, across] of [
    [size, 1],
    [1, size],
  ])
    for (let other = 0; other < size; other++) {
      const at = first * along + other * across;
      for (let k = 0; k < turn.length; k++) before[k] = covariance[at + k * along];
      for (let k = 0; k < turn.length; k++) {
        let sum = 0;
        for (let j = 0; j < turn.length; j++) sum += turn[k][j] * before[j];
        covariance[at + k * along] = sum;
      }
    }
}

/** A block of values that are independent as they were typed. */
export function diagonalBlock(first: number, sigmas: readonly number[], span: Span): CovarianceBlock {
  const covariance = new Float64Array(sigmas.length ** 2);
  sigmas.forEach((sigma, k) => (covariance[k * (sigmas.length + 1)] = sigma * sigma));
  return { observations: sigmas.map((_, k) => first + k), covariance, span };
}

/** Gives each member the sigma that the block has for it. */
export function weighByBlock({ observations }: Network, { observations: members, covariance }: CovarianceBlock): void {
  members.forEach((i, k) => {
    observations[i] = newObservation({
      ...observations[i],
      weighting: weightingBy(Math.sqrt(covariance[k * (members.length + 1)])),
    });
  });
}
