import type { Estimable } from "../../../../grammar/src";
import { inUse } from "../../adjust/job";
import { decimal, smallAngleText } from "../../network/figures";
import { about } from "../locate/odds";
import { groupedBy } from "./around";
import { CHANCE } from "./chances";
import type { Account, Family } from "./hypothesis";
import { unestimated } from "./unestimated";

/** An older datum is turned and scaled against GNSS by some parts in 10⁵, and a geoid slopes by as much. */
const SIZES = about(2e-5, 1e-3);

const [SCALE, TURN, NORTHWARD, EASTWARD] = [
  "baseline-scale",
  "baseline-rotation",
  "baseline-tilt-north",
  "baseline-tilt-east",
] as const;

/** Baselines and control are each sound, and not in one frame. */
export const baselineFrames: Family = ({ view: { fit, network } }) => {
  const { observations, instruments, notation } = network;
  if (!fit.job.present.some(({ geocentric }) => geocentric)) return [];
  const read = [...observations.keys()].filter(
    (i) => inUse(fit.job, i) && fit.job.kinds[i].geocentric && !observations[i].weighting.held,
  );
  const scale = (share: number) => `${decimal(Math.abs(1e6 * share), 1)} ppm too ${share > 0 ? "long" : "short"}`;
  const turn = (angle: number) =>
    `turned ${smallAngleText(Math.abs(angle), notation)} ${angle > 0 ? "clockwise" : "counterclockwise"}`;
  const slope = (north: number, east: number) => `by ${decimal(1e6 * Math.hypot(north, east), 0)} mm a kilometre`;
  const datum = (words: readonly Estimable[], name: string, how: (amounts: readonly number[]) => string) => ({
    ...{ words, name, chance: CHANCE.baselineFrame / 4 },
    account: (amounts: readonly number[]): Account => ({
      cause: "baseline-frame",
      headline: ({ probably }) =>
        `The baselines and the rest of the job are ${probably} not in one frame: the baselines are ${how(amounts)}.`,
      remarks: [
        "Control on an older datum does this, and so do heights that are far from the ellipsoid's. No datum is shifted.",
      ],
    }),
  });
  const faults = [
    datum([SCALE], "a scale between the baselines and the rest", ([s]) => scale(s)),
    datum([TURN], "a rotation between the baselines and the rest", ([r]) => turn(r)),
    datum([SCALE, TURN], "another datum", ([s, r]) => `${scale(s)} and ${turn(r)}`),
    datum(
      [SCALE, TURN, NORTHWARD, EASTWARD],
      "another datum and a sloping geoid",
      ([s, r, n, e]) => `${scale(s)}, ${turn(r)} and tilted ${slope(n, e)}`,
    ),
    {
      ...{
        words: [NORTHWARD, EASTWARD] as readonly Estimable[],
        name: "the slope of the geoid",
        chance: CHANCE.geoidSlope,
      },
      account: ([north, east]: readonly number[]): Account => ({
        cause: "geoid-slope",
        headline: ({ probably }) =>
          `The geoid ${probably} slopes here, ${slope(north, east)} more than the job allows for, so heights by GNSS and by gravity differ.`,
        remarks: ["A geoid file on the “grid” line is the better cure."],
      }),
    },
  ];
  const byGravity = fit.datum.control.height || fit.job.present.some(({ height, geocentric }) => height && !geocentric);
  const receivers = groupedBy(read, (i) => observations[i].instrument).filter((own) => own.length > 3);
  return receivers.flatMap((own) =>
    faults
      .filter(({ words }) => byGravity || !words.includes(NORTHWARD))
      .filter(({ words }) => !words.some((word) => instruments[observations[own[0]].instrument]?.estimates[word]))
      .map(({ words, chance, ...told }) =>
        unestimated(network, {
          ...told,
          errors: words.map((word) => [word, own]),
          chance: chance / receivers.length,
          sizeCost: SIZES,
        }),
      ),
  );
};
