import type { Fit } from "../../adjust/fit";
import { inUse } from "../../adjust/job";
import { signed, smallAngleText } from "../../network/figures";
import { NONE, type InstrumentError } from "../../network/network";
import { ARCSECOND, DEGREE } from "../../network/notation";
import { about, anySize } from "../locate/odds";
import { errorText } from "../words/wrong-readings";
import { groupedBy, reachesSeveral, spansSetUps } from "./around";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";
import { isRange, PRISM_SIZES, prismAccount } from "./prisms";
import { unestimated, type Unestimated } from "./unestimated";

/** An instrument that wants adjusting is out by some tens of seconds. Beyond half a degree it is something else. */
const AXIS_ERRORS = about(20 * ARCSECOND, DEGREE / 2);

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
