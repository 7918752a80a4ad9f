import {
  ANGLE_SUFFIXES,
  isOneOf,
  LENGTH_SUFFIXES,
  optionOf,
  rangeOf,
  suffixOf,
  type Line,
} from "../../../../grammar/src";
import { indefiniteRow } from "../../linalg/band";
import type { Span } from "../../network/diagnostic";
import { plural } from "../../network/figures";
import { fileSign, isAngular } from "../../network/kinds";
import { newObservation, NONE, type Observation } from "../../network/network";
import { turnCovariance, weighByBlock } from "../turning";
import type { Cursor } from "./cursor";
import type { OpenBlock } from "./scope";
import { SIZE_OF } from "./values";

/** The network keeps a block as a full matrix. */
const MOST_MEMBERS = 3000;

const LEFT_OUT = "The block's observations are left out.";

/** Also for a line with an error, so that its members are not taken for independent observations. */
export function openBlock(cursor: Cursor, line: Line): OpenBlock {
  closeUnended(cursor);
  const { observations, rounds } = cursor.draft.network;
  const span = cursor.span(rangeOf(line));
  const counts = { observations: observations.length, rounds: rounds.length };
  return (cursor.block = {
    span,
    ...counts,
    angleUnit: NaN,
    lengthUnit: NaN,
    band: Infinity,
    rows: [],
    placements: new Map(),
    spoilt: false,
  });
}

export function readCovariance(cursor: Cursor, line: Line): void {
  const block = openBlock(cursor, line);
  for (const word of line.words) {
    const unit = suffixOf(word.text);
    if (isOneOf(ANGLE_SUFFIXES, unit) && Number.isNaN(block.angleUnit)) block.angleUnit = SIZE_OF[unit];
    else if (isOneOf(LENGTH_SUFFIXES, unit) && Number.isNaN(block.lengthUnit)) block.lengthUnit = SIZE_OF[unit];
    else cursor.fail(word, "wrong-unit", "“covariance” takes one unit of length and one of angle.");
  }
  const band = optionOf(line, "band")?.values[0];
  if (band) block.band = cursor.whole(band, 0);
}

function outsideBlock(cursor: Cursor, line: Line): void {
  cursor.fail(line.head ?? rangeOf(line), "no-block", `“${line.keyword}” needs a “covariance” line above it.`);
}

export function readRow(cursor: Cursor, line: Line): void {
  if (!cursor.block) return outsideBlock(cursor, line);
  const values = line.values.map((field) => cursor.accept(field, cursor.doubt(field) ?? cursor.number(field)));
  cursor.block.rows.push({ values, span: cursor.span(rangeOf(line)) });
}

type Failure = { readonly span: Span; readonly code: string; readonly message: string };

/** The upper triangle by rows, in the block's own units. */
function triangleOf({ rows, band, span }: OpenBlock, size: number): Float64Array[] | Failure {
  const widths = Array.from({ length: size }, (_, i) => Math.min(band + 1, size - i));
  const members = `The block has ${plural(size, "observed value")}`;
  const wrong = rows.length === size ? rows.findIndex(({ values }, i) => values.length !== widths[i]) : -1;
  if (wrong >= 0) {
    const message = `${members}, so this row needs ${plural(widths[wrong], "number")}, not ${rows[wrong].values.length}.`;
    return { span: rows[wrong].span, code: "covariance-count", message };
  }
  const numbers = new Float64Array(rows.reduce((sum, { values }) => sum + values.length, 0));
  rows.reduce((at, { values }) => (numbers.set(values, at), at + values.length), 0);
  const needed = widths.reduce((sum, width) => sum + width, 0);
  if (numbers.length !== needed) {
    const message = `${members}, so it needs ${plural(size, "row")} with ${plural(needed, "number")} in all, not ${numbers.length}.`;
    return { span, code: "covariance-count", message };
  }
  let next = 0;
  const triangle = widths.map((width) => numbers.subarray(next, (next += width)));
  const width = widths[0];
  const values = new Float64Array(size * width);
  triangle.forEach((row, i) => values.set(row, i * width));
  const bad = indefiniteRow({ size, width, values });
  if (bad < 0) return triangle;
  const cause =
    triangle[bad][0] > 0 ? "its covariances with the rows above are too large" : "its variance must be above zero";
  return {
    span,
    code: "not-positive-definite",
    message: `The matrix is not positive definite at row ${bad + 1}: ${cause}.`,
  };
}

