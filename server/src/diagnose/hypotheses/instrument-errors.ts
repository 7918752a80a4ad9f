import type { Fit } from "../../adjust/fit";
import { inUse } from "../../adjust/job";
import { BY_BLOCK, Misclosures } from "../../adjust/misclosure";
import { BLOCKS } from "../../adjust/parameters";
import { INSTRUMENT_BLOCKS } from "../../adjust/parameters/instrument";
import { spanOf } from "../../network/diagnostic";
import { signed, smallAngleText } from "../../network/figures";
import { NONE, type InstrumentError, type Network } from "../../network/network";
import { ARCSECOND, DEGREE } from "../../network/notation";
import { columnOver, type ExtraColumn } from "../locate/column";
import { about, anySize, type SizeCost } from "../locate/odds";
import { fixOf } from "../remedies";
import { above, aboveSetUp } from "../source-line";
import { changing, varied, type Variation } from "../variation";
import { errorText } from "../words/wrong-readings";
import { groupedBy, reachesSeveral, spansSetUps } from "./around";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import type { Account, Family, Hypothesis } from "./hypothesis";
import { isRange, PRISM_SIZES, prismAccount } from "./prisms";

/** An instrument that wants adjusting is out by some tens of seconds. Beyond half a degree it is something else. */
const AXIS_ERRORS = about(20 * ARCSECOND, DEGREE / 2);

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

interface Unestimated {
  /** The errors, each with the readings that have it. */
  readonly errors: readonly (readonly [InstrumentError, readonly number[]])[];
  readonly name: string;
  readonly chance: number;
  readonly sizeCost: SizeCost;
  account(amounts: readonly number[]): Account;
}

/** The hypothesis that an `estimate` line is missing. */
function unestimated(network: Network, { errors, name, chance, sizeCost, account }: Unestimated): Hypothesis {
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

function ofInstrument({ job }: Fit, own: readonly number[], count: number): Hypothesis[] {
  const { network, kinds, faces } = job;
  const { observations } = network;
  const { notation, instrument } = observations[own[0]];
  const { name: called, estimates = {} } = network.instruments[instrument] ?? {};
  const subject = called ?? "The instrument";
  const reading = (word: InstrumentError, bears: (i: number) => boolean) =>
    [word, estimates[word] ? [] : own.filter(bears)] as const;
  const twoFaced = own.some((i) => faces.second[i]);
  const collimation = reading("collimation", (i) => twoFaced && observations[i].round !== NONE);
  const index = reading("index", (i) => kinds[i].zenith && !kinds[i].implied);
  const azimuths = reading("azimuth-offset", (i) => kinds[i].oriented);
  const lengths = reading("constant", (i) => isRange(network, i));
  const angle = (amount: number) => smallAngleText(amount, notation, signed);
  const axisError = (
    errors: Unestimated["errors"],
    name: string,
    cause: string,
    sizes: (amounts: readonly number[]) => string,
  ): Unestimated => ({
    ...{ errors, name, chance: CHANCE.instrumentError, sizeCost: AXIS_ERRORS },
    account: (amounts) => ({
      cause,
      headline: ({ probably }) => `${subject} ${probably} has ${sizes(amounts)}.`,
      remarks: ["No line need be wrong: the error cancels in the mean of two faces."],
    }),
  });
  const all: Unestimated[] = [
    axisError(
      [collimation],
      "a collimation error",
      "collimation-error",
      ([c]) => `a collimation error of ${angle(c)}: its two faces differ by twice that`,
    ),
    axisError([index], "an index error", "index-error", ([i]) => `an index error: every zenith is out by ${angle(i)}`),
    axisError(
      [collimation, index],
      "errors of collimation and index",
      "collimation-error",
      ([c, i]) => `a collimation error of ${angle(c)} and an index error of ${angle(i)}`,
    ),
    {
      ...{
        errors: [azimuths],
        name: "an offset common to all the azimuths",
        chance: CHANCE.instrumentError,
        sizeCost: anySize,
      },
      account: ([offset]) => ({
        cause: "azimuth-offset",
        headline: ({ probably }) =>
          `All ${azimuths[1].length} azimuths ${probably} share one offset: they are ${errorText(observations[azimuths[1][0]], offset)}.`,
        remarks: [
          "Look for a gyro's constant, a compass's declination, or the convergence between true north and the grid's.",
        ],
      }),
    },
    {
      ...{
        errors: [lengths],
        name: "a wrong prism constant throughout",
        chance: CHANCE.prism.job,
        sizeCost: PRISM_SIZES,
      },
      account: ([constant]) => prismAccount(network, lengths[1], called ? `of ${called}` : "", -constant),
    },
  ];
  const shared = (readings: readonly number[]) => reachesSeveral(network, readings) || spansSetUps(network, readings);
  return all
    .filter(({ errors }) => errors.every(([, readings]) => shared(readings)))
    .map((each) => unestimated(network, { ...each, chance: each.chance / count }));
}

/** The errors that `estimate` would solve for, where the file does not ask for them. */
export const instrumentErrors: Family = ({ view: { fit, network } }) => {
  const { observations } = network;
  const read = [...observations.keys()].filter(
    (i) => inUse(fit.job, i) && fit.job.kinds[i].spans === "sight" && !observations[i].weighting.held,
  );
  const instruments = groupedBy(read, (i) => observations[i].instrument);
  return instruments.flatMap((own) => ofInstrument(fit, own, instruments.length));
};
