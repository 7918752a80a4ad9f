import { spanOf } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import type { Observation } from "../../network/network";
import { FULL_TURN, positiveAngle } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { fixOf } from "../remedies";
import { rewriting } from "../slips/slip";
import { changing } from "../variation";
import { onceEach, perReadings } from "./around";
import { rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Leaps } from "./hypothesis";

/** A compass loop shows a reversed leg on all its legs alike, so in a job of up to this many each is tried. */
const MOST_LEGS = 40;

function fromOtherEnd({ kind, value }: Observation): number {
  const { oriented, zenith, spans } = KINDS[kind];
  if (zenith) return (value > Math.PI ? Math.PI + FULL_TURN : Math.PI) - value;
  return oriented ? positiveAngle(value + Math.PI) : spans === "marks" ? -value : value;
}

/** A leg with an azimuth that was read at its far end, and booked as from the near one. */
export const reversedLegs: Leaps = ({ view: { network }, leads, wild }) => {
  const { observations, points } = network;
  const isAzimuth = (i: number) => KINDS[observations[i].kind].oriented && !observations[i].ignored;
  const azimuths = [...observations.keys()].filter(isAzimuth);
  const legs = (azimuths.length <= MOST_LEGS ? azimuths : [...wild.slice(0, MOST_LEGS), ...leads]).map((i) =>
    pointingOf(network, i),
  );
  return onceEach(legs, ([first]) => first).flatMap((leg) => {
    const turned = leg.filter((i) => !KINDS[observations[i].kind].ranged);
    // An azimuth alone is half a turn out, which is a slip of its own line.
    if (turned.length < 2 || !leg.some(isAzimuth)) return [];
    const first = observations[leg[0]];
    const [from, to] = [points[first.from].id, points[first.to].id];
    const variation = changing(turned, (i) => ({ value: fromOtherEnd(observations[i]) }));
    return rereading({
      ...{
        name: `the leg from ${from} to ${to}, read from its other end`,
        span: spanOf(first),
        readings: leg,
        variation,
      },
      chance: CHANCE.reversedLeg * perReadings(network, leg),
      account: {
        cause: "reversed-leg",
        headline: ({ probably }) =>
          `The leg from ${from} to ${to} was ${probably} read from its other end: reversed, it fits.`,
        correction: () => fixOf("Reverse the leg", rewriting(network, variation)),
      },
    });
  });
};
