import { readValue, respellValue } from "../../formats/survey/values";
import { namesOfPoints } from "../../network/describe";
import { smallLengthText } from "../../network/figures";
import type { Network } from "../../network/network";
import { METRES_PER } from "../../network/notation";
import { bestGroup } from "../locate/best-group";
import { combined } from "../locate/column";
import { onePlace } from "../locate/odds";
import { loosening, wholeFix } from "../remedies";
import { COORDINATES } from "../slips/coordinates";
import type { Slip } from "../slips/slip";
import { coordinateFields, sourceLine } from "../source-line";
import type { Variation } from "../variation";
import { byAmounts } from "./attempts";
import { CHANCE } from "./chances";
import {
  columnsOfPoint,
  EXTENTS,
  HEIGHT,
  POSITION,
  readingsOn,
  releasable,
  slackOf,
  spanOfControl,
  type Extent,
} from "./control";
import type { Family, Hypothesis } from "./hypothesis";

/** One point alone is no group. */
const LEAST_GROUP = 2;
/** Where a job is in feet, the share of such disagreements that come of the other foot. */
const OTHER_FOOT = { group: 0.3, rest: 0.1 };

const moving = (
  { points }: Network,
  group: readonly number[],
  { axes }: Extent,
  to: (given: number, k: number) => number,
): Variation => ({
  points: new Map(
    group.map((point) => [
      point,
      Object.fromEntries(axes.map((axis, k) => [COORDINATES[axis], to(points[point][COORDINATES[axis]], k)])),
    ]),
  ),
});

/** The group's coordinates are in the other foot, which is 2 ppm longer or shorter. */
function otherFoot(network: Network, group: readonly number[]): Slip[] {
  const { notation } = network.points[group[0]];
  if (notation.length !== "ft" && notation.length !== "us-ft") return [];
  const [own, other] = [notation.length, notation.length === "ft" ? "us-ft" : "ft"] as const;
  const ratio = METRES_PER[other] / METRES_PER[own];
  // Or the group is in the foot that the file states, and all the rest is in the other.
  return [
    converting(network, group, ratio, other, OTHER_FOOT.group),
    converting(network, group, 1 / ratio, own, OTHER_FOOT.rest),
  ];
}

function converting(
  network: Network,
  group: readonly number[],
  factor: number,
  foot: "ft" | "us-ft",
  chance: number,
): Slip {
  const { notation, east, north } = network.points[group[0]];
  const words = foot === "ft" ? "international" : "US survey";
  const converted = (point: number) => {
    const line = sourceLine(network, network.points[point].span);
    const fields = line
      ? coordinateFields(line)
          .slice(0, 2)
          .flatMap((field) => field ?? [])
      : [];
    const textOf = (field: (typeof fields)[number]) =>
      respellValue(field, factor * (readValue(field, notation) ?? NaN), notation);
    return line && fields.length > 0 ? [line.with(...fields.map((field) => [field, textOf(field)] as const))] : [];
  };
  const title = `Convert ${namesOfPoints(network, group)} from ${words} feet`;
  return {
    cause: "wrong-foot",
    story: ({ probably }) =>
      `${namesOfPoints(network, group)} are ${probably} in ${words} feet, unlike the rest: the shift is 2 ppm of their coordinates.`,
    chance,
    variation: moving(network, group, POSITION, (given) => factor * given),
    amounts: [(factor - 1) * east, (factor - 1) * north],
    title,
    edits: () => wholeFix(title, group.map(converted)).flatMap(({ edits }) => edits),
  };
}

function shifted(network: Network, group: readonly number[], others: readonly number[], extent: Extent): Hypothesis {
  const columns: Hypothesis["columns"] = (fit) => {
    const each = group.map((point) => columnsOfPoint(fit, point, extent));
    return extent.axes.map((_, k) => combined(each.map((own) => own[k])));
  };
  const [names, rest] = [group, others].map((some) => namesOfPoints(network, some));
  const count = group.length + others.length;
  const apart = Math.max(...group) < Math.min(...others) || Math.max(...others) < Math.min(...group);
  return {
    key: `group ${extent.word} ${group.join()}`,
    name: `a shift of ${names}`,
    span: spanOfControl(network, group[0], extent),
    // Half of all groups stand together in the file, and the smaller part is the likelier stranger.
    chance: ((CHANCE.controlGroups * others.length) / count) * (1 / 2 ** count + Number(apart) / (2 * count)),
    sizeCost: onePlace,
    broad: true,
    readings: group.flatMap((point) => readingsOn(network, point, extent)),
    columns,
    attempt: byAmounts(columns, (amounts) => moving(network, group, extent, (given, k) => given + amounts[k])),
    slips: () => (extent === POSITION ? otherFoot(network, group) : []),
    account: ({ amounts }) => ({
      cause: "control-groups",
      headline: ({ is }) =>
        `The control ${is} in two groups: ${names} lie about ${smallLengthText(Math.hypot(...amounts), network.notation)} ${extent === HEIGHT ? "in height " : ""}from ${rest}.`,
      remarks: ["The observations fit either group alone, and cannot say which is right."],
      remedies: () => loosening(network, group, slackOf(extent, amounts)),
    }),
  };
}

/** The control comes from two sources, each sound in itself. */
export const controlGroups: Family = (inquiry) =>
  EXTENTS.flatMap((extent) => {
    const { view } = inquiry;
    const { network, fit } = view;
    const control = releasable(inquiry, extent);
    if (control.length < 2 * LEAST_GROUP) return [];
    const normals = view.normalsOf(control.flatMap((point) => columnsOfPoint(fit, point, extent)));
    const places = bestGroup(normals, extent.axes.length);
    // The later lines come first among equals: they were more likely added from elsewhere.
    const [early, late] = [true, false].map((wanted) =>
      control.filter((_, k) => (places.includes(k) === places.includes(0)) === wanted),
    );
    return Math.min(early.length, late.length) < LEAST_GROUP
      ? []
      : [shifted(network, late, early, extent), shifted(network, early, late, extent)];
  });
