import type { DirectSolution } from "../adjust/solution";
import type { Analysis } from "../analysis";
import { coordinatesOut } from "../network/notation";
import { deviationText } from "../network/describe";
import { listOf, plural, signed } from "../network/figures";
import type { Block, Section } from "./document";
import { paragraphs, sectionText } from "./layout";
import { standingsOf } from "./results";
import { coordinateBlocks } from "./sections/coordinates";
import { frameText } from "./sections/datum";
import { problemSection, suspectSection } from "./sections/findings";
import { instrumentSection } from "./sections/instruments";
import { residualBlocks } from "./sections/residuals";
import { openingOf, textReport } from "./text";
import { freedomText } from "./verdict";
import { azimuthBlocks } from "./working/azimuths";
import { directOf, restarted } from "./working/direct";
import { stepOf, type Step } from "./working/equations";
import { startBlocks } from "./working/start";
import { resectionsOf, type Resection } from "./working/stations";
import { correctionBlocks, equationBlocks, normalBlocks } from "./working/step";

const MOST_STATIONS = 100;

function resultBlocks(analysis: Analysis, station: number, step: Step, standings: readonly string[]): Block[] {
  const { network, solution } = analysis;
  const result = solution.points[station];
  const [start, end] = [result.start, result].map((position) => coordinatesOut(network.notation, position));
  const moves = step.axes.map((axis) => `${signed(end[axis] - start[axis], 5)} in ${"xyz"[axis]}`);
  const repeated = solution.converged ? "until nothing changes" : "but did NOT CONVERGE";
  const { sigma, redundancy, residual } = solution.observations;
  const sum = (term: (i: number) => number) =>
    step.rows.reduce((total, { observation }) => total + term(observation), 0);
  const dof = Math.round(sum((i) => redundancy[i]));
  const unit = { ...network.observations[step.unit.observation], notation: network.notation };
  const found = step.unit.sigma * Math.sqrt(sum((i) => (residual[i] / sigma[i]) ** 2) / dof);
  return [
    `The step is repeated from each new position, ${repeated}. The station moves ${listOf(moves)} in all.`,
    ...coordinateBlocks(analysis, [station], standings, 5),
    dof > 0
      ? `By the residuals, an observation of weight 1 has a standard deviation of ${deviationText(unit, found)}, with ${freedomText(dof)}.`
      : "No observation is redundant, so this position is unchecked.",
  ];
}

function workingOf(
  analysis: Analysis,
  resection: Resection,
  standings: readonly string[],
  direct?: DirectSolution,
): Section[] {
  const { station, observations } = resection;
  const step = stepOf(analysis, resection);
  const parts = {
    Start: startBlocks(analysis, station, direct),
    Azimuths: azimuthBlocks(analysis, resection),
    Equations: equationBlocks(analysis, station, step),
    "Normal equations": normalBlocks(step),
    Corrections: correctionBlocks(analysis, step),
    Result: resultBlocks(analysis, station, step, standings),
    Residuals: residualBlocks(analysis, observations),
  };
  const { id } = analysis.network.points[station];
  return Object.entries(parts).map(([name, blocks], k) => ({ heading: `${k + 1}. ${name} (${id})`, blocks }));
}

/** The points that the stations fix in turn. */
function sideShotSection(analysis: Analysis, resections: readonly Resection[], standings: readonly string[]): Section {
  const shown = new Set(resections.map(({ station }) => station));
  const rest = analysis.solution.points.flatMap(({ status }, i) => (status === "fixed" || shown.has(i) ? [] : i));
  return { heading: "Other points", blocks: rest.length > 0 ? coordinateBlocks(analysis, rest, standings) : [] };
}

/** Each resection step by step, as Gauss set it out. */
export function gaussWorking(analysis: Analysis): string {
  const { network, solution } = analysis;
  if (!solution.solved) return textReport(analysis);
  const all = solution.planned ? undefined : resectionsOf(analysis);
  if (!all) {
    const what = solution.planned
      ? "a plan, with no readings to work through"
      : network.planeOnly || network.observations.some(({ weighting }) => weighting.held)
        ? "one with held values or “adjust plane”, which the working does not set out"
        : "a whole network, not a resection on fixed points";
    return `${paragraphs([`This job is ${what}. Its report follows.`])}\n\n${textReport(analysis)}`;
  }
  const resections = all.slice(0, MOST_STATIONS);
  const directs = new Map(resections.map((resection) => [resection.station, directOf(analysis, resection)]));
  const worked = restarted(analysis, directs);
  const standings = standingsOf(analysis);
  const cut = all.length > MOST_STATIONS ? `, of which the first ${MOST_STATIONS} are worked through` : "";
  const corrected = solution.parameters.length > 0 ? " The readings are corrected for the instrument's errors." : "";
  const preface = `${plural(all.length, "resected station")}${cut}; ${frameText(network.notation)}.${corrected}`;
  const sections = [
    ...resections.flatMap((resection) => workingOf(worked, resection, standings, directs.get(resection.station))),
    sideShotSection(analysis, resections, standings),
    instrumentSection(analysis),
    suspectSection(analysis),
    problemSection(analysis),
  ].filter(({ blocks }) => blocks.length > 0);
  return `${[`${openingOf(analysis)}\n${paragraphs([preface])}`, ...sections.map(sectionText)].join("\n\n")}\n`;
}
