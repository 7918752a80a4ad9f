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
  return line && field && angle !== undefined && angle < 0 && -angle < Math.PI / 2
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
/** A book keeps one convention, so where all its values could be from the horizon, few of them alone are this likely. */
const MIXED = 0.02;

/** Angles above the horizon typed where zeniths belong: throughout, at one set-up, or wherever they are steep. */
export const horizonAngles: Leaps = ({ view: { network } }, { refused }) => {
  const { observations } = network;
  const zeniths = [...observations.keys()].filter((i) => observations[i].kind === "zenith" && !observations[i].ignored);
  const within = (angle: number) => zeniths.filter((i) => Math.abs(signedAngle(observations[i].value)) < angle);
  const steep = within(STEEP);
  if (steep.length === 0) return [];
  const throughout =
    steep.length < zeniths.length && 2 * steep.length > zeniths.length && within(Math.PI / 2).length === zeniths.length;
  const setUps = groupedBy(steep, (i) => observations[i].setup);
  const negative = refused.filter(({ code }) => code === "out-of-range").map(({ span }) => span);
  // One such value is as likely a lost digit, which its own line's slips offer.
  const chanceOf = (some: readonly number[]) =>
    CHANCE.horizon * (some.length > 1 ? 1 : perLine(network)) * (throughout ? MIXED : 1);
  return [
    ...(throughout ? [fromHorizon(network, zeniths, negative, CHANCE.horizon)] : []),
    fromHorizon(network, steep, negative, chanceOf(steep)),
    ...(setUps.length > 1 && setUps.length <= MOST_SET_UPS ? setUps : []).map((some) =>
      fromHorizon(network, some, [], chanceOf(some)),
    ),
  ];
};
