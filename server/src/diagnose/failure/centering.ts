import { rangeOf } from "../../../../grammar/src";
import type { Adjustment } from "../../adjust/adjustment";
import { fixesPlane } from "../../adjust/job";
import { millimetres } from "../../formats/write-survey/numbers";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { plural, smallLengthText } from "../../network/figures";
import { NONE, type Centering, type Network } from "../../network/network";
import { statements } from "../statements";

/** A point must come out this much better than its centering allows, so that a rounding's worth is not worth a word. */
const CLEARLY_BETTER = 0.9;

/** Metres. A precision that is overstated by less changes no decision, and gets a note in place of a warning. */
const MATTERS = 5e-4;

interface Centred {
  /** The set-ups over it or on to it. Each is centred anew, so they do average out. */
  readonly setups: Set<number>;
  /** The least centering error of the instrument among them. */
  least: number;
  /** A reading that repeats one of the same set-up. */
  repeated: number;
}

/** The points that readings with the instrument's centering bear on, outside set-ups that have `sigma setup`. */
function centredPoints({ job }: Adjustment): Map<number, Centred> {
  const { observations } = job.network;
  const covered = new Set(observations.filter((_, i) => job.kinds[i].setup).map(({ setup }) => setup));
  const centred = new Map<number, Centred>();
  const seen = new Set<string>();
  observations.forEach(({ kind, from, to, back, setup, weighting }, i) => {
    const { instrument } = weighting.centering;
    if (instrument === 0 || !fixesPlane(job, i) || covered.has(setup)) return;
    const key = `${setup} ${kind} ${to} ${back}`;
    for (const point of [from, to]) {
      const own = centred.get(point) ?? { setups: new Set(), least: instrument, repeated: NONE };
      centred.set(point, own);
      own.setups.add(setup);
      own.least = Math.min(own.least, instrument);
      if (seen.has(key) && own.repeated === NONE) own.repeated = i;
    }
    seen.add(key);
  });
  return centred;
}

/** Moves the instrument's share of the job's one `sigma centering` line to `sigma setup`. */
function movingToSetup(network: Network, { instrument, target, height }: Centering) {
  const found = statements(network, "sigma")?.filter(({ source }) => /^centering$/i.test(source.tree.words[0].text));
  if (found?.length !== 1) return undefined;
  const [{ line, source }] = found;
  const range = rangeOf(source.tree);
  const centering = `sigma centering instrument 0 target ${millimetres(target)}${height > 0 ? ` height ${millimetres(height)}` : ""}`;
  const edit = source.with([
    range,
    `sigma setup ${millimetres(instrument)}\n${source.text.slice(0, range.start)}${centering}`,
  ]);
  return {
    span: { file: 0, line, ...range },
    fixes: [{ title: "Move the instrument's centering to sigma setup", edits: [edit] }],
  };
}

/** `sigma centering` is added to each reading by itself, so rounds average away an error that they all share. */
export function averagedCentering(adjustment: Adjustment): Diagnostic[] {
  const { job, solution } = adjustment;
  const { network } = job;
  if (!solution.converged || !network.observations.some(({ weighting }) => weighting.centering.instrument > 0))
    return [];
  const shrunk = [...centredPoints(adjustment)]
    .map(([point, { setups, least, repeated }]) => {
      const sigma = (solution.points[point].ellipse?.a ?? NaN) / solution.scaling.factor;
      return { point, repeated, sigma, floor: least / Math.sqrt(setups.size) };
    })
    .filter(({ repeated, sigma, floor }) => repeated !== NONE && sigma > 0 && sigma < CLEARLY_BETTER * floor)
    .sort((a, b) => b.floor - b.sigma - (a.floor - a.sigma));
  if (shrunk.length === 0) return [];

  const [{ point, repeated, sigma, floor }] = shrunk;
  const observation = network.observations[repeated];
  const size = (metres: number) => smallLengthText(metres, network.notation);
  const others = shrunk.length > 1 ? ` So it is with ${plural(shrunk.length - 1, "other point")}.` : "";
  const message =
    `Repeated rounds have shrunk “sigma centering”: ${network.points[point].id} comes out at ±${size(sigma)}, and its ` +
    `centering alone leaves ±${size(floor)}.${others} Give the instrument's share as “sigma setup”, which rounds can't shrink.`;
  const place = movingToSetup(network, observation.weighting.centering) ?? { span: spanOf(observation) };
  return [{ ...place, severity: floor - sigma < MATTERS ? "info" : "warning", code: "centering-averaged", message }];
}
