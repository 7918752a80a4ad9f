import { isFixed } from "../../adjust/coordinates";
import { kindAndComponent, observationName } from "../../network/describe";
import { spanOf } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { isCircleReading } from "../../network/kinds/kind";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE, type Network } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { largest } from "../largest";
import { columnOver, readingsIn, type ExtraColumn } from "../locate/column";
import { anySize, costOf, onePlace } from "../locate/odds";
import type { LinearView } from "../locate/view";
import { slipsOfValue } from "../slips";
import { mistypedBaseline } from "../slips/baseline";
import { COORDINATES, TypedPoint } from "../slips/coordinates";
import { mistypedOnEarth } from "../slips/geographic";
import { reversedVector } from "../slips/reversed-vector";
import type { Scene, Slip } from "../slips/slip";
import { wrongTarget } from "../slips/wrong-target";
import { changing } from "../variation";
import { accountOfReadings } from "../words/wrong-readings";
import { groupedBy, perLine, readingsAt, sightsAround, type SightLines } from "./around";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";
import { leavingOut } from "./leaving-out";

/** With the amounts that the slip gives the columns, which lets a view test it. */
function measured(scene: Scene, columns: readonly ExtraColumn[], slip: Slip): Slip {
  const amounts = columns.map(({ readings: [i], effects: [effect] }, k) => {
    const shift = scene.misclosure(i, slip.variation.observations?.get(i)) - scene.misclosure(i);
    const beyond = effect * shift - scene.amounts[k];
    return scene.amounts[k] + (KINDS[scene.network.observations[i].kind].angular ? signedAngle(beyond) : beyond);
  });
  return { ...slip, amounts };
}

interface Blame {
  readonly name: string;
  readonly columns: readonly ExtraColumn[];
  /** All its lines, with those that nothing checks. */
  readonly readings: readonly number[];
  /** False where an error of no pattern is some other hypothesis already. */
  readonly anyError?: boolean;
  /** The reading at which it is told, if not its first. */
  readonly worst?: number;
  slips?(scene: Scene): Slip[];
}

/** Errors in some readings, one for each column. */
export function onReadings(
  network: Network,
  { name, columns, readings, anyError = true, worst, slips }: Blame,
): Hypothesis {
  const first = worst ?? columns[0].readings[0];
  // The components of a vector or of a control point go wrong together.
  const together = KINDS[network.observations[first].kind].component !== undefined;
  return {
    key: `${name} ${readings.join()}`,
    name,
    span: spanOf(network.observations[first]),
    chance: CHANCE.line * perLine(network) * (together ? columns.length : 1),
    sizeCost: (estimated) =>
      anyError ? costOf(CHANCE.noPattern) + (together ? onePlace : anySize)(estimated) : Infinity,
    readings,
    observation: first,
    columns: () => [...columns],
    attempt: (attempt) => leavingOut(columns, attempt),
    account: (scene) => accountOfReadings(name, columns, scene),
    slips: (scene) => (slips?.(scene) ?? []).map((slip) => measured(scene, columns, slip)),
  };
}

export function oneReading(network: Network, i: number): Hypothesis {
  const observation = network.observations[i];
  const { to, back, line, kind } = observation;
  const alone = pointingOf(network, i).every((other) => other === i || network.observations[other].line !== line);
  return onReadings(network, {
    name: KINDS[kind].setup
      ? `the centering over ${network.points[to].id}`
      : `the ${observationName(network, observation)}`,
    columns: [columnOver([i])],
    readings: [i],
    slips: (scene) => [
      ...slipsOfValue(scene, i),
      ...(alone ? [to, back] : []).flatMap((named) => (named === NONE ? [] : wrongTarget(scene, named, [i], [i]))),
    ],
  });
}

function pointingName({ observations, points }: Network, i: number): string {
  const { kind, from, to } = observations[i];
  const { setup, control, component, spans, word } = KINDS[kind];
  if (setup) return `the centering over ${points[to].id}`;
  if (control) return `the control point ${points[to].id}`;
  return `the ${spans === "marks" && component !== undefined ? word : "sight"} from ${points[from].id} to ${points[to].id}`;
}

