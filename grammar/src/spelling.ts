/** Letters inserted, dropped, changed or exchanged with a neighbour, to get from one word to the other. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, above] = [above, row];
  }
  return above[b.length];
}

/** What other programs and habits call the same thing. */
const OTHER_WORDS: Readonly<Record<string, readonly string[]>> = {
  station: ["stn", "setup", "set-up", "occupy", "at", "from"],
  set: ["round"],
  fixed: ["known"],
  dh: ["level"],
  sight: ["is", "intermediate"],
  vertical: ["va", "inclination"],
  same: ["alias"],
  plane: ["2d"],
  constant: ["prism", "additive"],
  gon: ["grad", "grads", "grade"],
  deg: ["degree", "degrees"],
  m: ["metre", "metres", "meter", "meters"],
  ft: ["feet", "foot"],
  "us-ft": ["feet", "foot", "ftus"],
  "ddd.mmss": ["dd.mmss", "packed"],
  clockwise: ["cw"],
  counterclockwise: ["ccw", "anticlockwise"],
};

/** The choices that a word may be a slip or a short form of, likeliest first. */
export function nearWords<T extends string>(typed: string, choices: readonly T[]): T[] {
  const word = typed.toLowerCase();
  const allowed = word.length > 4 ? 2 : word.length > 1 ? 1 : 0;
  const distanceTo = (choice: string): number => {
    if (OTHER_WORDS[choice]?.includes(word)) return 0;
    const distance = Math.abs(word.length - choice.length) > allowed ? Infinity : editDistance(word, choice);
    return distance > allowed && word.length > 1 && choice.startsWith(word) ? allowed : distance;
  };
  return choices
    .map((choice) => ({ choice, distance: distanceTo(choice) }))
    .filter(({ distance }) => distance <= allowed)
    .sort((a, b) => a.distance - b.distance)
    .map(({ choice }) => choice);
}
