import { ESTIMABLES, quoteName } from "../../../../grammar/src";
import { KINDS } from "../../network/kinds";
import { UP } from "../../network/kinds/sight";
import {
  isCentred,
  NO_CENTERING,
  NONE,
  type Centering,
  type Instrument,
  type Network,
  type Observation,
} from "../../network/network";
import { figure } from "./numbers";

const millimetres = (metres: number): string => `${figure(1000 * metres)}mm`;

function centeringLine({ instrument, target, height }: Centering): string {
  const plane =
    instrument === target ? millimetres(target) : `instrument ${millimetres(instrument)} target ${millimetres(target)}`;
  return `sigma centering ${plane}${height === 0 && instrument === target ? "" : ` height ${millimetres(height)}`}`;
}

const estimateLines = ({ estimates }: Instrument): string[] => {
  const words = ESTIMABLES.filter((word) => estimates[word]);
  return words.length > 0 ? [`estimate ${words.join(" ")}`] : [];
};

/** Writes the instrument, its centering and its set-up error, wherever one of them changes. */
export class EquipmentWriter {
  /** For plane and height, of each set-up that has them. */
  private readonly setupSigmas = new Map<number, [number, number]>();
  private readonly named: boolean;
  private readonly centred: boolean;
  private readonly introduced = new Set<number>();
  private instrument = NONE;
  private centering: string | undefined = centeringLine(NO_CENTERING);
  private setup: string | undefined = "sigma setup 0mm";

  constructor(private readonly network: Network) {
    const { observations, instruments } = network;
    this.named = instruments.length > 1;
    this.centred = observations.some(({ weighting }) => isCentred(weighting));
    for (const { kind, setup, weighting } of observations.filter((each) => KINDS[each.kind].setup)) {
      const sigmas = this.setupSigmas.get(setup) ?? [0, 0];
      sigmas[Number(KINDS[kind].component === UP)] = weighting.constant;
      this.setupSigmas.set(setup, sigmas);
    }
  }

  /** With named instruments nothing is estimated above them, or all would inherit it. */
  opening(): string[] {
    return this.named ? [] : this.network.instruments.flatMap(estimateLines);
  }

  /** Two set-ups on one mark can be written as one, unless each has an error of its own. */
  standsApart(setup: number): boolean {
    return this.setupSigmas.has(setup);
  }

  linesFor({ kind, instrument, setup, weighting }: Observation, correlated: boolean): string[] {
    const lines = this.named && instrument !== NONE && instrument !== this.instrument ? this.change(instrument) : [];
    if (!KINDS[kind].centering) return lines;
    const centering = centeringLine(weighting.centering);
    if (this.centred && !correlated && !weighting.held && centering !== this.centering)
      lines.push((this.centering = centering));
    const [plane, height] = this.setupSigmas.get(setup) ?? [0, 0];
    const stated = `sigma setup ${millimetres(plane)}${height > 0 ? ` ${millimetres(height)}` : ""}`;
    if (this.setupSigmas.size > 0 && stated !== this.setup) lines.push((this.setup = stated));
    return lines;
  }

  private change(index: number): string[] {
    const { instruments } = this.network;
    let spare = "unnamed";
    while (instruments.some(({ name }) => name === spare)) spare += "_";
    const estimates = this.introduced.has(index) ? [] : estimateLines(instruments[index]);
    this.introduced.add(index);
    [this.instrument, this.centering, this.setup] = [index, undefined, undefined];
    return ["", `instrument ${quoteName(instruments[index].name ?? spare)}`, ...estimates];
  }
}
