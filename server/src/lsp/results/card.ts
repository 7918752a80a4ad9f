/** Plain text. */
export interface Card {
  readonly title: string;
  readonly lines: readonly string[];
}
