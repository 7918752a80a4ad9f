import type { Network } from "../network/network";
import { fit, isBent, type Fit, type FitOptions } from "./fit";
import { statisticsOf, type Statistics } from "./statistics";

/** A solution with the working behind it, for those who go on to ask why. */
export type Adjustment = Fit & Statistics;

export interface AdjustOptions extends FitOptions {
  readonly onProgress?: (stage: string) => void;
}

export function adjustment(network: Network, options: AdjustOptions = {}): Adjustment {
  const lost = new Map(options.lost);
  for (;;) {
    options.onProgress?.("adjusting");
    const fitted = fit(network, { ...options, lost });
    options.onProgress?.("computing the precision");
    const statistics = statisticsOf(fitted);
    if (statistics.weak.size === 0 || isBent(fitted)) return { ...fitted, ...statistics };
    for (const point of statistics.weak) lost.set(point, "weak");
  }
}
