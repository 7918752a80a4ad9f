import { quoteName } from "../../../../grammar/src";
import type { Adjustment } from "../../adjust/adjustment";
import { pointsOf } from "../../adjust/job";
import { Clusters } from "../../network/clusters";
import type { Diagnostic } from "../../network/diagnostic";
import { listOf, smallLengthText } from "../../network/figures";
import type { Network } from "../../network/network";
import { identitiesOf } from "../names/identities";
import { adding, isEditable } from "./adding";

/** More places than this show a habit, such as numbered check shots, and get one note between them. */
const MOST_NOTES = 3;
const MOST_RELATED = 50;

/** Parts that each stand on datum points of their own may overlap by chance. */
function inOneFrame({ points, observations }: Network): (place: readonly number[]) => boolean {
  if (!points.some(({ datumPlane }) => datumPlane)) return () => true;
  const parts = new Clusters(points.length);
  for (const observation of observations) for (const point of pointsOf(observation)) parts.join(observation.to, point);
  const floating = new Set(
    [...points.keys()].filter((point) => points[point].datumPlane).map((point) => parts.rootOf(point)),
  );
  return (place) => new Set(place.map((point) => parts.rootOf(point)).filter((part) => floating.has(part))).size < 2;
}

/** Names that lie at one place within their precision. Joined, their observations would check each other. */
export function coincidingPoints(adjustment: Adjustment): Diagnostic[] {
  const { job, solution } = adjustment;
  const { network } = job;
  const { places: near, complete } = identitiesOf(adjustment);
  const places = near.length > 0 ? near.filter(inOneFrame(network)) : near;
  const standing = (point: number) =>
    Number(solution.points[point].status === "fixed") + Number(network.points[point].declared);
  const notes = places.map((place) => {
    // `same` reports a point under its first name.
    const ordered = place.toSorted((a, b) => standing(b) - standing(a));
    const ids = ordered.map((point) => network.points[point].id);
    const [first, ...others] = ordered.map((point) => solution.points[point]);
    const apart = others.reduce(
      (most, { east, north, up }) =>
        Math.max(most, Math.hypot(east - first.east, north - first.north, up - first.up || 0)),
      0,
    );
    return {
      span: network.points[ordered[1]].span,
      names: listOf(ids),
      message: `${listOf(ids)} lie within ${smallLengthText(apart, network.notation)}, which their precision can't tell apart.`,
      statement: `same ${ids.map(quoteName).join(" ")}`,
      // Two lines that each give coordinates would contradict each other as one point.
      joinable: place.filter((point) => network.points[point].declared).length < 2,
    };
  });
  const how = isEditable(network) ? "“same”" : "“same” in a .survey file";
  const note = { severity: "info", code: "same-point" } as const;
  if (notes.length <= MOST_NOTES)
    return notes.map(({ span, message, statement, joinable }) => ({
      ...note,
      span,
      message: `${message} If they are one point, ${how} makes their observations check each other.`,
      fixes: joinable ? adding(network, `Add “${statement}”`, statement) : [],
    }));

  const statements = notes.filter(({ joinable }) => joinable).map(({ statement }) => statement);
  const examples = notes.slice(0, MOST_NOTES).map(({ names }) => names);
  return [
    {
      ...note,
      span: notes[0].span,
      message:
        `Points coincide within their precision at ${notes.length}${complete ? "" : " or more"} places, such as ${examples.join("; ")}. ` +
        `Where they are one point, ${how} makes their observations check each other.`,
      related: notes.slice(0, MOST_RELATED).map(({ span, message }) => ({ span, message })),
      fixes:
        statements.length > 0
          ? adding(network, `Add “same” for ${statements.length} places`, statements.join("\n"))
          : [],
    },
  ];
}
