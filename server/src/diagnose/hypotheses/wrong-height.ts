import { optionOf } from "../../../../grammar/src";
import { flatReading } from "../../adjust/earth/plane";
import type { Fit } from "../../adjust/fit";
import { readValue } from "../../formats/survey/values";
import { median } from "../../network/averages";
import { spanOf, type LineEdit, type Span } from "../../network/diagnostic";
import { capital, lengthText, signed, smallLengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { isSloping } from "../../network/kinds/kind";
import type { Network } from "../../network/network";
import { columnOver, type ExtraColumn } from "../locate/column";
import { about, costOf, eitherCost } from "../locate/odds";
import { ignoring, wholeFix } from "../remedies";
import { mistypings } from "../slips/digits";
import type { Hedge } from "../slips/slip";
import { heightText, sourceLine, spelling, withHeight } from "../source-line";
import { changing } from "../variation";
import { groupedBy, onceEach, reachesSeveral, type SetupLines } from "./around";
import { byAmounts } from "./attempts";
import type { Hypothesis } from "./hypothesis";

/** Metres. A height is usually out by a few decimetres, and may have lost its decimal point. */
const [USUAL_ERROR, LARGEST_ERROR] = [0.2, 200];
export const HEIGHT_SIZES = about(USUAL_ERROR, LARGEST_ERROR);

/** Metres: no pole is longer, and no tripod taller. */
const TALLEST = { ht: 6, hi: 3 };

/** Of the errors in a height: one that is used nearby, one with a wrong digit (as a share of a number's), and any other. */
const SHARES = { usedNearby: 0.3, mistyped: 0.5, other: 0.2 };

/** How much less likely a height is where the job gives none at all, or where it would be the first to hang below its mark. */
const UNUSUAL = 0.05;

/** A height of 0 where most others have one is this many times likelier to be left out than another is to be wrong. */
const LEFT_OUT = 5;

/** Observations to either side whose heights count as used nearby. */
const NEARBY = 150;

/** Metres: the step of the numerical derivative, and that to which a height is written. */
const STEP = 1e-3;

/** Sigmas from the estimate within which a particular height is worth a test, even where the sigmas are too small. */
const REACH = 30;

/** Sigmas below zero from which a height hangs. */
const BELOW_MARK = 3;

/** Some readings that share one wrong `hi` or `ht`. */
export interface SharedHeight {
  readonly option: "hi" | "ht";
  readonly members: readonly number[];
  /** Such as "the target height on B". */
  readonly name: string;
  readonly chance: number;
  /** Where `hi` stands on a `station` line. */
  readonly setUp?: SetupLines;
  /** What else has the very same effect. */
  readonly twin?: string;
}

/** What a height is called, by the readings that have it. */
export function heightWord({ observations }: Network, members: readonly number[], option: "hi" | "ht"): string {
  if (members.every((i) => KINDS[observations[i].kind].geocentric)) return "antenna height";
  return option === "hi" ? "instrument height" : "target height";
}

export const columnOfHeight = (
  { job, run: { estimate } }: Fit,
  members: readonly number[],
  option: "hi" | "ht",
): ExtraColumn =>
  columnOver(members, (i) => {
    const own = job.network.observations[i];
    return (
      (flatReading({ ...own, [option]: own[option] + STEP }, estimate.xyz) - flatReading(own, estimate.xyz)) / STEP
    );
  });

export function wrongHeight(
  network: Network,
  { option, members, name, chance, setUp, twin }: SharedHeight,
): Hypothesis {
  const { observations } = network;
  const first = observations[members[0]];
  const { notation, [option]: booked } = first;
  const alike = members.every((i) => observations[i][option] === booked);
  const what = heightWord(network, members, option);
  const nearby = observations
    .slice(Math.max(0, members[0] - NEARBY), members[0] + NEARBY)
    .filter(({ kind }) => isSloping(KINDS[kind]));
  const raised = ([by]: readonly number[]) => changing(members, (i) => ({ [option]: observations[i][option] + by }));
  const columns = (fit: Fit) => [columnOfHeight(fit, members, option)];
  const linesOf = () =>
    setUp
      ? [{ line: setUp.source, was: booked }]
      : onceEach(members, (i) => `${observations[i].file} ${observations[i].line}`).map((i) => ({
          line: sourceLine(network, observations[i]),
          was: observations[i][option],
        }));
  const fix = (by: number, text?: string) => {
    const lines = linesOf();
    const textOf = ({ line, was }: (typeof lines)[number]) => text ?? heightText(line, option, was + by, notation);
    const title = alike
      ? `Change the ${what} to ${textOf(lines[0])}`
      : `Change every ${what} by ${smallLengthText(by, notation, signed)}`;
    return {
      title,
      edits: lines.map((each): LineEdit[] => (each.line ? [withHeight(each.line, option, textOf(each))] : [])),
    };
  };
  const story =
    (by: number) =>
    ({ probably }: Hedge) =>
      alike
        ? `${capital(name)} is ${probably} wrong: ${lengthText(booked + by, notation, 3)} fits, not ${lengthText(booked, notation, 3)}.`
        : `${capital(name)} is ${probably} about ${smallLengthText(Math.abs(by), notation)} too ${by > 0 ? "small" : "large"}.`;
  const cause = what === "antenna height" ? "antenna-height" : `wrong-${what.replace(" ", "-")}`;

  const line = setUp ? setUp.source : sourceLine(network, first);
  const field = line && optionOf(line.tree, option)?.values[0];
  const place: Span = setUp?.span ?? spanOf(first);
  return {
    key: `height ${members.join()}`,
    name,
    span: field ? { ...place, start: field.start, end: field.end } : place,
    chance: chance * (nearby.some(({ hi, ht }) => hi !== 0 || ht !== 0) ? 1 : UNUSUAL),
    sizeCost(estimated) {
      const height = booked + estimated.amounts[0];
      if (Math.abs(height) > TALLEST[option]) return Infinity;
      const hangs = height < -BELOW_MARK * estimated.sigmas[0] && nearby.every((each) => each[option] >= 0);
      const any = costOf(SHARES.other * (hangs ? UNUSUAL : 1)) + HEIGHT_SIZES(estimated);
      const raisedNearby = booked === 0 ? nearby.map((each) => each[option]).filter((each) => each > 0) : [];
      if (2 * raisedNearby.length <= nearby.length) return any;
      return eitherCost([any, costOf(LEFT_OUT) + about(USUAL_ERROR, LARGEST_ERROR, median(raisedNearby))(estimated)]);
    },
    readings: members,
    observation: option === "ht" ? (members.find((i) => KINDS[observations[i].kind].zenith) ?? members[0]) : undefined,
    columns,
    attempt: byAmounts(columns, raised),
    account({ amounts: [amount] }) {
      const by = Math.round((booked + amount) / STEP) * STEP - booked;
      const correction = () => {
        const { title, edits } = fix(by);
        return wholeFix(title, edits);
      };
      return {
        cause,
        headline: story(by),
        remarks: twin ? [twin] : [],
        correction,
        remedies: () => (option === "ht" && !reachesSeveral(network, members) ? ignoring(network, members) : []),
      };
    },
    slips({ amounts: [amount], sigmas: [sigma] }) {
      if (!alike) return [];
      const near = (height: number | undefined) =>
        height !== undefined && Math.abs(height - booked - amount) < REACH * sigma;
      // A pole keeps its few heights. A tripod has a new one each time, unless it is a pillar or is left standing.
      const uses = onceEach(nearby, (each) => (option === "hi" ? each.setup : `${each.file} ${each.line}`)).map(
        (each) => each[option],
      );
      const others = uses.filter(
        (height) => height !== booked && (option === "ht" || uses.indexOf(height) < uses.lastIndexOf(height)),
      );
      const used = groupedBy(others, (height) => height).map((same) => ({
        height: same[0],
        share: (SHARES.usedNearby * same.length) / (option === "ht" ? others : uses).length,
        text: undefined,
      }));
      const mistyped = mistypings((field ?? spelling(booked, "length", notation)).text, false).map(
        ({ text, chance: share }) => ({
          height: readValue({ text, quantity: "length" }, notation),
          share: SHARES.mistyped * share,
          text,
        }),
      );
      return [...used, ...mistyped].flatMap(({ height = NaN, share, text }) => {
        if (!near(height) || Math.abs(height) > TALLEST[option]) return [];
        const amounts = [height - booked];
        const { title, edits } = fix(amounts[0], text);
        return {
          cause,
          story: story(amounts[0]),
          chance: share,
          variation: raised(amounts),
          amounts,
          title,
          edits: () => wholeFix(title, edits).flatMap((whole) => whole.edits),
        };
      });
    },
  };
}
