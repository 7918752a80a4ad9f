import type { Adjustment } from "../adjust/adjustment";
import { pointsOf } from "../adjust/job";
import { listOf } from "../network/figures";
import type { Network } from "../network/network";
import { identitiesOf, type Meant } from "./names/identities";
import { renaming } from "./renaming";
import { adverbFor, newSuspect, type Suspect } from "./suspect";

/** The most that is claimed for one of several points that fit. */
const AMONG_RIVALS = 0.7;

function evidenceFor({ points }: Network, point: number, { point: other, likeness, confirmed }: Meant): string {
  const [id, meant] = [points[point].id, points[other].id];
  const differs = likeness === "case" ? `${meant} differs from it only in case. ` : "";
  return (
    differs +
    (confirmed ? `The observations of ${id} fit ${meant}.` : `No observation can confirm ${meant}, or rule it out.`)
  );
}

function suspectOf(network: Network, point: number, fitting: readonly Meant[]): Suspect {
  const { id, span } = network.points[point];
  const own = network.observations.filter((observation) => pointsOf(observation).includes(point));
  const stations = own.flatMap(({ from, setup }) => (from === point ? (network.setups[setup]?.span ?? []) : []));
  const names = fitting.map((meant) => network.points[meant.point].id);
  const fixes = fitting.map((meant, k) => ({
    title: `Change to ${names[k]}`,
    edits: renaming(network, [span, ...own, ...stations], point, meant.point),
  }));
  const share = fitting[0].odds / fitting.reduce((sum, { odds }) => sum + odds, 1);
  const probability = fitting.length > 1 ? Math.min(AMONG_RIVALS, share) : share;
  const meant = listOf(names, names.length).replace(` and ${names.at(-1)}`, () => ` or ${names.at(-1)}`);
  return newSuspect({
    span,
    cause: "misspelt-name",
    probability,
    headline: `${id} is ${adverbFor(probability)} a misspelling of ${meant}: as written, it makes a new point.`,
    remarks: fitting.map((each) => ({
      span: network.points[each.point].span,
      message: evidenceFor(network, point, each),
    })),
    fix: fixes[0].edits.find(({ file, line }) => file === span.file && line === span.line)?.text,
    fixes: fixes.filter(({ edits }) => edits.length > 0),
    point,
  });
}

/** A misspelt name makes a new point, and often no misfit. It is believed when its observations fit the other point. */
export const misspeltNames = (adjustment: Adjustment): Suspect[] =>
  [...identitiesOf(adjustment).misspelt]
    .map(([point, fitting]) => suspectOf(adjustment.job.network, point, fitting))
    .sort((a, b) => b.probability - a.probability);
