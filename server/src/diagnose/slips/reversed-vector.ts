import { KINDS } from "../../network/kinds";
import { changing } from "../variation";
import { rewriting, type Scene, type Slip } from "./slip";

const SHARE = 0.1;

/** A vector that runs from the target to the station. */
export function reversedVector({ network }: Scene, members: readonly number[]): Slip[] {
  const { observations, points } = network;
  if (members.some((i) => KINDS[observations[i].kind].spans !== "marks")) return [];
  const [from, to] = [observations[members[0]].from, observations[members[0]].to].map((point) => points[point].id);
  const word = KINDS[observations[members[0]].kind].geocentric ? "baseline" : "vector";
  const variation = changing(members, (i) => ({ value: -observations[i].value }));
  return [
    {
      cause: "reversed-leg",
      story: ({ probably }) =>
        `The ${word} from ${from} to ${to} ${probably} runs the other way: with its signs changed it fits.`,
      chance: SHARE,
      variation,
      title: `Reverse the ${word}`,
      edits: () => rewriting(network, variation),
    },
  ];
}
