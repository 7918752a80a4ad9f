import { facesOf } from "../../adjust/faces";
import type { Solution } from "../../adjust/solution";
import { componentName } from "../../network/describe";
import { fileSign, isAngular, isHorizontalAngle, KINDS } from "../../network/kinds";
import { isSloping } from "../../network/kinds/kind";
import { isCentred, NONE, type Network, type Observation } from "../../network/network";
import { positiveAngle, type Notation } from "../../network/notation";
import { angleFigure, figure, fileValue, lengthFigure, smallUnit } from "../../formats/write-survey/numbers";
import { Covariances, type Statement } from "../../formats/write-survey/statements";
import { ELEMENT_OF, type SightKind } from "../../formats/gama/schema";
import type { Group } from "./clusters";
import { commented, tag } from "./xml";

/** Gama gives each observation one number. Centering, and ppm on a vector, depend on where the points came to lie. */
export function sigmaIn({ observations }: Network, index: number, solution?: Solution): number {
  const { kind, value, weighting } = observations[index];
  const { constant, ppm, centering, repeat } = weighting;
  const own = (constant + (ppm && ppm * 1e-6 * Math.abs(value))) / Math.sqrt(repeat);
  if (!isCentred(weighting) && (ppm === 0 || KINDS[kind].ranged)) return own;
  return (
    solution?.observations.sigma[index] ||
    (solution?.solved ? Math.hypot(own, isAngular(kind) ? 0 : centering.target) : NaN)
  );
}

/** Whether each direction is half a turn from its round's face I, by the adjusted positions where there are some. */
function secondFaces(network: Network, solution?: Solution): (index: number) => boolean {
  const { second, inferred } = facesOf(network);
  return (index) => {
    const { from, to, round, value } = network.observations[index];
    if (!solution || !inferred[index]) return second[index] === 1;
    const [a, b] = [solution.points[from], solution.points[to]];
    const misclosure = Math.atan2(b.east - a.east, b.north - a.north) - solution.orientations[round] - value;
    return Number.isNaN(misclosure) ? second[index] === 1 : Math.cos(misclosure) < 0;
  };
}

export class GroupWriter {
  readonly covariances: Covariances;
  private readonly inSecondFace: (index: number) => boolean;

  constructor(
    private readonly network: Network,
    private readonly names: readonly string[],
    private readonly notation: Notation,
    private readonly solution?: Solution,
  ) {
    this.covariances = new Covariances(network);
    this.inSecondFace = secondFaces(network, solution);
  }

  lines(group: Group): string[] {
    const { name, station, statements, correlated } = group;
    const { observations } = this.network;
    const isLeftOut = (statement: Statement) => statement.every((index) => observations[index].ignored);
    const body = statements.flatMap((statement) => {
      const tags =
        name === "vectors" || name === "coordinates"
          ? [this.components(statement)]
          : statement.map((index) => this.sight(index, group));
      return isLeftOut(statement) ? tags.map(commented) : tags;
    });
    const members = statements.filter((statement) => !isLeftOut(statement)).flat();
    if (members.length === 0) return body;
    const rows =
      correlated || name === "vectors" || name === "coordinates"
        ? this.covariances.rows(
            members,
            (index) => this.unit(observations[index]),
            (index) => this.sigma(index),
          )
        : [];
    const matrix = rows.map((row) => `  ${row.map(figure).join(" ")}`);
    const size = { dim: String(rows.length), band: String((rows.at(0)?.length ?? 0) - 1) };
    const inner = rows.length > 0 ? [...body, tag("cov-mat", size, ">"), ...matrix, "</cov-mat>"] : body;
    const opening = tag(name, { from: name === "obs" ? this.names[station] : undefined }, ">");
    return [opening, ...inner.map((line) => `  ${line}`), `</${name}>`];
  }

  private sigma(index: number): number {
    return sigmaIn(this.network, index, this.solution);
  }

  private unit({ kind }: Observation): number {
    return fileSign({ kind, notation: this.notation }) * smallUnit({ kind }, this.notation).size;
  }

  private sight(index: number, { name, station }: Group): string {
    const { names, notation } = this;
    const observation = this.network.observations[index];
    const { kind, from, to, back, hi, ht, ignored } = observation;
    const read = fileValue(observation, notation) + (kind === "direction" && this.inSecondFace(index) ? Math.PI : 0);
    const height = (metres: number) => (metres && isSloping(KINDS[kind]) ? lengthFigure(metres, notation) : "");
    const sigma = this.sigma(index);
    return tag(ELEMENT_OF[kind as SightKind], {
      from: name === "obs" && from === station && !ignored ? undefined : names[from],
      ...(back === NONE ? { to: names[to] } : { bs: names[back], fs: names[to] }),
      val: isAngular(kind)
        ? angleFigure(isHorizontalAngle(kind) ? positiveAngle(read) : read, notation)
        : lengthFigure(read, notation),
      stdev: sigma > 0 ? String(Number(Math.abs(sigma / this.unit(observation)).toPrecision(8))) : undefined,
      from_dh: height(hi),
      to_dh: height(ht),
    });
  }

  private components(statement: Statement): string {
    const { names, notation } = this;
    const members = statement.map((index) => this.network.observations[index]);
    const [{ from, to }] = members;
    const values = members.map((member): [string, string] => [
      `${from === to ? "" : "d"}${componentName({ ...member, notation })}`,
      lengthFigure(fileValue(member, notation), notation),
    ]);
    const ends = from === to ? { id: names[to] } : { from: names[from], to: names[to] };
    return tag(from === to ? "point" : "vec", { ...ends, ...Object.fromEntries(values) });
  }
}
