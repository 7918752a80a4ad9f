import { largest } from "../largest";
import { reliefOf, type ExtraNormals } from "./relief";

/** The search for a group starts from each of this many members that strain the most, and from each break in the file. */
const SEEDS = 3;

/** Which members, each with `width` columns of the normals, would explain most by moving together. It adds or drops one at a time. */
export function bestGroup({ M, g, floors }: ExtraNormals, width: number): number[] {
  const all = Array.from({ length: g.length / width }, (_, k) => k);
  const axes = Array.from({ length: width }, (_, axis) => axis);
  const gainOf = (group: readonly number[]) => {
    const sum = (values: readonly number[], axis: number) =>
      group.reduce((total, k) => total + values[k * width + axis], 0);
    const entry = (a: number, b: number) => group.reduce((total, k) => total + sum(M[k * width + a], b), 0);
    return reliefOf({
      M: axes.map((a) => axes.map((b) => entry(a, b))),
      g: axes.map((a) => sum(g, a)),
      floors: axes.map((a) => sum(floors, a)),
    }).gain;
  };
  const improved = (group: number[]): number[] => {
    const neighbours = all.map((k) => (group.includes(k) ? group.filter((other) => other !== k) : [...group, k]));
    const [best = group] = largest([group, ...neighbours], gainOf, 1);
    return best === group ? group : improved(best);
  };
  const breaks = largest(
    all.map((k) => all.slice(k)),
    gainOf,
    1,
  );
  const seeds = largest(
    all.map((k) => [k]),
    gainOf,
    SEEDS,
  );
  return largest([...breaks, ...seeds].map(improved), gainOf, 1).at(0) ?? [];
}
