import { instrumentCorrection } from "../../adjust/explain";
import type { Solution } from "../../adjust/solution";
import { asStated } from "../../formats/implied";
import { componentName } from "../../network/describe";
import { hasErrors, spanOf, type Diagnostic, type Span } from "../../network/diagnostic";
import { plural } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { isCentred, isPlanned, newObservation, type Network, type ObservationKind } from "../../network/network";
import type { Notation } from "../../network/notation";
import type { Written } from "../../formats/write-survey";
import type { Statement } from "../../formats/write-survey/statements";
import { groupsOf, type Group } from "./clusters";
import { GroupWriter, sigmaIn } from "./observations";
import { pointTags } from "./points";
import { escaped, plainText, tag } from "./xml";

const NAMESPACE = "http://www.gnu.org/software/gama/gama-local";
const MOST_REPORTED = 100;

type Refuse = (span: Span, what: string) => void;

/** What each kind is called, if gama-local has no place for it. */
const NOT_IN_GAMA: Readonly<Record<ObservationKind, string | undefined>> = {
  ...{
    direction: undefined,
    angle: undefined,
    azimuth: undefined,
    distance: undefined,
    slope: undefined,
    dh: undefined,
  },
  ...{ zenith: undefined, vertical: undefined, plumbEast: undefined, plumbNorth: undefined },
  ...{ dEast: undefined, dNorth: undefined, dUp: undefined, east: undefined, north: undefined, up: undefined },
  ...{
    geodeticAzimuth: "true azimuths",
    astronomicAzimuth: "true azimuths",
    latitude: "latitudes",
    longitude: "longitudes",
  },
  ...{ baselineEast: "baselines", baselineNorth: "baselines", baselineUp: "baselines" },
  ...{ backsight: "staff readings", sight: "staff readings", foresight: "staff readings" },
  ...{ setupEast: "“sigma setup”", setupNorth: "“sigma setup”", setupUp: "“sigma setup”" },
};

function checkJob(network: Network, names: readonly string[], refuse: Refuse, solution?: Solution): void {
  const { reductions, points, observations } = network;
  const { scale, unknownScale, curvature, grid } = reductions;
  for (const [word, reduction] of Object.entries({ scale, "scale unknown": unknownScale, curvature, grid }))
    if (reduction) refuse(reduction.span, `has no “${word}”`);
  if (network.planeOnly) refuse(network.planeOnly, "has no “adjust plane”");
  const lacking = new Set<string | undefined>([undefined]);
  for (const observation of observations) {
    const { kind, weighting, offset } = observation;
    for (const what of [weighting.held ? "held values" : undefined, offset && "offsets", NOT_IN_GAMA[kind]])
      if (!lacking.has(what) && lacking.add(what)) refuse(observation, `has no ${what}`);
  }
  const seen = new Set([""]);
  points.forEach(({ id, span, fixedEast, fixedNorth }, index) => {
    if (fixedEast !== fixedNorth) refuse(span, `holds x and y only together, and ${id} is fixed in one alone`);
    if (seen.has(names[index])) refuse(span, `would not tell the name “${id}” from another, or from none`);
    seen.add(names[index]);
  });
  const planned = observations.find(isPlanned);
  if (planned) refuse(planned, "has no planned observations");
  const unweighted = observations.find(({ ignored }, index) => !ignored && !(sigmaIn(network, index, solution) > 0));
  if (unweighted && !planned)
    refuse(unweighted, "has no centering or ppm here, and their size is known only once the job solves");
}

/** Gama's components come as x, y, z of the one pair of axes, and x and y of a point together. */
function orderComponents(
  { observations }: Network,
  { name, statements }: Group,
  notation: Notation,
  refuse: Refuse,
): void {
  if (name !== "vectors" && name !== "coordinates") return;
  const axis = (index: number) => componentName({ ...observations[index], notation }) ?? "";
  const joined: Statement[] = [];
  for (const statement of statements.splice(0)) {
    const last = joined.at(-1);
    const [before, next] = [observations[last?.[0] ?? 0], observations[statement[0]]];
    const completes = last?.length === 1 && before.to === next.to && before.ignored === next.ignored;
    if (completes && statement.every((index) => axis(index) !== axis(last[0]))) last.push(...statement);
    else joined.push(statement);
  }
  for (const statement of joined) {
    statements.push(statement.sort((a, b) => axis(a).localeCompare(axis(b))));
    const first = observations[statement[0]];
    if (!first.ignored && statement.filter((index) => axis(index) !== "z").length === 1)
      refuse(first, "observes x and y of a point only together");
  }
}

