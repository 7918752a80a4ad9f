// The design matrix, as the host writes it: see DesignPattern.
import { expect, ints, unset, vector } from "./memory";

export let rows = 0;
export let columns = 0;
export let groups = 0;
export let rowStart = unset<i32>();
export let column = unset<i32>();
export let groupStart = unset<i32>();
export let values = unset<f64>();
/** The group of each column. */
export let groupOf = unset<i32>();

/** What a plane mesh needs in all, for each entry of its design. */
const BYTES_PER_ENTRY: u64 = 160;

export function reserve(rowCount: i32, columnCount: i32, groupCount: i32, entries: i32): void {
  expect(BYTES_PER_ENTRY * <u64>entries);
  rows = rowCount;
  columns = columnCount;
  groups = groupCount;
  rowStart = ints(rows + 1);
  column = ints(entries);
  groupStart = ints(groups + 1);
  values = vector<f64>(entries);
}

export function indexGroups(): void {
  groupOf = ints(columns);
  for (let g = 0; g < groups; g++) for (let j = groupStart[g]; j < groupStart[g + 1]; j++) groupOf[j] = g;
}

export function sizeOf(group: i32): i32 {
  return groupStart[group + 1] - groupStart[group];
}
