import { resectionOf } from "../../adjust/explain";
import type { Circle } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import type { Span } from "../../network/diagnostic";
import { isControl, KINDS } from "../../network/kinds";
import { isCircleReading } from "../../network/kinds/kind";
import { NONE } from "../../network/network";
import { anchorsOf, titleOf } from "../results";
import { confidenceText, ellipseCaption, marksOf, markText, verdictOf } from "../verdict";
import type { PlotModel, PlotPoint } from "./model";
import { plotSights } from "./sights";

/** By the network's indices; undefined for a point with no plane position. */
function pointsOf(analysis: Analysis): (PlotPoint | undefined)[] {
  const { network, solution, suspects } = analysis;
  const anchors = anchorsOf(analysis);
  const suspected = new Set(suspects.map(({ point }) => point));
  const factor = solution.confidenceFactor;
  return network.points.map((given, point) => {
    const result = solution.points[point];
    const placed = Number.isFinite(result.east + result.north);
    const { east, north } = placed ? result : given;
    if (!Number.isFinite(east + north)) return undefined;
    const { ellipse, up } = result;
    const spans = given.heightSpan ? [given.span, given.heightSpan] : [given.span];
    return {
      id: given.id,
      east,
      north,
      up: Number.isFinite(up) ? up : undefined,
      role: !placed ? "approximate" : !ellipse ? "fixed" : (anchors.get(point) ?? "adjusted"),
      suspect: suspected.has(point),
      ellipse: ellipse && { a: factor * ellipse.a, b: factor * ellipse.b, azimuth: ellipse.azimuth },
      places: spans.map(({ file, line }) => [file, line]),
    };
  });
}

/** The `control`, `station` and `set` lines of each point. */
function addSetups({ network }: Analysis, points: readonly (PlotPoint | undefined)[]): void {
  const { observations, setups, rounds, files } = network;
  const seen = new Set<Span>();
  for (const observation of observations) {
    const { kind, from, setup, round } = observation;
    const stood = files[observation.file].format === "survey" && !KINDS[kind].staff;
    const spans = isControl(kind) ? [observation] : stood ? [setups[setup]?.span, rounds[round]?.span] : [];
    for (const span of spans) {
      if (!span || seen.has(span)) continue;
      seen.add(span);
      points[from]?.places.push([span.file, span.line]);
    }
  }
}

/** Only a station that reads three known points is asked about, since the question is costly in a large network. */
function circlesOf(analysis: Analysis): Circle[] {
  const { network, solution } = analysis;
  const anchors = anchorsOf(analysis);
  const targets = new Map<number, Set<number>>();
  for (const { kind, from, back, to } of network.observations) {
    if (!isCircleReading(KINDS[kind])) continue;
    for (const target of back === NONE ? [to] : [back, to])
      if (network.points[target].fixedEast || anchors.get(target) === "control")
        targets.set(from, (targets.get(from) ?? new Set<number>()).add(target));
  }
  const stations = [...targets].filter(([, sighted]) => sighted.size >= 3);
  return stations.flatMap(([station]) => resectionOf(network, solution, station).circle ?? []);
}

export function plotOf(analysis: Analysis): PlotModel {
  const { network } = analysis;
  const all = pointsOf(analysis);
  addSetups(analysis, all);
  let count = 0;
  const indices = all.map((point) => (point ? count++ : undefined));
  const points = all.filter((point) => point !== undefined);
  const missing = all.length - points.length;
  const caption = [
    points.some(({ ellipse }) => ellipse) && ellipseCaption(analysis),
    missing > 0 && `Not drawn, for want of a plane position: ${missing} of ${all.length} points.`,
  ];
  const { tone, headline } = verdictOf(analysis);
  return {
    title: titleOf(network),
    files: network.files.map(({ name }) => name),
    notation: network.notation,
    tone,
    verdict: marksOf(analysis).map(markText).join(" ") || headline,
    confidence: confidenceText(network),
    caption: caption.filter(Boolean).join(" "),
    points,
    sights: plotSights(analysis, indices),
    circles: circlesOf(analysis),
  };
}
