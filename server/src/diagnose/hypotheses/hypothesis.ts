import type { Coordinates } from "../../adjust/coordinates";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import type { Diagnostic, Fix, Related, Span } from "../../network/diagnostic";
import type { ExtraColumn } from "../locate/column";
import type { Amounts, Leftover, SizeCost } from "../locate/odds";
import type { Trial, Trials } from "../locate/trials";
import type { LinearView } from "../locate/view";
import type { Hedge, Scene, Slip } from "../slips/slip";

/** The job with a hypothesis's parameters free: by a trial, or as the view predicts it. */
export interface Outcome extends Leftover, Amounts {
  readonly estimate: Estimate;
  /** The fit whose equations `estimate` belongs to. */
  readonly fit: Fit;
  readonly trial?: Trial;
  /** What a slip would add to the squares, and whether that is exact or needs a trial of its own. */
  screen(slip: Slip): { misfit: number; exact: boolean };
}

/** What a trial of a hypothesis starts from. */
export interface Attempt {
  readonly trials: Trials;
  readonly base: Trial;
  /** The least bent that is known. */
  readonly view: LinearView;
  /** Undefined to find the starting values afresh. */
  readonly from: Coordinates | undefined;
  readonly gross: boolean;
  /** The reader's errors. A line that it refused may be part of the same fault. */
  readonly refused: readonly Diagnostic[];
}

/** A hypothesis in words, with its amounts as the data give them. */
export interface Account {
  readonly cause: string;
  headline(hedge: Hedge): string;
  readonly remarks?: readonly (string | Related)[];
  /** Writes the amounts into the file. */
  readonly correction?: () => Fix[];
  /** Does without what is wrong. */
  readonly remedies?: () => Fix[];
}

/** "These readings share some extra parameters." Every suspect is one. */
export interface Hypothesis {
  /** Tells it from all others. */
  readonly key: string;
  /** What it is called among rivals, and where it is told. */
  readonly name: string;
  readonly span: Span;
  /** That the job has this fault, before the residuals are seen. */
  readonly chance: number;
  readonly sizeCost: SizeCost;
  /** The observations that it spoils. */
  readonly readings: readonly number[];
  /** The one observation or fixed point that it blames, if it blames one. */
  readonly observation?: number;
  readonly point?: number;
  /** Where a second mistake stands, for a hypothesis of two. */
  readonly second?: number;
  /** It has parameters enough to hide several simple mistakes, so those are sought as its rivals. */
  readonly broad?: boolean;
  /** One for each parameter. Without any, only a trial can test it. */
  columns(fit: Fit): ExtraColumn[];
  attempt(attempt: Attempt): Outcome | undefined;
  account(scene: Scene): Account;
  /** The particular amounts that slips of the pen or the field would give. */
  slips?(scene: Scene): Slip[];
}

/** Where to look. */
export interface Inquiry {
  readonly view: LinearView;
  /** The observations that fit worst, worst first. */
  readonly leads: readonly number[];
  /** Those that a robust estimate has given up on. */
  readonly wild: readonly number[];
}

/** Proposes the hypotheses of one kind that are worth a test. */
export type Family = (inquiry: Inquiry) => Hypothesis[];

/** The same for faults too gross for any view, which it may run trials to find. */
export type Leaps = (inquiry: Inquiry, attempt: Attempt) => Iterable<Hypothesis>;
