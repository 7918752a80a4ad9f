/** What the file's recording mask puts in a block, which decides what some single blocks mean. */
export interface Habits {
  /** Word 87 gives the target heights, so no numbered code does. */
  readonly targetHeightWords: boolean;
  /** Every sight repeats its station's coordinates, so those don't mark a station record. */
  readonly stationOnSights: boolean;
}

const holding = (indices: string) => {
  const word = new RegExp(String.raw`(?:^\*?|\s)(?:${indices})\.[\d.]{3}[-+]0*[1-9]`);
  return (block: string) => word.test(block);
};

export function habitsOf(blocks: readonly string[]): Habits {
  const sights = blocks.filter(holding("21|22"));
  const hasStation = (block: string) => /\s84\./.test(block);
  return {
    targetHeightWords: blocks.some(holding("87")),
    stationOnSights: sights.every(hasStation) || sights.filter(holding("31|32")).some(hasStation),
  };
}
