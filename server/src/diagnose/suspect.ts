import type { Fix, Span } from "../network/diagnostic";

export interface Suspect {
  readonly span: Span;
  /** What probably happened, in kebab-case; also the code of its diagnostic. */
  readonly cause: string;
  readonly message: string;
  /** False for a line that is named only because the geometry cannot rule it out. */
  readonly likely: boolean;
  /** The whole line, corrected, where a correction makes the data fit. */
  readonly fix: string | undefined;
  /** The correction, if any, then `ignore` or `control`. */
  readonly fixes: readonly Fix[];
  /** Indices into the network; NONE for the one that does not apply, and both for a fault of the whole file. */
  readonly observation: number;
  readonly point: number;
}
