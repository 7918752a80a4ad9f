// What the search's fixes do to a spoilt job.
import { analyse } from "../../src/analysis";
import { PROBABLE, type Suspect } from "../../src/diagnose/suspect";
import type { Fix } from "../../src/network/diagnostic";
import type { Fault } from "./book";
import { mendedText, replacementsOf, withFix, type Spoilt } from "./mend";
import { solved } from "./solve";
import { verdictOn } from "./truth";

/** What a right fix may add to the ideal mend's vᵀPv where noise alone fails the tests: one three-sigma residual. */
const SPARE_SQUARES = 9;

/** These change what good lines mean, so a fix may add one only where the fault calls for it. */
const SETTINGS =
  /^(?:sigma|estimate|curvature|scale|grid|adjust|units|axes|angles|azimuths|confidence|station|set|same|datum)$/;

export const suspectsIn = (text: string) => analyse({ name: "job.survey", content: text }).suspects;

/** The first suspect's first fix. */
export interface Claim {
  readonly probability: number;
  readonly right: boolean;
}

export interface Judgement {
  readonly claim: Claim | undefined;
  /** First fixes, one for each planted mistake, give the true coordinates. */
  readonly firstTrue: boolean;
  /** Or else, for each planted mistake, some suspect's first fix does once the others are mended. */
  readonly namedTrue: boolean;
  /** Those first fixes were all called probable, and leave a job that passes with a wrong coordinate. */
  readonly wrongAndPassing: boolean;
  /** More suspects are likely than mistakes were planted. */
  readonly tooManyWarnings: boolean;
}

function keepsTo({ field }: Spoilt, faults: readonly Fault[], fix: Fix): boolean {
  const mayChange = faults.flatMap(({ mends, equivalent = [] }) => [
    ...(mends?.keys() ?? []),
    ...equivalent.map(({ index }) => index),
  ]);
  const keywordOf = (line: string) => line.split(" ")[0].toLowerCase();
  return [...replacementsOf(field, fix)].every(([index, lines]) => {
    const was = field.lines[index];
    const kept = lines.includes(was);
    const mayAdd = [...faults.flatMap((fault) => fault.mayAdd ?? []), ...(kept ? [] : [keywordOf(was)])];
    const added = lines.filter((line) => line !== was).map(keywordOf);
    return (kept || mayChange.includes(index)) && added.every((word) => !SETTINGS.test(word) || mayAdd.includes(word));
  });
}

/** The job with a fix in place of the ideal mend of some of its faults. */
const inPlaceOf = (spoilt: Spoilt, faults: readonly Fault[], fix: Fix) =>
  solved(
    mendedText(
      spoilt,
      spoilt.faults.filter((fault) => !faults.includes(fault)),
      fix,
    ),
  );

/** It touches only what some of the faults spoilt, and does their mend's work: the data fit, on the true coordinates. */
export function isRight(spoilt: Spoilt, fix: Fix): boolean {
  const subsets = spoilt.faults.reduce<Fault[][]>(
    (all, fault) => all.flatMap((some) => [some, [...some, fault]]),
    [[]],
  );
  return subsets.some((faults) => {
    if (faults.length === 0 || !keepsTo(spoilt, faults, fix)) return false;
    const after = inPlaceOf(spoilt, faults, fix);
    if (verdictOn(spoilt, after) !== "true") return false;
    return after.passes || after.squares <= solved(mendedText(spoilt, spoilt.faults)).squares + SPARE_SQUARES;
  });
}

/** In a job with no fault, every fix is wrong. */
export function claimOf(spoilt: Spoilt, suspects: readonly Suspect[]): Claim | undefined {
  const fix = suspects.at(0)?.fixes.at(0);
  return fix && { probability: suspects[0].probability, right: isRight(spoilt, fix) };
}

export function judge(spoilt: Spoilt, suspects = suspectsIn(mendedText(spoilt))): Judgement {
  const { faults } = spoilt;
  let text = mendedText(spoilt);
  const probabilities: number[] = [];
  while (probabilities.length < faults.length) {
    const first = (probabilities.length === 0 ? suspects : suspectsIn(text)).at(0);
    if (!first?.fixes.length) break;
    text = withFix(text, first.fixes[0]);
    probabilities.push(first.probability);
  }
  const after = solved(text);
  const verdict = probabilities.length > 0 ? verdictOn(spoilt, after) : undefined;
  const isNamed = (fault: Fault) =>
    suspects.some(
      ({ fixes }) => fixes.length > 0 && verdictOn(spoilt, inPlaceOf(spoilt, [fault], fixes[0])) === "true",
    );
  return {
    claim: claimOf(spoilt, suspects),
    firstTrue: verdict === "true",
    namedTrue: verdict === "true" || faults.every(isNamed),
    wrongAndPassing: verdict === "wrong" && after.passes && Math.min(...probabilities) >= PROBABLE,
    tooManyWarnings: suspects.filter(({ likely }) => likely).length > faults.length,
  };
}
