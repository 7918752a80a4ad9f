import { namesOfPoints } from "../../network/describe";
import { scattered } from "../locate/odds";
import { wholeFix } from "../remedies";
import { sourceLine } from "../source-line";
import { byLeap } from "./attempts";
import { CHANCE } from "./chances";
import { HEIGHT, columnsOfPoint, readingsOn, spanOfControl, suspectControl, unfixed } from "./control";
import type { Family } from "./hypothesis";

/** Control that has no heights is often given with 0 for them. */
export const placeholderHeights: Family = ({ view: { network } }) => {
  const zeros = suspectControl(network, HEIGHT).filter(
    (point) => network.points[point].up === 0 && network.points[point].fixedEast,
  );
  if (zeros.length === 0) return [];
  const names = namesOfPoints(network, zeros);
  const withoutHeight = (point: number) => {
    const line = sourceLine(network, spanOfControl(network, point, HEIGHT));
    const z = line && line.tree.values.at(2);
    return line && z ? [line.with([{ start: line.text.slice(0, z.start).trimEnd().length, end: z.end }, ""])] : [];
  };
  const variation = { points: new Map(zeros.map((point) => [point, unfixed(HEIGHT, () => NaN)])) };
  const anchored = zeros.length < suspectControl(network, HEIGHT).length;
  return [
    {
      key: "placeholders",
      name: "heights of 0 that stand for none",
      span: spanOfControl(network, zeros[0], HEIGHT),
      chance: CHANCE.placeholders,
      sizeCost: scattered,
      readings: zeros.flatMap((point) => readingsOn(network, point, HEIGHT)),
      columns: (fit) => zeros.flatMap((point) => columnsOfPoint(fit, point, HEIGHT)),
      attempt: (attempt) => byLeap({ ...attempt, from: undefined }, variation, zeros.length - Number(!anchored)),
      account: () => ({
        cause: "placeholder-heights",
        headline: ({ probably }) =>
          zeros.length > 1
            ? `The heights of 0 at ${names} are ${probably} placeholders: the sights fit without them.`
            : `The height of 0 at ${names} is ${probably} a placeholder: the sights fit without it.`,
        remarks: anchored ? [] : ["No height is known then, and only differences of height have meaning."],
        remedies: () => wholeFix("Remove the heights of 0", zeros.map(withoutHeight)),
      }),
    },
  ];
};
