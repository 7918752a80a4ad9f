import type { Analysis } from "../../analysis";
import { deviationText, kindAndComponent, valueText } from "../../network/describe";
import { decimal, signed } from "../../network/figures";
import { isAngular } from "../../network/kinds";
import { NONE, type Network, type Observation } from "../../network/network";
import { figures, table, words, type Block } from "../document";
import { lineNumberText } from "../sections/residuals";
import { secondOf, type Step } from "./equations";

const unknownsOf = ({ axes }: Step): string[] => axes.map((axis) => `d${"xyz"[axis]}`);

function nameOf({ points }: Network, observation: Observation, station: number): string {
  const { from, back, to } = observation;
  const kind = kindAndComponent(observation);
  if (back !== NONE)
    return `${kind}${from === station ? "" : ` at ${points[from].id},`} ${points[back].id} to ${points[to].id}`;
  return from === station ? `${kind} to ${points[to].id}` : `${kind} from ${points[from].id}`;
}

export function equationBlocks({ network }: Analysis, station: number, step: Step): Block[] {
  const { notation, observations } = network;
  const kinds = step.rows.map(({ observation }) => observations[observation].kind);
  const rows = step.rows.map(({ observation: i, terms, weight }) => [
    lineNumberText(network, observations[i]),
    nameOf(network, observations[i], station),
    valueText(observations[i]),
    ...terms.map((term) => signed(term, isAngular(observations[i].kind) ? 2 : 4)),
    String(Number(weight.toPrecision(5))),
  ]);
  const units = [
    kinds.some(isAngular) && `angles are in ${secondOf(notation).name}`,
    !kinds.every(isAngular) && `lengths are in ${notation.length}`,
  ].filter(Boolean);
  const one = deviationText({ ...observations[step.unit.observation], notation }, step.unit.sigma);
  const note = [
    `Each residual is the constant, computed minus observed, plus its coefficients times the corrections; ${units.join(" and ")}.`,
    kinds.includes("direction") &&
      "From each direction's φ − h + α dx + β dy the weighted mean of its round is subtracted, which removes the orientation.",
    `A standard deviation of ${one} has weight 1.`,
  ];
  const heads = ["observed", "constant", ...unknownsOf(step), "weight"];
  return [note.filter(Boolean).join(" "), table([figures("line"), words("observation"), ...heads.map(figures)], rows)];
}

export function normalBlocks(step: Step): Block[] {
  const unknowns = unknownsOf(step);
  // Six digits for the greatest coefficient, and never less than one decimal.
  const decimals = Math.min(12, Math.max(1, 5 - Math.floor(Math.log10(Math.max(...step.matrix.flat())))));
  const right = (value: number) => decimal(value, Math.abs(value) < 100 ? decimals + 3 : decimals);
  const rows = step.matrix.map((row, j) => [
    ...row.map((value, k) => `${signed(value, decimals)} ${unknowns[k]}`),
    "=",
    right(step.rightSide[j]),
  ]);
  return [
    table(
      rows[0].map(() => figures("")),
      rows,
    ),
  ];
}

export function correctionBlocks({ network }: Analysis, step: Step): Block[] {
  const corrections = unknownsOf(step).map((name, k) => `${name} = ${signed(step.corrections[k], 4)}`);
  return [`${corrections.join(", ")} ${network.notation.length}`];
}