function misplacedControl({ network }: Scene, members: readonly number[]): Slip[] {
  const first = network.observations[members[0]];
  if (!KINDS[first.kind].control) return [];
  const misplacings = [
    ...new TypedPoint(network, first.to, first, first.notation).exchanged(),
    ...[
      [EAST, NORTH],
      [EAST, NORTH, UP],
    ].flatMap((axes) => mistypedOnEarth(network, first.to, first, axes)),
  ];
  return misplacings.map(({ placing, ...slip }) => {
    const valueOf = (i: number) => placing[COORDINATES[KINDS[network.observations[i].kind].axes[0]]];
    const moved = changing(
      members.filter((i) => valueOf(i) !== undefined),
      (i) => ({ value: valueOf(i) }),
    );
    return { ...slip, variation: { ...moved, points: new Map([[first.to, placing]]) } };
  });
}

/** All the values of one pointing of the telescope, one vector or one control point. */
export function onePointing(view: LinearView, index: number): Hypothesis[] {
  const { network } = view;
  const readings = pointingOf(network, index).filter((i) => !network.observations[i].ignored);
  const checked = readings.filter((i) => view.isChecked(i));
  if (readings.length < 2 || checked.length === 0) return [];
  const { to, back } = network.observations[index];
  const named = back === NONE || checked.length > 1 ? to : NONE;
  return [
    onReadings(network, {
      name: pointingName(network, index),
      columns: checked.map((i) => columnOver([i])),
      readings,
      anyError: checked.length > 1,
      worst: largest(checked, (i) => view.gainOf(i), 1).at(0),
      slips: (scene) => [
        ...misplacedControl(scene, readings),
        ...mistypedBaseline(scene, readings),
        ...reversedVector(scene, readings),
        ...(named === NONE ? [] : wrongTarget(scene, to, readings, checked)),
      ],
    }),
  ];
}

/** Repeats of one value, in either face, have one error if the target or the pointing is at fault. */
function sharedColumns(view: LinearView, { target, readings }: SightLines): ExtraColumn[] {
  const { observations } = view.network;
  const checked = readings.filter((i) => view.isChecked(i) && !observations[i].weighting.held);
  const sortOf = (i: number) => (isCircleReading(KINDS[observations[i].kind]) ? "direction" : observations[i].kind);
  const sense = (i: number) => {
    const { kind, value, back } = observations[i];
    return back === target || (KINDS[kind].zenith && value > Math.PI) ? -1 : 1;
  };
  return groupedBy(checked, sortOf).map((alike) => columnOver(alike, sense));
}

/** Everything that one set-up read on one target, where that is more than one pointing; and each repeated value of it. */
function oneSight(view: LinearView, sight: SightLines): Hypothesis[] {
  const { network } = view;
  const { station, target, readings } = sight;
  const columns = sharedColumns(view, sight);
  const onePointingOnly =
    pointingOf(network, readings[0]).filter((i) => readings.includes(i) && network.observations[i].to === target)
      .length === readings.length;
  if (columns.length === 0 || readings.length < 2 || onePointingOnly) return [];
  const ends = `from ${network.points[station].id} to ${network.points[target].id}`;
  // A pointing error on a fixed point that nothing else sights is that point's own move.
  const lone = isFixed(network, 3 * target) && readingsAt(network, target).length === readings.length;
  const repeats = columns.filter(
    ({ readings: alike }) => alike.length > 1 && !(lone && KINDS[network.observations[alike[0]].kind].turned),
  );
  return [
    onReadings(network, {
      name: `the sight ${ends}`,
      columns,
      readings,
      anyError: columns.length > 1 && !lone,
      slips: (scene) => wrongTarget(scene, target, readings, readingsIn(columns)),
    }),
    ...repeats.map((column) => {
      const first = network.observations[column.readings[0]];
      const word = isCircleReading(KINDS[first.kind]) ? "direction" : kindAndComponent(first);
      return onReadings(network, { name: `the ${word} ${ends}`, columns: [column], readings: column.readings });
    }),
  ];
}

export const singleReadings: Family = ({ view, leads }) => leads.map((i) => oneReading(view.network, i));

export const readingsOnLeads: Family = (inquiry) => {
  const { view, leads } = inquiry;
  return [
    ...singleReadings(inquiry),
    ...leads.flatMap((i) => onePointing(view, i)),
    ...sightsAround(inquiry).flatMap((sight) => oneSight(view, sight)),
  ];
};
