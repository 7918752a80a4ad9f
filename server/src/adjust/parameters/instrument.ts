import type { Kind } from "../../network/kinds/kind";
import { EAST, NORTH, Sight, UP } from "../../network/kinds/sight";
import { NONE, type InstrumentError, type Observation } from "../../network/network";
import { ARCSECOND, DEGREE } from "../../network/notation";
import type { Job } from "../job";
import { Use } from "../solution";
import { turnAbout } from "./baseline-turn";
import { readsOf, type Binding, type ParameterBlock } from "./block";

interface ErrorModel {
  readonly name: string;
  readonly reach: number;
  readonly vaguest: ParameterBlock["vaguest"];
  /** Whether an observation has this error. */
  bears(kind: Kind, observation: Observation): boolean;
  derivative(job: Job): Binding["derivative"];
}

/** One parameter for each instrument that asks for it. A held value is no reading of any instrument. */
const blockOf = (word: InstrumentError, { bears, derivative, ...traits }: ErrorModel): ParameterBlock => ({
  ...traits,
  shared: true,
  bind(job) {
    const { instruments } = job.network;
    if (!instruments.some(({ estimates }) => estimates[word])) return undefined;
    const reads = readsOf(job, (observation, i) => {
      const { instrument, weighting } = observation;
      const asked = instrument !== NONE && instruments[instrument].estimates[word] && !weighting.held;
      return asked && bears(job.kinds[i], observation) ? instrument : NONE;
    });
    return reads && { reads, derivative: derivative(job) };
  },
});

/** A sight within about half a degree of the vertical would magnify its collimation error beyond the linear theory. */
const LEAST_SINE = 0.01;

/** 1 / sin z for each direction: by a zenith of its line, or else by given heights, or else as if level. */
function steepness({ network, kinds, use }: Job): (i: number, sight: Sight) => number {
  const { observations, points } = network;
  const sightOf = ({ setup, to }: Observation) => setup * points.length + to;
  const isZenith = (i: number) => kinds[i].zenith && use[i] !== Use.ignored;
  const ofSight = new Map<number, number>();
  observations.forEach((each, i) => isZenith(i) && ofSight.set(sightOf(each), each.value));
  const zeniths = Float64Array.from(observations, (each, i) => {
    const ownLine = i + 1 < observations.length && isZenith(i + 1) && sightOf(observations[i + 1]) === sightOf(each);
    return ownLine ? observations[i + 1].value : (ofSight.get(sightOf(each)) ?? NaN);
  });
  return (i, sight) => {
    const { from, to, hi, ht } = observations[i];
    const rise = (network.planeOnly ? NaN : points[to].up - points[from].up + ht - hi) || 0;
    const zenith = Number.isNaN(zeniths[i]) ? Math.atan2(sight.level, rise) : zeniths[i];
    return 1 / Math.max(Math.abs(Math.sin(zenith)), LEAST_SINE);
  };
}

const one = () => () => 1;
const isSightedZenith = ({ zenith, implied }: Kind) => zenith && !implied;

/** About the largest such error that a good instrument has. A rough one may have three times the sigma of a reading. */
const atLeast = (usual: number) => (roughest: number) => Math.max(usual, 3 * roughest);

/** No datum in use, and no geoid, is turned or scaled against GNSS by as much as a minute of arc, or 300 ppm. */
const OF_BASELINES = { reach: 10_000, vaguest: () => 60 * ARCSECOND, bears: ({ geocentric }: Kind) => geocentric };

export const INSTRUMENT_BLOCKS: Readonly<Record<InstrumentError, ParameterBlock>> = {
  /** A direction reads c / sin z too much in face I, and as much too little in face II. */
  collimation: blockOf("collimation", {
    name: "collimation error",
    reach: 100,
    vaguest: atLeast(60 * ARCSECOND),
    bears: (_, { round }) => round !== NONE,
    derivative(job) {
      const { second, inferred } = job.faces;
      const cosecant = steepness(job);
      return (i, sight, _, misclosure) => {
        const overruled = inferred[i] === 1 && Math.cos(misclosure) < 0;
        return (overruled === (second[i] === 1) ? 1 : -1) * cosecant(i, sight);
      };
    },
  }),

  /** A zenith reads this much too much, in either face. */
  index: blockOf("index", {
    name: "index error",
    reach: 100,
    vaguest: atLeast(60 * ARCSECOND),
    bears: isSightedZenith,
    derivative: one,
  }),

  /** This is to be added to every distance that was read. */
  constant: blockOf("constant", {
    name: "additive constant",
    reach: 1,
    vaguest: atLeast(0.1),
    bears: ({ ranged }) => ranged,
    derivative: () => () => -1,
  }),

  /** k less that of the `curvature` line. */
  refraction: blockOf("refraction", {
    name: "coefficient of refraction",
    reach: 0.1,
    vaguest: () => 1,
    bears: isSightedZenith,
    derivative:
      ({ network: { observations } }) =>
      (i, { sag, level }) =>
        (observations[i].value > Math.PI ? 1 : -1) * sag * level,
  }),

  /** Every azimuth reads this much too much, as a gyro's or a compass's do. */
  "azimuth-offset": blockOf("azimuth-offset", {
    name: "azimuth offset",
    reach: 100,
    vaguest: atLeast(3 * DEGREE),
    bears: ({ oriented }) => oriented,
    derivative: one,
  }),

  /** Every baseline is too long by this share of itself. */
  "baseline-scale": blockOf("baseline-scale", {
    ...OF_BASELINES,
    name: "scale of the baselines",
    derivative:
      ({ kinds }) =>
      (i, sight) =>
        sight.along(kinds[i].component ?? UP),
  }),

  /** Every baseline is turned this much clockwise, or rises this much to the north or the east. */
  "baseline-rotation": blockOf("baseline-rotation", {
    ...OF_BASELINES,
    name: "rotation of the baselines",
    derivative: turnAbout(UP, -1),
  }),
  "baseline-tilt-north": blockOf("baseline-tilt-north", {
    ...OF_BASELINES,
    name: "northward tilt of the baselines",
    derivative: turnAbout(EAST, 1),
  }),
  "baseline-tilt-east": blockOf("baseline-tilt-east", {
    ...OF_BASELINES,
    name: "eastward tilt of the baselines",
    derivative: turnAbout(NORTH, -1),
  }),
};
