import { readValue, respellValue } from "../../formats/survey/values";
import { spanOf, type LineEdit, type Span } from "../../network/diagnostic";
import type { Network } from "../../network/network";
import { signedAngle, type Notation } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { fixOf } from "../remedies";
import { rewriting } from "../slips/slip";
import { sourceLine } from "../source-line";
import { changing } from "../variation";
import { groupedBy, perLine } from "./around";
import { rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Hypothesis, Leaps } from "./hypothesis";

/** Few sights are steeper than this, so a "zenith" that is may have been counted from the horizon. */
const STEEP = Math.PI / 4;

/** An angle below the horizon was refused as a negative zenith, and is rewritten with the others. */
function belowHorizon(network: Network, span: Span, notation: Notation): LineEdit[] {
  const line = sourceLine(network, span);
  const field = line?.tree.values.find(({ start }) => start === span.start);
  const angle = field?.quantity === "angle" ? readValue(field, notation) : undefined;
  return line && field && angle !== undefined && angle < 0 && -angle < STEEP
    ? [line.with([field, respellValue(field, Math.PI / 2 - angle, notation)])]
    : [];
}

function fromHorizon(
  network: Network,
  zeniths: readonly number[],
  negative: readonly Span[],
  chance: number,
): Hypothesis {
  const { observations, points } = network;
  const meant = changing(zeniths, (i) => ({ value: Math.PI / 2 - signedAngle(observations[i].value) }));
  // An angle below the horizon has passed for face II, and has turned its direction with it.
  const turned = zeniths.flatMap((i) => pointingOf(network, i)).filter((i) => observations[i].face === 2);
  const first = observations[zeniths[0]];
  const which = zeniths.length > 1 ? "The zeniths are" : `The zenith to ${points[first.to].id} is`;
  return rereading({
    ...{ name: "angles from the horizon typed as zeniths", span: spanOf(first), chance, readings: zeniths },
    variation: {
      observations: new Map([...(meant.observations ?? []), ...turned.map((i) => [i, { face: 1 }] as const)]),
    },
    account: {
      cause: "vertical-as-zenith",
      headline: ({ probably }) =>
        `${which} ${probably} counted from the horizon: ${first.notation.angle === "gon" ? "100 gon" : "90°"} less the value fits.`,
      correction: () =>
        fixOf(`Change ${zeniths.length > 1 ? "them to zeniths" : "it to a zenith"}`, [
          ...rewriting(network, meant),
          ...negative.flatMap((span) => belowHorizon(network, span, first.notation)),
        ]),
    },
  });
}

/** Set-ups that are tried by themselves. */
const MOST_SET_UPS = 3;

/** Angles above the horizon typed where zeniths belong: throughout, or at one set-up. */
export const horizonAngles: Leaps = ({ view: { network } }, { refused }) => {
  const { observations } = network;
  const steep = [...observations.keys()].filter((i) => {
    const { kind, value, ignored } = observations[i];
    return kind === "zenith" && !ignored && Math.abs(signedAngle(value)) < STEEP;
  });
  if (steep.length === 0) return [];
  const setUps = groupedBy(steep, (i) => observations[i].setup);
  const singly = setUps.length > 1 && setUps.length <= MOST_SET_UPS ? setUps : [];
  // One such value is as likely a lost digit, which its own line's slips offer.
  const chanceOf = (zeniths: readonly number[]) => CHANCE.horizon * (zeniths.length > 1 ? 1 : perLine(network));
  const negative = refused.filter(({ code }) => code === "out-of-range").map(({ span }) => span);
  return [steep, ...singly].map((zeniths) =>
    fromHorizon(network, zeniths, zeniths === steep ? negative : [], chanceOf(zeniths)),
  );
};
