import { kindName } from "../../network/describe";
import { NONE, type Network, type Observation } from "../../network/network";
import { stretchesOf, type Statement } from "../../formats/write-survey/statements";

/** The observations of one element that a <cov-mat> may close. */
export interface Group {
  readonly name: "obs" | "height-differences" | "vectors" | "coordinates";
  /** For <obs>: its station, and the round of its directions. */
  readonly station: number;
  round: number;
  correlated: boolean;
  readonly statements: Statement[];
}

function nameOf(observation: Observation): Group["name"] {
  const kind = kindName(observation);
  return kind === "dh"
    ? "height-differences"
    : kind === "vector"
      ? "vectors"
      : kind === "control"
        ? "coordinates"
        : "obs";
}

/** Keeps the file's order as far as it can, but each round's directions must share one <obs>. */
export function groupsOf(network: Network): Group[] {
  const groups: Group[] = [];
  const ofRound = new Map<number, Group>();
  const open = (observation: Observation): Group => {
    const { from: station } = observation;
    groups.push({ name: nameOf(observation), station, round: NONE, correlated: false, statements: [] });
    return groups[groups.length - 1];
  };
  const runOf = (observation: Observation): Group => {
    const { from, round } = observation;
    const last = groups.at(-1);
    const name = nameOf(observation);
    const fits = name === "obs" ? last?.station === from && (round === NONE || last.round === NONE) : !last?.correlated;
    const group = ofRound.get(round) ?? (last?.name === name && fits ? last : open(observation));
    if (round !== NONE) ofRound.set((group.round = round), group);
    return group;
  };

  for (const { statements, correlated } of stretchesOf(network)) {
    const firsts = statements.map(([index]) => network.observations[index]);
    const own = correlated ? [...new Set(firsts.filter(({ round }) => round !== NONE).map(runOf))] : [];
    firsts.forEach((first, at) => {
      const kin = own.filter(({ name }) => name === nameOf(first));
      const group =
        !correlated || first.round !== NONE
          ? runOf(first)
          : (kin.find(({ station }) => station === first.from) ?? kin.at(0) ?? own[own.push(open(first)) - 1]);
      group.correlated ||= correlated;
      group.statements.push(statements[at]);
    });
  }
  return groups;
}
