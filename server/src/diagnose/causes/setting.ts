import type { Span } from "../../network/diagnostic";
import type { Slip } from "./slip";

/** A slip that touches many lines: the whole file, or a whole set-up. */
export interface FileSlip extends Slip {
  /** What it is called among rivals. */
  readonly name: string;
  readonly span: Span;
  /** Whether a number was fitted to the data, which costs a degree of freedom. */
  readonly estimated: boolean;
}
