// Chooses the order of elimination: trees first, hubs last, and the rest by minimum degree or nested dissection.
import { groups } from "./design";
import { dissect } from "./dissection";
import { firstNeighbour, neighbour } from "./graph";
import { Ints, ints, tooLarge } from "./memory";
import { minimumDegree } from "./minimum-degree";
import { Role } from "./role";
import { measureTree } from "./tree";

/** Multiplications of one factor for each edge of the graph, above which a dissection is likely to repay its time. */
const WORTH_DISSECTING = 2000.0;

/** Returns the groups in order, and leaves their elimination tree measured. */
export function chooseOrder(): Ints {
  const order = ints(groups);
  const role = ints(groups);
  const end = placeHubs(role, order);
  const start = placeTrees(role, order);
  minimumDegree(role, order.from(start));
  const work = measureTree(order);
  if (work <= WORTH_DISSECTING * firstNeighbour[groups]) return order;

  const dissected = ints(groups);
  memory.copy(dissected.address(0), order.address(0), (<usize>groups) << 2);
  dissect(role, dissected.from(start), end - start);
  minimumDegree(role, dissected.from(start));
  if (measureTree(dissected) < work) return dissected;
  if (measureTree(order) === Infinity) tooLarge();
  return order;
}

/** A group with very many neighbours would make minimum degree quadratic, and would come last anyway. */
function placeHubs(role: Ints, order: Ints): i32 {
  const most = <i32>(10 * Math.sqrt(groups));
  let end = groups;
  for (let g = groups - 1; g >= 0; g--) {
    if (firstNeighbour[g + 1] - firstNeighbour[g] <= most) continue;
    role[g] = Role.Absent;
    order[--end] = g;
  }
  return end;
}

/** A group with one neighbour or none causes no fill. Taking it may leave its neighbour with one in turn. */
function placeTrees(role: Ints, order: Ints): i32 {
  const degree = ints(groups);
  let count = 0;
  for (let g = 0; g < groups; g++) {
    if (role[g] !== Role.Free) continue;
    for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) degree[g] += i32(role[neighbour[p]] === Role.Free);
    if (degree[g] <= 1) order[count++] = g;
  }
  for (let k = 0; k < count; k++) {
    const g = order[k];
    role[g] = Role.Absent;
    for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
      const h = neighbour[p];
      if (role[h] !== Role.Free) continue;
      degree[h] -= 1;
      if (degree[h] === 1) order[count++] = h;
    }
  }
  return count;
}
