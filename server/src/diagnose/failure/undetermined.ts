import type { Adjustment } from "../../adjust/adjustment";
import { inUse, observationsByPoint, pointsOf } from "../../adjust/job";
import { ORIENTATION } from "../../adjust/parameters/orientation";
import { lineOf } from "../../adjust/partners";
import { Use, type Position } from "../../adjust/solution";
import { columnOf } from "../../adjust/unknowns";
import { Clusters } from "../../network/clusters";
import { kindName, namesOfPoints } from "../../network/describe";
import type { Diagnostic } from "../../network/diagnostic";
import { decimal, listOf, plural } from "../../network/figures";
import { isControl, KINDS } from "../../network/kinds";
import { NONE, type Network, type ObservationKind } from "../../network/network";
import { coordinatesOut } from "../../network/notation";

type Finding = readonly [code: string, message: string];

/** Undetermined points that observations join, those observations, and the determined points on which they hang. */
interface Group {
  readonly points: number[];
  readonly observations: Set<number>;
  readonly anchors: Set<number>;
}

/** A larger group with one cause gets one message, not one for each point. */
const MOST_NAMED = 30;

/** Names each point that is left without a position or a height, and what it lacks. */
export function undeterminedPoints(adjustment: Adjustment): Diagnostic[] {
  const { job, solution } = adjustment;
  const { network } = job;
  const anyMissing = solution.points.some(({ status }) => status === "undetermined");
  if (!anyMissing && !job.use.includes(Use.setAside) && adjustment.floating.size + job.lowered.size === 0) return [];
  const severity = solution.points.some(({ status }) => status === "adjusted") ? "warning" : "error";
  const diagnostics: Diagnostic[] = [];
  const say = (point: number, [code, message]: Finding) =>
    diagnostics.push({ span: network.points[point].span, severity, code, message });

  const byPoint = observationsByPoint(network, (i) => job.use[i] !== Use.ignored && !job.kinds[i].setup);
  const lacksPlace = (point: number) => Number.isNaN(solution.points[point].east + solution.points[point].north);
  const inPlane = (i: number) => KINDS[network.observations[i].kind].plane;
  for (const group of groupsOf(network, byPoint, inPlane, lacksPlace)) {
    if ([...group.observations].every((i) => !job.kinds[i].plane) && !adjustment.start.mirrors.has(group.points[0])) {
      const reached = group.points.filter((point) => solution.points[point].status === "adjusted");
      const message = `${namesOf(network, reached)} ${reached.length > 1 ? "have heights" : "has a height"} from zeniths and lengths, and no position.`;
      if (reached.length > 0)
        diagnostics.push({ span: network.points[reached[0]].span, severity: "info", code: "height-only", message });
      continue;
    }
    if (
      group.points.length === 1 &&
      adjustment.marks.has(group.points[0]) &&
      [...group.observations].some((i) => inUse(job, i))
    ) {
      const [mark] = group.points;
      const { id, span } = network.points[mark];
      const other = network.points[adjustment.marks.get(mark) ?? NONE].id;
      const occupied = [...group.observations].some((i) => network.observations[i].from === mark);
      const message = `${id} has no position: it is ${occupied ? "in sight of" : "sighted from"} ${other} alone, with no distance. Its sights serve as an azimuth mark.`;
      diagnostics.push({ span, severity: "info", code: "azimuth-mark", message });
      continue;
    }
    const common = commonCause(adjustment, group);
    if (common) say(group.points[0], common);
    for (const point of common ? group.points.slice(1, MOST_NAMED) : group.points.slice(0, 10 * MOST_NAMED)) {
      const [id, first] = [point, group.points[0]].map((each) => network.points[each].id);
      const own = byPoint[point].filter(inPlane);
      say(
        point,
        common
          ? [common[0], `${id} has no position, for the reason given at ${first}.`]
          : ownCause(adjustment, point, own, group),
      );
    }
  }

  const lacksHeight = (point: number) => Number.isNaN(solution.points[point].up);
  const placeIsNamed = (i: number) => job.kinds[i].plane && pointsOf(network.observations[i]).some(lacksPlace);
  for (const group of groupsOf(network, byPoint, (i) => job.kinds[i].height && !placeIsNamed(i), lacksHeight))
    say(group.points[0], heightCause(adjustment, group));

  const onlyIgnored = new Set(
    network.observations.flatMap((each, i) => (job.use[i] === Use.ignored ? pointsOf(each) : [])),
  );
  solution.points.forEach(({ status }, point) => {
    if (status !== "undetermined" || byPoint[point].length > 0 || network.observations.length === 0) return;
    const { id, span } = network.points[point];
    const why = onlyIgnored.has(point) ? "all its observations are ignored" : "no observation names it";
    const level = onlyIgnored.has(point) ? "info" : "warning";
    diagnostics.push({
      span,
      severity: level,
      code: "undetermined-point",
      message: `${id} has no coordinates: ${why}.`,
    });
  });
  return diagnostics;
}

