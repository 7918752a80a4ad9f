// Groups by degree, as one doubly linked list for each degree.
import { links, NONE, unset } from "./memory";

let head = unset<i32>();
let next = unset<i32>();
let previous = unset<i32>();
let least = 0;

export function resetQueue(groups: i32, mostDegree: i32): void {
  head = links(mostDegree + 1);
  next = links(groups);
  previous = links(groups);
  least = mostDegree;
}

export function enqueue(g: i32, degree: i32): void {
  const first = head[degree];
  next[g] = first;
  previous[g] = NONE;
  if (first !== NONE) previous[first] = g;
  head[degree] = g;
  least = min(least, degree);
}

export function dequeue(g: i32, degree: i32): void {
  if (next[g] !== NONE) previous[next[g]] = previous[g];
  if (previous[g] !== NONE) next[previous[g]] = next[g];
  else head[degree] = next[g];
}

/** The queue must not be empty. */
export function takeLeast(): i32 {
  while (head[least] === NONE) least++;
  const g = head[least];
  dequeue(g, least);
  return g;
}
