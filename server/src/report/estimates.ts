import { INSTRUMENT_BLOCKS } from "../adjust/parameters/instrument";
import type { Analysis } from "../analysis";
import { TOP_OF_FILE, type Span } from "../network/diagnostic";
import { decimal, signed, smallAngleText, smallLengthText } from "../network/figures";
import type { InstrumentError } from "../network/network";
import { ARCSECOND, METRES_PER, senseOf } from "../network/notation";
import { cell } from "./document";

/** An instrument's estimated error, with the sign that the job's own angles give it. */
export interface ReportedError {
  readonly kind: InstrumentError;
  readonly name: string;
  readonly instrument: string | undefined;
  /** The word that asks for it. */
  readonly span: Span;
  /** Radians, metres or a pure number; `unit` is that of the JSON in the same. */
  readonly value: number;
  readonly sigma: number;
  readonly unit: number;
  readonly valueText: string;
  readonly sigmaText: string;
  readonly meaning: string;
}

const REPORTED: Readonly<
  Record<InstrumentError, { sort: "turn" | "angle" | "length" | "number" | "ppm"; meaning: string }>
> = {
  collimation: {
    sort: "turn",
    meaning: "a level direction reads this much too much in face I, and too little in face II",
  },
  index: { sort: "angle", meaning: "a zenith reads this much too much" },
  constant: { sort: "length", meaning: "this is added to every distance that was read" },
  refraction: { sort: "number", meaning: "the Earth's radius over that of the sight" },
  "azimuth-offset": { sort: "turn", meaning: "an azimuth reads this much too much" },
  "baseline-scale": { sort: "ppm", meaning: "a baseline is this much longer than the control would have it" },
  "baseline-rotation": {
    sort: "turn",
    meaning: "a baseline's azimuth is this much larger than the control would have it",
  },
  "baseline-tilt-north": { sort: "angle", meaning: "a baseline to the north rises this much more than the heights do" },
  "baseline-tilt-east": { sort: "angle", meaning: "a baseline to the east rises this much more than the heights do" },
};

export function estimatesOf({ network, solution }: Analysis): ReportedError[] {
  const { notation, instruments } = network;
  return solution.parameters.map(({ kind, instrument, value: clockwise, sigma }) => {
    const { sort, meaning } = REPORTED[kind];
    const value = sort === "turn" ? senseOf(notation) * clockwise : clockwise;
    const textOf = (size: number, write: typeof decimal) =>
      sort === "number"
        ? write(size, 3)
        : sort === "ppm"
          ? `${write(1e6 * size, 2)} ppm`
          : (sort === "length" ? smallLengthText : smallAngleText)(size, notation, write);
    return {
      ...{ kind, value, sigma, meaning },
      name: INSTRUMENT_BLOCKS[kind].name,
      instrument: instruments[instrument].name,
      span: instruments[instrument].estimates[kind] ?? TOP_OF_FILE,
      unit: { number: 1, ppm: 1e-6, length: METRES_PER[notation.length], angle: ARCSECOND, turn: ARCSECOND }[sort],
      valueText: cell(value, () => textOf(value, signed)),
      sigmaText: textOf(sigma, decimal),
    };
  });
}
