import { componentName, kindName } from "../../network/describe";
import { KINDS } from "../../network/kinds";
import type { Network, Observation } from "../../network/network";

/** The indices of the observations that one line holds: a shot's three, a vector's or a control point's components. */
export type Statement = number[];

/** Statements in the order of the file. If `correlated`, no covariance leads out of them. */
export interface Stretch {
  readonly statements: Statement[];
  readonly correlated: boolean;
}

function continues(first: Observation, last: Observation, next: Observation, correlated: boolean): boolean {
  if (next.from !== last.from || next.to !== last.to) return false;
  if (first.kind === "direction")
    return next.line === first.line && next.file === first.file && first.face !== 0 && last.kind !== "slope";
  if (KINDS[next.kind].geocentric) return next.kind !== "baselineEast";
  const [before, after] = [componentName(last), componentName(next)];
  if (!before || !after || after <= before || kindName(last) !== kindName(next)) return false;
  if (kindName(next) === "vector") return true;
  // Two sigmas on a `control` line are for plane and height, so an x and a y that differ in theirs take a line each.
  const alike = after === "z" || correlated || next.weighting.constant === last.weighting.constant;
  return alike && next.ignored === last.ignored && next.line === last.line;
}

export function stretchesOf({ observations, blocks }: Network): Stretch[] {
  const reach = new Int32Array(observations.length).fill(-1);
  for (const { observations: members } of blocks)
    for (const member of members) reach[member] = members[members.length - 1];
  const stretches: Stretch[] = [];
  for (let next = 0, until = -1; next < observations.length;) {
    const first = next;
    const statement = [next++];
    while (
      next < observations.length &&
      continues(observations[first], observations[next - 1], observations[next], reach[next] >= 0)
    )
      statement.push(next++);
    const open = first <= until;
    for (const index of statement) until = Math.max(until, reach[index]);
    if (open) stretches[stretches.length - 1].statements.push(statement);
    else stretches.push({ statements: [statement], correlated: until >= first });
  }
  return stretches;
}

/** Looks up covariances by observation, in the network's units. */
export class Covariances {
  private readonly places = new Map<number, { readonly block: number; readonly row: number }>();

  constructor(private readonly network: Network) {
    network.blocks.forEach(({ observations }, block) =>
      observations.forEach((index, row) => this.places.set(index, { block, row })),
    );
  }

  /** Those that have a covariance with this observation, itself among them where it is in a block. */
  partners(index: number): [other: number, covariance: number][] {
    const place = this.places.get(index);
    if (!place) return [];
    const { observations, covariance } = this.network.blocks[place.block];
    const start = place.row * observations.length;
    return observations.flatMap((other, column) =>
      covariance[start + column] ? [[other, covariance[start + column]]] : [],
    );
  }

  /** The upper band by rows. `unit` is signed; `sigma` stands for a member that is in no block. */
  rows(members: readonly number[], unit: (index: number) => number, sigma: (index: number) => number): number[][] {
    const columns = new Map(members.map((index, column) => [index, column]));
    const rows = members.map((index, row) => {
      const entries = [(sigma(index) / unit(index)) ** 2];
      for (const [other, covariance] of this.partners(index)) {
        const offset = (columns.get(other) ?? -1) - row;
        if (offset >= 0) entries[offset] = covariance / (unit(index) * unit(other));
      }
      return entries;
    });
    const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
    return rows.map((entries, row) =>
      Array.from({ length: Math.min(width, rows.length - row) }, (_, offset) => entries[offset] ?? 0),
    );
  }
}
