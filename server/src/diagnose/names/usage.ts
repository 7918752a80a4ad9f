import { KINDS } from "../../network/kinds";
import { NONE, type Network } from "../../network/network";
import { isInSeries, likenessOf, type Likeness } from "./likeness";

/** How the file uses each name. */
export class Usage {
  private readonly lowerCase: readonly string[];
  private readonly names: ReadonlySet<string>;
  /** The lines that name each point as a target, and the set-ups over it. */
  private readonly sighted: Int32Array;
  private readonly occupied: Int32Array;

  constructor(private readonly network: Network) {
    const { points, observations } = network;
    this.lowerCase = points.map(({ id }) => id.toLowerCase());
    this.names = new Set(points.map(({ id }) => id));
    [this.sighted, this.occupied] = [new Int32Array(points.length), new Int32Array(points.length)];
    observations.forEach(({ kind, from, to, back, line, setup }, i) => {
      const before = i > 0 ? observations[i - 1] : undefined;
      if (KINDS[kind].spans === "mark" && !KINDS[kind].staff) return;
      if (before?.line !== line) for (const target of [to, back]) if (target !== NONE) this.sighted[target]++;
      if (!KINDS[kind].staff && (before?.setup !== setup || before.from !== from)) this.occupied[from]++;
    });
  }

  isNumbered(point: number): boolean {
    return isInSeries(this.network.points[point].id, (name) => this.names.has(name));
  }

  likeness(point: number, other: number, numbered = this.isNumbered(point)): Likeness | undefined {
    return likenessOf(this.lowerCase[point], this.lowerCase[other], numbered);
  }

  /** Positive where the other's is likelier the right spelling: it is declared, else in a series, else written more often. */
  seniority(other: number, point: number): number {
    const { points } = this.network;
    const written = (each: number) => this.sighted[each] + this.occupied[each];
    return (
      Number(points[other].declared) - Number(points[point].declared) ||
      Number(this.isNumbered(other)) - Number(this.isNumbered(point)) ||
      written(other) - written(point)
    );
  }

  /** One name is only ever occupied and the other only ever sighted, as when a station's line has the slip. */
  areHalves(point: number, other: number): boolean {
    return this.sighted[point] === 0 && this.occupied[other] === 0 && this.sighted[other] > 0;
  }
}