function checkCorrelations(network: Network, groups: readonly Group[], writer: GroupWriter, refuse: Refuse): void {
  const home = new Int32Array(network.observations.length);
  groups.forEach(({ statements }, at) => statements.flat().forEach((index) => (home[index] = at)));
  for (const { observations, span } of network.blocks)
    if (observations.some((index) => writer.covariances.partners(index).some(([other]) => home[other] !== home[index])))
      refuse(span, "can't correlate two rounds, or levelling, vectors or control with anything of another kind");
}

function notesOn({ observations, notation, points, instruments }: Network, solution?: Solution): Diagnostic[] {
  const notes: Diagnostic[] = [];
  const note = (span: Span, message: string) =>
    notes.push({ span: spanOf(span), severity: "info", code: "changed-in-conversion", message });
  const ignored = observations.filter((observation) => observation.ignored);
  const dependent = observations.find(({ weighting }) => isCentred(weighting) || weighting.repeat > 1);
  if (notation.length !== "m" && points.length > 0)
    note(points[0].span, `gama-local is in metres, so all lengths are converted from ${notation.length}.`);
  if (ignored.length > 0)
    note(
      ignored[0],
      `gama-local has no “ignore”, so ${plural(ignored.length, "value is", "values are")} written in comments.`,
    );
  if (dependent) note(dependent, "Centering and repeats are worked into each observation's standard deviation.");
  const [estimate] = instruments.flatMap(({ estimates }) => Object.values(estimates));
  const instead = solution?.parameters.length ? "the values are corrected by Resect's estimates" : "it is left out";
  if (estimate) note(estimate, `gama-local has no “estimate”, so ${instead}.`);
  const coded = points.find(({ code }) => code !== undefined);
  if (coded) note(coded.span, "gama-local has no codes, so they are left out.");
  return notes;
}

/** With zeniths for vertical angles, and the instrument's estimated errors taken off each value. */
function corrected(network: Network, solution?: Solution): Network {
  const stated = asStated(network);
  const observations = stated.observations.map((observation, i) => {
    const kind = KINDS[observation.kind].zenith ? "zenith" : observation.kind;
    const correction = solution ? instrumentCorrection(network, solution, i) : 0;
    return newObservation({ ...observation, kind, value: observation.value + correction });
  });
  return { ...stated, observations };
}

/**
 * Input for GNU Gama's gama-local; empty, with errors, where that format can't hold the job. The solution gives
 * approximate coordinates, faces, and the standard deviations that depend on the geometry.
 */
export function writeGama(whole: Network, solution?: Solution): Written {
  const network = corrected(whole, solution);
  const { angle, axes, clockwise } = network.notation;
  const gons = angle === "gon" || angle === "mil";
  const notation: Notation = { angle: gons ? "gon" : "dms", length: "m", axes, clockwise, azimuthsFrom: "north" };
  const names = network.points.map(({ id }) => plainText(id));
  const diagnostics = notesOn(network, solution);
  const refuse: Refuse = (span, what) => {
    const message = `gama-local ${what}.`;
    if (diagnostics.length < MOST_REPORTED)
      diagnostics.push({ span: spanOf(span), severity: "error", code: "not-in-gama", message });
  };
  checkJob(whole, names, refuse, solution);
  const groups = groupsOf(network);
  const writer = new GroupWriter(network, names, notation, solution);
  for (const group of groups) orderComponents(network, group, notation, refuse);
  checkCorrelations(network, groups, writer, refuse);
  if (hasErrors(diagnostics))
    return { text: "", diagnostics: diagnostics.filter(({ severity }) => severity === "error") };

  const scaled =
    network.precision === "auto" ? solution?.scaling.basis === "a posteriori" : network.precision === "aposteriori";
  // Gama takes a point's coordinates from the last element that gives some, so weighted control goes first.
  const linesOf = (control: boolean) =>
    groups.filter(({ name }) => (name === "coordinates") === control).flatMap((group) => ["", ...writer.lines(group)]);
  const lines = [
    '<?xml version="1.0" encoding="utf-8"?>',
    tag("gama-local", { xmlns: NAMESPACE }, ">"),
    tag("network", { "axes-xy": axes[0][0] + axes[1][0], angles: clockwise ? "left-handed" : "right-handed" }, ">"),
    ...(network.title ? [`<description>${escaped(plainText(network.title))}</description>`] : []),
    tag("parameters", {
      "sigma-apr": "1",
      "conf-pr": String(network.confidence),
      "sigma-act": scaled ? "aposteriori" : "apriori",
    }),
    "<points-observations>",
    ...linesOf(true),
    "",
    ...pointTags(network, names, notation, solution),
    ...linesOf(false),
    "",
    "</points-observations>",
    "</network>",
    "</gama-local>",
  ];
  return { text: `${lines.join("\n")}\n`, diagnostics };
}
