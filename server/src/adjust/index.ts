import type { Network } from "../network/network";
import { adjustment, type AdjustOptions } from "./adjustment";
import type { Solution } from "./solution";

export { equationAt, instrumentCorrection, resectionOf } from "./explain";

export const adjust = (network: Network, options?: AdjustOptions): Solution => adjustment(network, options).solution;
