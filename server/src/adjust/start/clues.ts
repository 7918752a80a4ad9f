import { KINDS } from "../../network/kinds";
import type { Clues, Kind } from "../../network/kinds/kind";
import { NONE } from "../../network/network";
import { planeDistance, rise, type Coordinates } from "../coordinates";
import { inUse, type Job } from "../job";
import { lineOf, zenithPartners } from "../partners";
import { Use } from "../solution";

type Answers = Partial<Pick<Clues, "turned" | "level" | "step" | "below">>;

const unheard = () => undefined;

/** The level lengths that were observed, by line. */
function distancesOf(job: Job): Map<number, number> {
  const distances = new Map<number, number>();
  job.network.observations.forEach(({ kind, value }, i) => {
    if (KINDS[kind].ranged && !KINDS[kind].height && inUse(job, i)) distances.set(lineOf(job.network, i), value);
  });
  return distances;
}

/** Asks each wanted observation for its clues. `answers` takes those that it has a use for, and is told whose they are. */
export function readClues(
  job: Job,
  xyz: Coordinates,
  wanted: (kind: Kind) => boolean,
  answers: (asked: { readonly i: number }) => Answers,
): void {
  const { use, kinds, network } = job;
  const { observations } = network;
  const asked = { i: 0 };
  let partners: Int32Array | undefined;
  let distances: Map<number, number> | undefined;
  const clues: Clues = {
    ...{ turned: unheard, level: unheard, step: unheard, below: unheard },
    ...answers(asked),
    partner() {
      const partner = (partners ??= zenithPartners(job))[asked.i];
      return partner === NONE ? NaN : observations[partner].value;
    },
    knownLevel() {
      const level = planeDistance(xyz, observations[asked.i].from, observations[asked.i].to);
      return Number.isNaN(level) ? ((distances ??= distancesOf(job)).get(lineOf(network, asked.i)) ?? NaN) : level;
    },
    knownRise: () => rise(observations[asked.i], xyz) - (observations[asked.i].offset?.up ?? 0),
  };
  for (; asked.i < use.length; asked.i++)
    if (use[asked.i] === Use.adjusted && wanted(kinds[asked.i])) kinds[asked.i].clues(observations[asked.i], clues);
}
