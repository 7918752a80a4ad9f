import { KINDS } from "../../network/kinds";
import { NONE } from "../../network/network";
import { pointingOf } from "../../network/pointing";
import { largest } from "../largest";
import { renaming } from "../renaming";
import { changing } from "../variation";
import type { Cause, Slip } from "./slip";

/** The telescope was on another point than the one that is named: on all the lines of the sight, or on this one. */
export const wrongTarget: Cause = (scene) => {
  const { network, culprit } = scene;
  const [first] = culprit.observations;
  if (first === undefined) return [];
  const { control, setup } = KINDS[network.observations[first].kind];
  if (control || setup) return [];
  const { from, back, to, line } = network.observations[first];
  const sight = pointingOf(network, first);
  const ownLine = sight.filter((i) => network.observations[i].line === line);
  const groups =
    ownLine.length < sight.length && culprit.observations.every((i) => ownLine.includes(i))
      ? [sight, ownLine]
      : [sight];
  // A telescope finds only its neighbours, but a slip of the pen on one line of the sight may name any point.
  const chanceFor = (members: readonly number[]) =>
    0.15 / Math.min(network.points.length, members.length < sight.length ? Infinity : 200);

  const slipsFor = (members: readonly number[], end: "to" | "back"): Slip[] => {
    const closeness = (other: number) => {
      if (other === from || other === to || other === back) return 0;
      const offs = members.map((i) => {
        const { kind: own, value } = network.observations[i];
        return (
          Math.abs(scene.misclosure(i, { [end]: other })) / (KINDS[own].angular ? 1 : Math.max(5, Math.abs(value)))
        );
      });
      return offs.every(Number.isNaN) ? 0 : 0.01 - Math.max(...offs.filter(Number.isFinite));
    };
    const named = end === "to" ? to : back;
    return largest(network.points.keys(), closeness, 3).map((other) => ({
      cause: "wrong-target",
      story: `The wrong target is probably named: it fits ${network.points[other].id}, not ${network.points[named].id}.`,
      chance: chanceFor(members),
      variation: changing(members, () => ({ [end]: other })),
      title: `Change the target to ${network.points[other].id}`,
      edits: renaming(
        network,
        members.map((i) => network.observations[i]),
        named,
        other,
      ),
    }));
  };
  return [...groups.flatMap((members) => slipsFor(members, "to")), ...(back !== NONE ? slipsFor([first], "back") : [])];
};
