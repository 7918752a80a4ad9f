import type { Diagnostic, Fix, Related, Span } from "../network/diagnostic";
import { NONE } from "../network/network";

export interface Suspect {
  readonly span: Span;
  /** What may have happened, in kebab-case; also the code of its diagnostic. */
  readonly cause: string;
  /** One sentence of about 100 characters, which stands alone. */
  readonly headline: string;
  /** The evidence and the rivals, each at the line of which it speaks. */
  readonly remarks: readonly Related[];
  /** The headline, then the remarks. */
  readonly message: string;
  /** That the first fix is the right one; with no fix, that the cause is. */
  readonly probability: number;
  /** False for a rival: one that is named because the data cannot rule it out. */
  readonly likely: boolean;
  /** The whole line, corrected, where a correction of that line alone makes the data fit. */
  readonly fix: string | undefined;
  /** The corrections, if any, then `ignore` or `control`. */
  readonly fixes: readonly Fix[];
  /** Indices into the network; NONE for one that does not apply. */
  readonly observation: number;
  readonly point: number;
}

type Told = Pick<Suspect, "span" | "cause" | "headline" | "probability"> & Partial<Omit<Suspect, "message">>;

export function newSuspect({ remarks = [], ...told }: Told): Suspect {
  const message = [told.headline, ...remarks.map((remark) => remark.message)].join(" ");
  return { likely: true, fix: undefined, fixes: [], observation: NONE, point: NONE, ...told, remarks, message };
}

/** From this probability on a fix is called probable. */
export const PROBABLE = 0.8;

export const adverbFor = (probability: number): string => (probability >= PROBABLE ? "probably" : "possibly");

/** Rounded down, so that no figure seems to reach "probably" that does not. */
export const probabilityText = (probability: number): string =>
  probability < 0.01 ? "probability under 1%" : `probability ${Math.floor(100 * probability + 1e-9)}%`;

/** A warning has a row for each other line of which it speaks, and one for the rest. A rival's remarks are left to its hover. */
export function diagnosticOf({ span, likely, cause, headline, remarks, fixes }: Suspect): Diagnostic {
  const isHere = (remark: Related) => remark.span === span;
  const here = remarks.filter(isHere).map(({ message }) => message);
  const related = [
    ...remarks.filter((remark) => !isHere(remark)),
    ...(here.length > 0 ? [{ span, message: here.join(" ") }] : []),
  ];
  return {
    span,
    severity: likely ? "warning" : "info",
    code: cause,
    message: headline,
    related: likely ? related : undefined,
    fixes,
  };
}