function groupsOf(
  network: Network,
  byPoint: readonly number[][],
  bears: (observation: number) => boolean,
  lacks: (point: number) => boolean,
): Group[] {
  const clusters = new Clusters(network.points.length);
  const lacking = [...network.points.keys()].filter((point) => lacks(point) && byPoint[point].some(bears));
  const ends = (i: number) => pointsOf(network.observations[i]);
  for (const point of lacking)
    for (const i of byPoint[point].filter(bears))
      for (const other of ends(i).filter(lacks)) clusters.join(point, other);
  const groups = new Map<number, Group>();
  for (const point of lacking) {
    const group = groups.get(clusters.rootOf(point)) ?? { points: [], observations: new Set(), anchors: new Set() };
    groups.set(clusters.rootOf(point), group);
    group.points.push(point);
    for (const i of byPoint[point].filter(bears)) {
      group.observations.add(i);
      for (const other of ends(i)) if (!lacks(other)) group.anchors.add(other);
    }
  }
  return [...groups.values()];
}

const namesOf = (network: Network, some: Iterable<number>, most = MOST_NAMED) => namesOfPoints(network, some, most);

const isVector = (kind: ObservationKind): boolean => KINDS[kind].spans === "marks";

/** A group that carries its own frame, or needs none: what it lacks is a shape, or a start from which to find one. */
function shapeCause({ job }: Adjustment, { points, observations }: Group, frame: string): Finding {
  const names = namesOf(job.network, points);
  const kinds = [...observations].map((i) => job.kinds[i]);
  if (kinds.every(({ ranged, spans }) => !ranged && spans === "sight"))
    return [
      "missing-scale",
      `${frame}, and angles alone give ${names} neither a size nor, as they are observed, a shape. Add distances.`,
    ];
  const dimensions = kinds.every(({ height, plane }) => height && plane) ? 3 : 2;
  // Lengths alone: n points have d·n − d(d + 1)/2 freedoms of shape.
  const sides = new Set([...observations].map((i) => lineOf(job.network, i)));
  const corners = new Set([...observations].flatMap((i) => pointsOf(job.network.observations[i])));
  const braced = sides.size >= dimensions * corners.size - (dimensions * (dimensions + 1)) / 2;
  const taped = kinds.every(({ ranged }) => ranged);
  if (taped && dimensions === 3 && corners.size <= dimensions)
    return [
      "undetermined-point",
      `${frame}, and slope distances alone can't place ${names}. They need zeniths, or heights.`,
    ];
  if (taped && braced && corners.size > dimensions)
    return [
      "mirror-solutions",
      `${frame}, but lengths alone fit mirror images of ${names} equally. Give approximate coordinates on point lines.`,
    ];
  return [
    "undetermined-point",
    `${frame}, and no positions for ${names} follow from their observations. Brace the figure with more, or give approximate positions.`,
  ];
}

function commonCause(adjustment: Adjustment, group: Group): Finding | undefined {
  const { job, design, datum, solution } = adjustment;
  const { points, observations, anchors } = group;
  const { network } = job;
  if (points.length === 1 && (anchors.size !== 1 || observations.size < 2)) return undefined;
  const names = namesOf(network, points);
  const all = [...observations].map((i) => network.observations[i]);
  if (all.some(({ kind }) => isControl(kind)) || anchors.size > 1) return undefined;
  const held = points.filter((point) => network.points[point].fixedEast || network.points[point].fixedNorth);
  // Two coordinates place a figure, and a third turns it.
  if (2 * anchors.size + held.length >= 3)
    return shapeCause(
      adjustment,
      group,
      `The fixed coordinates of ${namesOf(network, [...anchors, ...held])} hold the frame`,
    );
  const anyAdjusted = solution.points.some(({ ellipse }) => ellipse);
  if (anchors.size === 0 && points.some((point) => network.points[point].datumPlane))
    return shapeCause(adjustment, group, "The datum points hold the frame");
  if (anchors.size === 0 && !datum.control.plane && !solution.points.some(({ east }) => !Number.isNaN(east)))
    return shapeCause(adjustment, group, "There is no control");
  if (anchors.size === 0)
    return [
      "disconnected",
      `No observation connects ${names} to the ${anyAdjusted ? "rest of the network" : "control"}. ` +
        "Observe between the parts, give this part control of its own, or look for a misspelt name.",
    ];
  const anchor = namesOf(network, anchors);
  const zeroKnown = (round: number) => columnOf(design.unknowns, ORIENTATION, round) !== NONE;
  const oriented = all.some(({ kind, round }) => KINDS[kind].oriented || isVector(kind) || zeroKnown(round));
  const scaled = all.some(({ kind }) => KINDS[kind].ranged || isVector(kind));
  const hang = `${names} ${points.length > 1 ? "hang" : "hangs"} on ${anchor} alone`;
  if (!oriented && (scaled || points.length > 1))
    return [
      "missing-orientation",
      `${hang}, with no orientation${scaled ? "" : " and no scale"}: the figure can turn about that point. ` +
        `Add ${scaled ? "an azimuth" : "an azimuth and a distance"}, or a sight to a second known point.`,
    ];
  if (oriented && !scaled && points.length > 1)
    return [
      "missing-scale",
      `${hang}, with no distance: the figure can be any size. Add a distance or a second known point.`,
    ];
  return undefined;
}

