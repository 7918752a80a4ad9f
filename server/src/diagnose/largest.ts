/** The `count` items with the largest positive sizes, largest first. */
export function largest<T>(items: Iterable<T>, sizeOf: (item: T) => number, count: number): T[] {
  const top: { item: T; size: number }[] = [];
  for (const item of items) {
    const size = sizeOf(item);
    if (!(size > (top.length < count ? 0 : top[count - 1].size))) continue;
    const place = top.findIndex((other) => other.size < size);
    top.splice(place < 0 ? top.length : place, 0, { item, size });
    top.length = Math.min(top.length, count);
  }
  return top.map(({ item }) => item);
}
