import { ESTIMABLES, quoteName, type Estimable } from "../../../../grammar/src";
import { KINDS } from "../../network/kinds";
import { UP } from "../../network/kinds/sight";
import { isCentred, NO_CENTERING, NONE, type Centering, type Network, type Observation } from "../../network/network";
import { UNNAMED } from "../survey/scope";
import { millimetres } from "./numbers";

function centeringLine({ instrument, target, height }: Centering): string {
  const plane =
    instrument === target ? millimetres(target) : `instrument ${millimetres(instrument)} target ${millimetres(target)}`;
  return `sigma centering ${plane}${height === 0 && instrument === target ? "" : ` height ${millimetres(height)}`}`;
}

const estimateLines = (words: readonly string[]): string[] => (words.length > 0 ? [`estimate ${words.join(" ")}`] : []);

/** Writes the instrument, its centering and its set-up error, wherever one of them changes. */
export class EquipmentWriter {
  /** For plane and height, of each set-up that has them. */
  private readonly setupSigmas = new Map<number, [number, number]>();
  /** What every instrument estimates. */
  private readonly common: readonly Estimable[];
  private readonly centred: boolean;
  private readonly introduced = new Set<number>();
  private instrument: number;
  private centering: string | undefined = centeringLine(NO_CENTERING);
  private setup: string | undefined = "sigma setup 0mm";

  constructor(private readonly network: Network) {
    const { observations, instruments } = network;
    this.common = ESTIMABLES.filter(
      (word) => instruments.length > 0 && instruments.every(({ estimates }) => estimates[word]),
    );
    // The unnamed instrument needs a name if it estimates more than the others, which would inherit that.
    this.instrument = instruments.length > 0 && this.ownEstimates(UNNAMED).length > 0 ? NONE : UNNAMED;
    this.centred = observations.some(({ weighting }) => isCentred(weighting));
    for (const { kind, setup, weighting } of observations.filter((each) => KINDS[each.kind].setup)) {
      const sigmas = this.setupSigmas.get(setup) ?? [0, 0];
      sigmas[Number(KINDS[kind].component === UP)] = weighting.constant;
      this.setupSigmas.set(setup, sigmas);
    }
  }

  opening(): string[] {
    return estimateLines(this.common);
  }

  /** Two set-ups on one mark can be written as one, unless each has an error of its own. */
  standsApart(setup: number): boolean {
    return this.setupSigmas.has(setup);
  }

  linesFor({ kind, instrument, setup, weighting }: Observation, correlated: boolean): string[] {
    const lines = instrument !== NONE && instrument !== this.instrument ? this.change(instrument) : [];
    if (!KINDS[kind].centering) return lines;
    const centering = centeringLine(weighting.centering);
    if (this.centred && !correlated && !weighting.held && centering !== this.centering)
      lines.push((this.centering = centering));
    const [plane, height] = this.setupSigmas.get(setup) ?? [0, 0];
    const stated = `sigma setup ${millimetres(plane)}${height > 0 ? ` ${millimetres(height)}` : ""}`;
    if (this.setupSigmas.size > 0 && stated !== this.setup) lines.push((this.setup = stated));
    return lines;
  }

  private ownEstimates(index: number): Estimable[] {
    return ESTIMABLES.filter((word) => this.network.instruments[index].estimates[word] && !this.common.includes(word));
  }

  private change(index: number): string[] {
    const { instruments } = this.network;
    let spare = "unnamed";
    while (instruments.some(({ name }) => name === spare)) spare += "_";
    const estimates = this.introduced.has(index) ? [] : estimateLines(this.ownEstimates(index));
    this.introduced.add(index);
    [this.instrument, this.centering, this.setup] = [index, undefined, undefined];
    return ["", `instrument ${quoteName(instruments[index].name ?? spare)}`, ...estimates];
  }
}
