import { planeDistance } from "../../adjust/coordinates";
import type { Fit } from "../../adjust/fit";
import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import { spanOf } from "../../network/diagnostic";
import { decimal } from "../../network/figures";
import { DEFAULT_REFRACTION } from "../../network/network";
import { columnOver } from "../locate/column";
import { about, costOf } from "../locate/odds";
import { fixOf } from "../remedies";
import type { Hedge } from "../slips/slip";
import { aboveSetUp } from "../source-line";
import { resetting } from "../statements";
import { byAmounts } from "./attempts";
import { CHANCE } from "./chances";
import type { Family } from "./hypothesis";

/** A grid's scale or a day's weather gives some hundred ppm. Beyond a tenth it is a wrong unit. */
const SCALE_ERRORS = about(3e-4, 0.1);

/** All the distances are too long or too short for the control. */
export const scaleError: Family = ({ view: { network, fit } }) => {
  const { observations, reductions } = network;
  const lengths = [...fit.design.rows].filter((i) => fit.job.kinds[i].ranged);
  if (lengths.length < 2 || reductions.unknownScale) return [];
  const first = observations[lengths[0]];
  const factorFor = (excess: number) => (reductions.scale?.factor ?? 1) / (1 + excess);
  const columns = () => [columnOver(lengths, (i) => observations[i].value)];
  return [
    {
      key: "scale",
      name: "a scale error",
      span: reductions.scale?.span ?? spanOf(first),
      chance: CHANCE.scale,
      sizeCost: SCALE_ERRORS,
      readings: lengths,
      columns,
      attempt: byAmounts(columns, ([excess]) => ({
        reductions: { scale: { factor: factorFor(excess), span: spanOf(first) } },
      })),
      account({ amounts: [excess] }) {
        const text = decimal(factorFor(excess), 7);
        return {
          cause: "scale-error",
          headline: ({ probably }) =>
            `The scale is ${probably} wrong: all distances are about ${decimal(Math.abs(excess) * 1e6, 0)} ppm too ${excess > 0 ? "long" : "short"} for the control.`,
          remarks: ["Look for a missing grid or weather correction."],
          correction: () => fixOf(`Set scale ${text}`, resetting(network, "scale", text, first).edits),
        };
      },
    },
  ];
};

/** Of jobs that lack the correction, the share for which the usual coefficient of refraction will do. */
const USUAL_SHARE = 0.7;
/** The amount is 1 − k. Near the ground k strays from its usual value by some tenths, and seldom by more than 2. */
const BENDS = about(0.3, 2, 1 - DEFAULT_REFRACTION);

/** The zeniths show the Earth's curve, and the file does not allow for it. */
export const curvature: Family = ({ view: { network, fit } }) => {
  const { observations, reductions } = network;
  const zeniths = [...fit.design.rows].filter((i) => fit.job.kinds[i].zenith && !fit.job.kinds[i].implied);
  if (zeniths.length < 2 || reductions.curvature) return [];
  const span = spanOf(observations[zeniths[0]]);
  const columns = ({ run }: Fit) => [
    columnOver(zeniths, (i) => {
      const { from, to, value } = observations[i];
      return ((value > Math.PI ? -1 : 1) * planeDistance(run.estimate.xyz, from, to)) / (2 * MEAN_EARTH_RADIUS);
    }),
  ];
  const curved = ([bend]: readonly number[]) => ({ reductions: { curvature: { refraction: 1 - bend, span } } });
  const cause = "curvature-missing";
  const story = ({ probably }: Hedge) =>
    `The Earth's curve is ${probably} what the zeniths show: with “curvature” they fit.`;
  const amounts = [1 - DEFAULT_REFRACTION];
  return [
    {
      key: "curvature",
      name: "the Earth's curve",
      span,
      chance: CHANCE.curvature,
      sizeCost: (estimated) => costOf(1 - USUAL_SHARE) + BENDS(estimated),
      readings: zeniths,
      columns,
      attempt: byAmounts(columns, curved),
      slips: () => [
        {
          cause,
          story,
          chance: USUAL_SHARE,
          variation: curved(amounts),
          amounts,
          title: "Add “curvature”",
          edits: () => aboveSetUp(network, zeniths[0], "curvature"),
        },
      ],
      account({ amounts: [bend] }) {
        const statement = `curvature refraction ${decimal(1 - bend, 2)}`;
        return {
          cause,
          headline: story,
          remarks: [`They give a coefficient of refraction of ${decimal(1 - bend, 2)}.`],
          correction: () => fixOf(`Add “${statement}”`, aboveSetUp(network, zeniths[0], statement)),
        };
      },
    },
  ];
};
