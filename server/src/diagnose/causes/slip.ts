import type { Value } from "../../../../grammar/src";
import type { Estimate } from "../../adjust/estimate";
import { readValue, respellValue } from "../../formats/survey/values";
import type { LineEdit } from "../../network/diagnostic";
import { isAngular, KINDS, valueIn, valueOut } from "../../network/kinds";
import type { Network, Observation } from "../../network/network";
import type { Culprit } from "../locate/culprit";
import { sourceLine, spelling } from "../source-line";
import { changing, type Variation } from "../variation";

/** One concrete thing that may have happened, and how to undo it. */
export interface Slip {
  readonly cause: string;
  /** A sentence: what probably happened, and what fits. */
  readonly story: string;
  /** How likely this very slip is, given that something on its line is wrong. */
  readonly chance: number;
  readonly variation: Variation;
  /** What the quick fix is called. */
  readonly title: string;
  /** None where the file is not `.survey` text. */
  readonly edits: readonly LineEdit[];
}

/** The network as the file has it, and where its points lie without the culprit. */
export interface Scene {
  readonly network: Network;
  readonly culprit: Culprit;
  readonly estimate: Estimate;
  /** Computed minus observed, for an observation with this change. */
  misclosure(observation: number, change?: Partial<Observation>): number;
}

export type Cause = (scene: Scene) => Slip[];

/** An observation's value as it was typed, with the means to try other text in its place. */
export class TypedValue {
  readonly observation: Observation;
  readonly field: Value;
  /** The number that the text stands for, in radians or metres, with the file's own sign and zero. */
  readonly number: number;

  constructor(
    private readonly network: Network,
    private readonly index: number,
  ) {
    const observation = (this.observation = network.observations[index]);
    const { kind, value, notation, start } = observation;
    const own = valueOut(kind, notation, value);
    const tree = sourceLine(network, observation)?.tree;
    const fields = tree ? [...tree.values, ...tree.options.flatMap(({ values }) => values)] : [];
    this.field =
      fields.find((field) => field.start === start) ?? spelling(own, isAngular(kind) ? "angle" : "length", notation);
    this.number = own;
  }

  spell(number: number): string {
    return respellValue(this.field, number, this.observation.notation);
  }

  /** No slip, if the text is not a value that this line could hold. */
  slip(text: string, cause: string, what: string, chance: number): Slip[] {
    const { network, observation, field, index } = this;
    const { kind, notation } = observation;
    const number = readValue({ ...field, text }, notation);
    if (number === undefined || (isAngular(kind) && Math.abs(number) > 2 * Math.PI)) return [];
    const value = valueIn(kind, notation, number);
    const edit = sourceLine(network, observation)?.with([field, text]);
    const variation = changing([index], () => ({ value }));
    return [
      {
        cause,
        story: `${what}: ${text} fits.`,
        chance,
        variation,
        title: `Change to ${text}`,
        edits: edit ? [edit] : [],
      },
    ];
  }
}

/** The culprit's value, where it is one number. */
export const soleValue = ({ network, culprit: { observations } }: Scene): TypedValue | undefined =>
  observations.length === 1 && !KINDS[network.observations[observations[0]].kind].implied
    ? new TypedValue(network, observations[0])
    : undefined;
