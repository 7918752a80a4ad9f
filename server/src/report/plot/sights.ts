import { Use } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { NONE } from "../../network/network";
import { failsTest } from "../results";
import type { PlotSight, SightState } from "./model";

const RANK: Readonly<Record<SightState, number>> = {
  unused: 0,
  planned: 1,
  unchecked: 2,
  passed: 3,
  failed: 4,
  suspect: 5,
};

function stateOf(analysis: Analysis, i: number): SightState {
  const { use, w } = analysis.solution.observations;
  if (use[i] === Use.ignored || use[i] === Use.setAside) return "unused";
  if (analysis.solution.planned) return "planned";
  return Number.isNaN(w[i]) ? "unchecked" : failsTest(analysis, i) ? "failed" : "passed";
}

/** `indices` gives each point's place in the plot, if it has one. An angle lies along both its arms. */
export function plotSights(analysis: Analysis, indices: readonly (number | undefined)[]): PlotSight[] {
  const suspected = new Set(analysis.suspects.map(({ observation }) => observation));
  const sights = new Map<number, PlotSight>();
  analysis.network.observations.forEach((observation, i) => {
    const state = suspected.has(i) ? "suspect" : stateOf(analysis, i);
    const w = Math.round(100 * Math.abs(analysis.solution.observations.w[i])) / 100 || 0;
    for (const target of observation.back === NONE ? [observation.to] : [observation.back, observation.to]) {
      const [from, to] = [indices[observation.from], indices[target]];
      if (from === undefined || to === undefined || from === to) continue;
      const key = Math.min(from, to) * indices.length + Math.max(from, to);
      const sight = sights.get(key) ?? { from, to, state, w, places: [] };
      sights.set(key, sight);
      const last = sight.places.push([observation.file, observation.line]) - 1;
      if ((RANK[state] - RANK[sight.state] || w - sight.w) <= 0) continue;
      [sight.state, sight.w] = [state, w];
      [sight.places[0], sight.places[last]] = [sight.places[last], sight.places[0]];
    }
  });
  return [...sights.values()];
}