/** Weights the members. An ignored one leaves the block, which for the others is to strike its row and column. */
function correlate({ draft: { network } }: Cursor, block: OpenBlock, members: Observation[]): Failure | undefined {
  const { span } = block;
  if (members.length === 0) return { span, code: "covariance-count", message: "This block has no observations." };
  if (members.length > MOST_MEMBERS)
    return {
      span,
      code: "too-large",
      message: `This block has more than the limit of ${MOST_MEMBERS} observed values.`,
    };
  const units = members.map(
    (member) => fileSign(member) * (isAngular(member.kind) ? block.angleUnit : block.lengthUnit),
  );
  for (const [first, { turn, arcs }] of block.placements)
    for (let k = 0; k < turn.length; k++) units[first + k] = arcs[k] * block.angleUnit || block.lengthUnit;
  const unitless = members.find((_, i) => Number.isNaN(units[i]));
  if (unitless) {
    const sort = isAngular(unitless.kind) ? "angle, such as arcsec or cc" : "length, such as mm";
    return { span, code: "missing-unit", message: `For line ${unitless.line}, “covariance” needs a unit of ${sort}.` };
  }
  const triangle = triangleOf(block, members.length);
  if (!Array.isArray(triangle)) return triangle;
  const deviations = triangle.map((row, i) => Math.sqrt(row[0]) * Math.abs(units[i]));
  if (deviations.some((size) => size < 1e-12 || size > 1e9))
    return { span, code: "bad-sigma", message: "A variance of this block is too small or too large to be real." };

  members.forEach((member, i) => {
    const weighting = { ...member.weighting, constant: deviations[i] };
    network.observations[block.observations + i] = newObservation({ ...member, weighting });
  });
  const used = members.flatMap(({ ignored }, i) => (ignored ? [] : i));
  const covariance = new Float64Array(used.length ** 2);
  used.forEach((i, row) => {
    for (let column = row; column < used.length && used[column] - i < triangle[i].length; column++) {
      const entry = triangle[i][used[column] - i] * units[i] * units[used[column]] + 0;
      covariance[row * used.length + column] = covariance[column * used.length + row] = entry;
    }
  });
  const made = { observations: used.map((i) => block.observations + i), covariance, span };
  for (const [first, { turn }] of block.placements)
    if (used.includes(first)) turnCovariance(made, used.indexOf(first), turn);
  if (block.placements.size > 0) weighByBlock(network, made);
  if (used.length > 0) network.blocks.push(made);
  return undefined;
}

function closeBlock(cursor: Cursor, block: OpenBlock, given?: Failure): void {
  const { draft, occupation } = cursor;
  const { observations, rounds } = draft.network;
  cursor.block = undefined;
  const failure =
    given ?? (block.spoilt ? undefined : correlate(cursor, block, observations.slice(block.observations)));
  if (!failure && !block.spoilt) return;
  const emptied = observations.length > block.observations;
  if (failure)
    draft.report({ ...failure, severity: "error", message: failure.message + (emptied ? ` ${LEFT_OUT}` : "") });
  else if (emptied) {
    const message = `One of this block's lines can't be read. ${LEFT_OUT}`;
    draft.report({ span: block.span, severity: "warning", code: "block-left-out", message });
  }
  observations.length = block.observations;
  rounds.length = block.rounds;
  if (occupation && occupation.round >= block.rounds) occupation.round = NONE;
}

export function readEnd(cursor: Cursor, line: Line): void {
  if (cursor.block) closeBlock(cursor, cursor.block);
  else outsideBlock(cursor, line);
}

/** At the next `covariance`, or at the end of the file. */
export function closeUnended(cursor: Cursor): void {
  const { block } = cursor;
  if (block) closeBlock(cursor, block, { span: block.span, code: "open-block", message: "This block has no “end”." });
}
