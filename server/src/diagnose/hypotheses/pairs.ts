import { spanOf } from "../../network/diagnostic";
import { capital } from "../../network/figures";
import { largest } from "../largest";
import { columnOver } from "../locate/column";
import { anySize, costOf, fits } from "../locate/odds";
import { slipsOfValue } from "../slips";
import { TypedValue, type Scene, type Slip } from "../slips/slip";
import { errorText } from "../words/wrong-readings";
import { perLine } from "./around";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";
import { onReadings } from "./readings";

/** With no more redundancy than this, two mistakes look like a third, and can't be taken out in turn. With less, any pair fits. */
const THIN = { least: 3, dof: 6, readings: 60 };
/** Where one line leaves less than this share of the misfit, it shows by itself. */
const DWARFED = 0.005;
const MOST_TRIED = 20;
/** The view is bent by the mistakes, so a pair that is right may leave this share of the misfit. */
const BENT_SHARE = 0.01;
/** Sigmas by which each of the two must be out. */
const LEAST_ERROR = 3;
/** Each value's slips are paired if they come within this many sigmas of its error. */
const NEAR = 4;

/** A slip in each of the two. */
function bothSlips(scene: Scene, pair: readonly number[]): Slip[] {
  const [firsts, seconds] = pair.map((i, k) =>
    slipsOfValue(scene, i).filter(
      ({ variation }) => Math.abs(scene.misclosure(i, variation.observations?.get(i))) < NEAR * scene.sigmas[k],
    ),
  );
  return firsts.flatMap((first) =>
    seconds.map((second) => ({
      cause: first.cause,
      story: (hedge) => `${first.story(hedge)} ${second.story(hedge)}`,
      chance: first.chance * second.chance,
      variation: {
        observations: new Map([first, second].flatMap(({ variation }) => [...(variation.observations ?? [])])),
      },
      title: `${first.title}, and the other line to ${second.title.replace(/^Change to /, "")}`,
      edits: () => [...first.edits(), ...second.edits()],
    })),
  );
}

/** Two wrong values at once, in a job too thin to show them one by one. */
export const pairs: Family = ({ view, leads }) => {
  const { network, dof, squares } = view;
  const checked = [...view.fit.design.rows].filter(
    (i) => view.isChecked(i) && !view.fit.job.kinds[i].implied && !view.fit.job.kinds[i].control,
  );
  if (dof < THIN.least || dof > THIN.dof || checked.length > THIN.readings || leads.length === 0) return [];
  const left = squares - Math.max(...leads.map((i) => view.gainOf(i)));
  if (fits({ squares: left, dof: dof - 1 }) || left < DWARFED * squares) return [];

  const lineOf = (i: number) => `${network.observations[i].file} ${network.observations[i].line}`;
  const all = checked.flatMap((i, k) => checked.slice(k + 1).flatMap((j) => (lineOf(i) === lineOf(j) ? [] : [[i, j]])));
  const gainOf = (pair: number[]) => {
    const { gain, rank } = view.test(pair.map((i) => columnOver([i])));
    return rank === 2 && fits({ squares: (1 - BENT_SHARE) * squares - gain, dof: dof - 2 }) ? gain : 0;
  };
  return largest(all, gainOf, MOST_TRIED).map((pair): Hypothesis => {
    const names = pair.map((i) => new TypedValue(network, i).name);
    const name = `${names[0]} with ${names[1]}`;
    const both = onReadings(network, {
      name,
      columns: pair.map((i) => columnOver([i])),
      readings: pair,
      slips: (scene) => bothSlips(scene, pair),
    });
    return {
      ...both,
      chance: (CHANCE.line * perLine(network)) ** 2,
      sizeCost: ({ amounts, sigmas }) =>
        amounts.reduce(
          (sum, amount, k) =>
            sum + costOf(CHANCE.noPattern) + anySize({ rank: 1, size: (amount / sigmas[k]) ** 2, amounts, sigmas }),
          0,
        ),
      second: pair[1],
      broad: true,
      attempt(attempt) {
        const outcome = both.attempt(attempt);
        if (!outcome) return undefined;
        const { amounts, sigmas } = outcome;
        const [first, second] = pair.map((i) => network.observations[i]);
        // The same error twice in one set-up is one cause, and not two slips.
        const shared =
          first.kind === second.kind &&
          first.setup === second.setup &&
          Math.abs(amounts[0] - amounts[1]) < LEAST_ERROR * Math.hypot(...sigmas);
        return !shared && amounts.every((amount, k) => Math.abs(amount) > LEAST_ERROR * sigmas[k])
          ? outcome
          : undefined;
      },
      account(scene) {
        const [first, second] = pair.map((i, k) => errorText(network.observations[i], scene.amounts[k]));
        return {
          ...both.account(scene),
          headline: ({ is }) => `${capital(names[0])} ${is} ${first}, one of two mistakes.`,
          remarks: [
            {
              span: spanOf(network.observations[pair[1]]),
              message: `${capital(names[1])} may be ${second}, the second of two mistakes.`,
            },
          ],
        };
      },
    };
  });
};
