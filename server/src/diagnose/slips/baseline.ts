import { readValue } from "../../formats/survey/values";
import { triadAt } from "../../geodesy/ellipsoid";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { sourceLine } from "../source-line";
import { changing } from "../variation";
import { mistypings } from "./digits";
import type { Scene, Slip } from "./slip";

/** Of the errors of a baseline. Most come from a processor's file, and are not typed at all. */
const TYPED = 0.5;

/** A wrong digit or sign in DX, DY or DZ, which spoils all three components. */
export function mistypedBaseline({ network }: Scene, members: readonly number[]): Slip[] {
  const { observations, points } = network;
  const [first] = members;
  const { kind, from, to, tangent, notation } = observations[first];
  const line = sourceLine(network, observations[first]);
  if (kind !== "baselineEast" || members.length < 3 || !tangent || !line) return [];
  const [triad, typed] = [triadAt(tangent), geocentricComponents(tangent, componentsOf(network, first))];
  return line.tree.values.flatMap((field, axis) =>
    mistypings(field.text, true).flatMap(({ text, cause, what, chance }): Slip | [] => {
      const by = (readValue({ ...field, text }, notation) ?? NaN) - typed[axis];
      if (Number.isNaN(by)) return [];
      return {
        cause,
        story: (hedge) =>
          `${what(hedge)} in the D${"XYZ"[axis]} of the baseline from ${points[from].id} to ${points[to].id}: ${text} fits.`,
        chance: (TYPED * chance) / 3,
        variation: changing(members, (i) => ({ value: observations[i].value + by * triad[i - first][axis] })),
        title: `Change to ${text}`,
        edits: () => [line.with([field, text])],
      };
    }),
  );
}
