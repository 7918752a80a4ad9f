import type { Fit } from "../../adjust/fit";
import { BY_BLOCK, Misclosures } from "../../adjust/misclosure";
import { BLOCKS } from "../../adjust/parameters";
import { INSTRUMENT_BLOCKS } from "../../adjust/parameters/instrument";
import { spanOf } from "../../network/diagnostic";
import { NONE, type InstrumentError, type Network } from "../../network/network";
import { columnOver, type ExtraColumn } from "../locate/column";
import type { SizeCost } from "../locate/odds";
import { fixOf } from "../remedies";
import { above, aboveSetUp } from "../source-line";
import { changing, varied, type Variation } from "../variation";
import { outcomeOf } from "./attempts";
import type { Account, Hypothesis } from "./hypothesis";

const placeOf = (word: InstrumentError) => BLOCKS.indexOf(INSTRUMENT_BLOCKS[word]);

/** The derivatives of a block that the job does not have, as the block itself gives them. */
function columnOfBlock(
  { job, run }: Fit,
  asking: Variation,
  word: InstrumentError,
  readings: readonly number[],
): ExtraColumn {
  const network = varied(job.network, asking);
  const misclosures = new Misclosures({ ...job, network });
  const parameters = run.estimate.parameters.map((values, block) =>
    Object.values(INSTRUMENT_BLOCKS).includes(BLOCKS[block])
      ? Float64Array.from(network.instruments, (_, k) => values[k] ?? 0)
      : values,
  );
  const estimate = { ...run.estimate, parameters };
  const slot = BY_BLOCK + misclosures.blocks.findIndex(({ block }) => block === placeOf(word));
  return columnOver(readings, (i) => (Number.isNaN(misclosures.of(i, estimate)) ? 0 : misclosures.d[slot]));
}

export interface Unestimated {
  /** The errors, each with the readings that have it. */
  readonly errors: readonly (readonly [InstrumentError, readonly number[]])[];
  readonly name: string;
  readonly chance: number;
  readonly sizeCost: SizeCost;
  account(amounts: readonly number[]): Account;
}

/** The hypothesis that an `estimate` line is missing. */
export function unestimated(network: Network, { errors, name, chance, sizeCost, account }: Unestimated): Hypothesis {
  const readings = errors.flatMap(([, own]) => own);
  const first = network.observations[readings[0]];
  const words = errors.map(([word]) => word);
  // The readings of other formats belong to no instrument.
  const instrument = Math.max(0, first.instrument);
  const asking: Variation = {
    ...(first.instrument === NONE && changing(readings, () => ({ instrument }))),
    estimates: new Map([[instrument, Object.fromEntries(words.map((word) => [word, spanOf(first)]))]]),
  };
  const columns = (fit: Fit) => errors.map(([word, own]) => columnOfBlock(fit, asking, word, own));
  const statement = `estimate ${words.join(" ")}`;
  const solving = () =>
    fixOf(
      `Add “${statement}”`,
      network.instruments.length > 1 ? above(network, first, statement) : aboveSetUp(network, readings[0], statement),
    );
  return {
    key: `${statement} ${instrument}`,
    ...{ name, chance, sizeCost, readings, columns },
    span: spanOf(first),
    attempt({ trials, base, view, from }) {
      const { sigmas, rank } = view.test(columns(view.fit));
      const trial = trials.run(base, asking, from);
      const amounts = words.map((word) => trial.fit.run.estimate.parameters[placeOf(word)][instrument]);
      const size = amounts.reduce((sum, amount, k) => sum + (amount / sigmas[k]) ** 2, 0);
      return rank === words.length ? outcomeOf(trial, { rank, size, amounts, sigmas }) : undefined;
    },
    account: ({ amounts }) => ({ ...account(amounts), remedies: solving }),
  };
}
