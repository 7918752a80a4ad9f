import type { FieldBook } from "./book";
import { lengthRead } from "./entries";

/** Two points that a reading in use joins. */
export interface Link {
  readonly line: number;
  readonly from: string;
  readonly to: string;
  /** Whether that one reading gives `to` a position from `from`, and a height. */
  readonly plane: boolean;
  readonly height: boolean;
}

/** In the order of the file. */
export function linksOf({ setups, levels, baselines }: FieldBook): Link[] {
  const sighted = setups.flatMap(({ station: from, rounds }) =>
    rounds.flatMap(({ sights }) =>
      sights.flatMap((sight) => {
        const ranged = lengthRead(sight) !== undefined;
        return sight.ignored ? [] : { line: sight.line, from, to: sight.target, plane: ranged, height: ranged };
      }),
    ),
  );
  const levelled = levels.flatMap(({ readings }) => {
    const used = readings.filter(({ ignored }) => !ignored);
    const from = used.find(({ role }) => role === "back")?.point;
    return used.flatMap(({ line, point: to }) =>
      from === undefined || to === from ? [] : { line, from, to, plane: false, height: true },
    );
  });
  const vectors = baselines.flatMap(({ line, from, to, ignored }) =>
    ignored ? [] : { line, from, to, plane: true, height: true },
  );
  return [...sighted, ...levelled, ...vectors].sort((a, b) => a.line - b.line);
}

/** Baselines give their ends a place and a north. */
export const endsOfBaselines = ({ baselines }: FieldBook): string[] =>
  baselines.flatMap(({ from, to, ignored }) => (ignored ? [] : [from, to]));