function positionText({ notation }: Network, position: Position): string {
  const numbers = coordinatesOut(notation, position).filter(Number.isFinite);
  return `(${numbers.map((number) => decimal(number, 2)).join(", ")})`;
}

function mirrorCause({ job: { network }, start }: Adjustment, point: number): Finding | undefined {
  const both = start.mirrors.get(point)?.map((position) => positionText(network, position));
  const { id } = network.points[point];
  return (
    both && [
      "mirror-solutions",
      `Two mirror solutions fit the observations of ${id} equally: ${both[0]} and ${both[1]}. ` +
        "Give an approximate position on a point line, or add an observation that tells them apart.",
    ]
  );
}

function ownCause(adjustment: Adjustment, point: number, own: readonly number[], group: Group): Finding {
  const { network } = adjustment.job;
  const { id } = network.points[point];
  const loss = adjustment.lost.get(point);
  const targets = namesOf(network, adjustment.resections.get(point)?.map((clue) => clue.point) ?? [], 6);
  if (loss === "coincident-control")
    return [loss, `${id} cannot be resected: some of ${targets} coincide, which leaves fewer than three known points.`];
  if (loss === "danger-circle" || (loss && targets))
    return [
      "danger-circle",
      `${id} lies on the danger circle through ${targets}: every place along it gives the same angles. ` +
        "Add a distance, or a sight to a known point off that circle.",
    ];
  const mirror = loss ? undefined : mirrorCause(adjustment, point);
  if (mirror) return mirror;

  const observations = own.map((i) => network.observations[i]);
  const counts = new Map<string, number>();
  for (const observation of observations.filter(({ kind }) => !(isVector(kind) && KINDS[kind].component)))
    counts.set(kindName(observation), (counts.get(kindName(observation)) ?? 0) + 1);
  const others = new Set(observations.flatMap(pointsOf).filter((other) => other !== point));
  const has = `${listOf([...counts].map(([kind, count]) => plural(count, kind)))}, with ${namesOf(network, others, 4)}`;
  const cannot = `${id} cannot be determined: it has ${has}`;
  const finding = (rest: string): Finding => ["undetermined-point", `${cannot}${rest}`];
  if (adjustment.job.planned && Number.isNaN(adjustment.start.xyz[3 * point]))
    return ["undetermined-point", `${id} needs an approximate position on a point line before it can be planned.`];
  if (loss === "weak")
    return finding(
      ", but they cut at so narrow an angle that they hardly fix it. Add an observation from another side.",
    );
  if (![...others].some((other) => group.anchors.has(other))) return finding(", and none of those has a position.");
  const measured = counts.has("distance") || counts.has("slope");
  const turned = counts.has("direction") || counts.has("angle") || counts.has("azimuth");
  if (counts.has("slope") && !observations.some(({ kind }) => KINDS[kind].zenith) && !counts.has("distance") && turned)
    return finding(". A slope distance needs a zenith, or the heights of both ends.");
  if (others.size === 1 || own.length === 1) {
    const needs = measured
      ? turned
        ? "a backsight that orients the round"
        : "a direction or a second distance"
      : "a distance";
    return finding(`. It needs ${needs}, or a sight from another point.`);
  }
  if (
    !measured &&
    observations.every(({ from }) => from === point) &&
    [...others].filter((other) => group.anchors.has(other)).length < 3
  )
    return finding(". A resection needs three known points, or two and the distances to them.");
  return finding(
    loss
      ? ", which leave it free to move. Add an observation across them."
      : ", from which no position follows. Add an observation, or give an approximate position.",
  );
}

function heightCause(adjustment: Adjustment, { points, observations, anchors }: Group): Finding {
  const { network } = adjustment.job;
  const mirror = mirrorCause(adjustment, points[0]);
  if (mirror && !Number.isNaN(adjustment.start.mirrors.get(points[0])?.[0].up)) return mirror;
  const lacking = `${namesOf(network, points)} ${points.length > 1 ? "have" : "has"} no height`;
  if ([...observations].every((i) => network.observations[i].kind === "slope"))
    return ["undetermined-height", `${lacking}, and a slope distance needs a zenith or the heights of both ends.`];
  return anchors.size === 0
    ? ["disconnected", `${lacking}: no observation connects ${points.length > 1 ? "them" : "it"} to a known one.`]
    : ["undetermined-height", `${lacking}: the observations from ${namesOf(network, anchors, 4)} do not give one.`];
}
