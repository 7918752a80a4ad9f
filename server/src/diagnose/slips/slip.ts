import { GEOGRAPHIC_OPTIONS, optionOf, type Value } from "../../../../grammar/src";
import type { Estimate } from "../../adjust/estimate";
import { readValue, respellValue } from "../../formats/survey/values";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { observationName } from "../../network/describe";
import type { LineEdit } from "../../network/diagnostic";
import { isAngular, KINDS, valueIn, valueOut } from "../../network/kinds";
import type { Network, Observation } from "../../network/network";
import type { Amounts } from "../locate/odds";
import { sourceLine, spelling, type SourceLine } from "../source-line";
import { changing, type Variation } from "../variation";

/** The words that say how sure a headline is. */
export interface Hedge {
  /** "probably" or "possibly", by the probability of the fix. */
  readonly probably: string;
  /** Whether the hypothesis is probable, and so "is" or "may be". */
  readonly sure: boolean;
  readonly is: string;
}

/** One concrete thing that may have happened, and how to undo it. */
export interface Slip {
  readonly cause: string;
  /** A sentence that stands alone: what happened, where, and what fits. */
  story(hedge: Hedge): string;
  /** How likely this very slip is, given that its hypothesis holds. */
  readonly chance: number;
  readonly variation: Variation;
  /** What it makes the hypothesis's parameters. */
  readonly amounts?: readonly number[];
  /** What the quick fix is called. */
  readonly title: string;
  /** None where the file is not `.survey` text. */
  edits(): LineEdit[];
}

/** The network as the file has it, and where its points lie under a hypothesis. */
export interface Scene extends Amounts {
  readonly network: Network;
  readonly estimate: Estimate;
  /** Computed minus observed, for an observation with this change. */
  misclosure(observation: number, change?: Partial<Observation>): number;
}

/** An observation's value as it was typed, with the means to try other text in its place. */
export class TypedValue {
  readonly observation: Observation;
  readonly field: Value;
  /** The number that the text stands for, in radians or metres, with the file's own sign and zero. */
  readonly number: number;
  readonly line: SourceLine | undefined;

  constructor(
    readonly network: Network,
    readonly index: number,
  ) {
    const observation = (this.observation = network.observations[index]);
    const { kind, value, notation, start } = observation;
    this.line = sourceLine(network, observation);
    const tree = this.line?.tree;
    const fields = tree ? [...tree.values, ...tree.options.flatMap(({ values }) => values)] : [];
    this.number = valueOut(kind, notation, value);
    this.field =
      fields.find((field) => field.start === start) ??
      spelling(this.number, isAngular(kind) ? "angle" : "length", notation);
  }

  /** Whether its value was worked out from other numbers than its own, as a baseline's components are. */
  get isDerived(): boolean {
    const { kind, start } = this.observation;
    const typedOnEarth = GEOGRAPHIC_OPTIONS.some(
      (key) => this.line && optionOf(this.line.tree, key)?.values[0].start === start,
    );
    return KINDS[kind].geocentric || typedOnEarth;
  }

  get name(): string {
    return `the ${observationName(this.network, this.observation)}`;
  }

  spell(number: number): string {
    return respellValue(this.field, number, this.observation.notation);
  }

  /** No slip, if the text is not a value that this line could hold. `what` is followed by "in the distance…". */
  slip(text: string, cause: string, what: (hedge: Hedge) => string, chance: number): Slip[] {
    const { observation, field, index, line } = this;
    const { kind, notation } = observation;
    const number = readValue({ ...field, text }, notation);
    if (number === undefined || (isAngular(kind) && Math.abs(number) > 2 * Math.PI)) return [];
    const value = valueIn(kind, notation, number);
    return [
      {
        cause,
        story: (hedge) => `${what(hedge)} in ${this.name}: ${text} fits.`,
        chance,
        variation: changing([index], () => ({ value })),
        title: `Change to ${text}`,
        edits: () => (line ? [line.with([field, text])] : []),
      },
    ];
  }
}

/** The edits that give observations the values of a variation, in their own spelling. */
export function rewriting(network: Network, { observations }: Variation): LineEdit[] {
  const lines = new Map<string, { line: SourceLine; changes: [Value, string][] }>();
  for (const [i, { value }] of observations ?? []) {
    const typed = new TypedValue(network, i);
    const { kind, notation, file, line, tangent } = typed.observation;
    if (value === undefined || KINDS[kind].implied) continue;
    if (!typed.line) return [];
    const own = lines.get(`${file} ${line}`) ?? { line: typed.line, changes: [] };
    lines.set(`${file} ${line}`, own);
    if (!typed.isDerived) own.changes.push([typed.field, typed.spell(valueOut(kind, notation, value))]);
    else if (!KINDS[kind].geocentric || !tangent) return [];
    else {
      const first = i - (KINDS[kind].component ?? 0);
      const [east, north, up] = componentsOf(network, first).map(
        (old, k) => observations?.get(first + k)?.value ?? old,
      );
      const geocentric = geocentricComponents(tangent, [east, north, up]);
      own.changes = typed.line.tree.values.map((field, k) => [field, respellValue(field, geocentric[k], notation)]);
    }
  }
  return [...lines.values()].map(({ line, changes }) => line.with(...changes));
}
