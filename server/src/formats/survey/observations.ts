import { cited, optionOf, problemAt, type Line, type Value } from "../../../../grammar/src";
import { valueIn } from "../../network/kinds";
import { LIMITS } from "../../network/limits";
import {
  newObservation,
  NONE,
  type Observation,
  type ObservationKind,
  type Offset,
  type Weighting,
} from "../../network/network";
import { azimuthIn, FULL_TURN, senseOf } from "../../network/notation";
import { noteBaseline } from "./baselines";
import { coordinateIn, LABELS } from "./coordinates";
import type { Cursor } from "./cursor";
import { readCode } from "./points";
import { occupationFor, roundOf } from "./setups";
import { metresOf } from "./values";
import { weightingOf, type WeightedKind } from "./weighting";

type ValueKind = Exclude<WeightedKind, "control" | "staff">;

const SHOT = ["direction", "zenith", "slope"] as const;
const DIFFERENCE = { east: "dEast", north: "dNorth", up: "dUp" } as const;

const BASELINE = ["baselineEast", "baselineNorth", "baselineUp"] as const;

/** Any three digits of degrees may be a slip that the adjustment can explain. */
const MOST_TURNS = 1000 / 360;

function angleOf(cursor: Cursor, field: Value, kind: ValueKind): number {
  const radians = cursor.angle(field);
  const turns = Math.abs(radians) / FULL_TURN;
  if (turns > 1 + 1e-12) {
    const message = `${cited(field.text)} is more than a full turn. Are the angles really in ${cursor.settings.notation.angle}?`;
    if (turns >= MOST_TURNS) cursor.fail(field, "out-of-range", message);
    else if (cursor.draft.once("over-full-turn")) cursor.report("warning", problemAt(field, "over-full-turn", message));
  }
  const { notation } = cursor.settings;
  if (kind === "azimuth" || kind === "bearing") return azimuthIn(notation, radians);
  if (kind !== "zenith" && kind !== "vertical") return senseOf(notation) * radians + 0;
  cursor.draft.uses.zenith = true;
  if (kind === "vertical") return valueIn(kind, notation, radians);
  if (radians < 0)
    cursor.fail(
      field,
      "out-of-range",
      "A zenith angle is counted from straight up, and is never negative. An angle from the horizon goes on a “vertical” line.",
    );
  return radians;
}

/** In the network's units, and for all but a vector its signs. NaN when planned. */
function valueOf(cursor: Cursor, field: Value, kind: ValueKind): number {
  if (field.text === "?") return NaN;
  if (field.quantity === "angle") return angleOf(cursor, field, kind);
  const metres = cursor.length(field);
  if (metres <= 0 && (kind === "distance" || kind === "slope"))
    cursor.fail(field, "out-of-range", "A distance must be greater than zero.");
  return metres;
}

/** With spaces inside angles, `shot B 73 35 22.8` and `shot B 0 45 10 20 85.3` can each be read in two ways. */
function checkSpacedShot(cursor: Cursor, { values }: Line): void {
  if (cursor.settings.notation.angle !== "dms") return;
  const [reading, zenith, slope] = values.map(({ text }) => text);
  const spaced = [reading, zenith].some((text) => /^\S*\d\s+\d+\s/.test(text));
  const bare = [reading, zenith].filter((text) => /^\D?\d+$/.test(text)).length;
  if (spaced ? bare === 0 : bare < 2 || Number(zenith) >= 60 || parseFloat(slope) >= 60) return;
  const message = "It is not clear where one angle of this shot ends. Write each as in 73-35-22.8.";
  cursor.fail({ start: values[0].start, end: values[2].end }, "ambiguous-angle", message);
}

function checkNames(cursor: Cursor, { names }: Line, station: string): void {
  const { draft } = cursor;
  for (const name of names) {
    if (draft.nameOf(name.id) === station)
      cursor.fail(
        name,
        "sight-to-itself",
        `${station} is the station, so it can't be sighted from here. If the instrument has moved, a “station” line is missing above.`,
      );
  }
  if (names.length > 1 && draft.nameOf(names[0].id) === draft.nameOf(names[1].id))
    cursor.fail(names[1], "same-targets", `This angle is turned from ${names[0].id} to the same point.`);
}

function checkHeights(cursor: Cursor, line: Line): void {
  const height = optionOf(line, "ht") ?? optionOf(line, "hi");
  const message = `A “${line.keyword}” is taken from mark to mark, so “${height?.key}” is not applied to it.`;
  if (height) cursor.report("warning", problemAt(height.head, "unused-height", message));
}

function offsetOf(cursor: Cursor, line: Line): Offset | undefined {
  const fields = optionOf(line, "offset")?.values;
  if (!fields) return undefined;
  cursor.draft.uses.offset = true;
  const [along, across = 0, up = 0] = fields.map((field) =>
    cursor.accept(field, metresOf(field.text, cursor.settings.notation)),
  );
  return { along, across, up };
}

function azimuthKindOf(cursor: Cursor, line: Line): ObservationKind {
  const [geodetic, astronomic] = [optionOf(line, "geodetic"), optionOf(line, "astronomic")];
  if (geodetic && astronomic)
    cursor.fail(astronomic.head, "unexpected-text", "An azimuth is geodetic or astronomic, not both.");
  cursor.draft.uses.earth ||= Boolean(geodetic ?? astronomic);
  return geodetic ? "geodeticAzimuth" : astronomic ? "astronomicAzimuth" : "azimuth";
}

export function addObservation({ draft }: Cursor, observation: Observation): void {
  if (draft.network.observations.push(observation) > LIMITS.observations)
    draft.stop(observation, `The job has more than the limit of ${LIMITS.observations} observations.`);
}

const kindAt = ({ keyword }: Line, index: number) => (keyword === "shot" ? SHOT[index] : (keyword as ValueKind));

/** Of the line in hand, kept between lines to spare the collector. */
const values = new Float64Array(3);
const weightings: Weighting[] = [];

export function readObservation(cursor: Cursor, line: Line): void {
  const { keyword, names } = line;
  const { network } = cursor.draft;
  const count = line.values.length;
  if (keyword === "shot") checkSpacedShot(cursor, line);
  for (let index = 0; index < count; index++) values[index] = valueOf(cursor, line.values[index], kindAt(line, index));
  const occupation = occupationFor(cursor, line, false);
  if (!occupation) return;
  const { station, setup } = occupation;
  checkNames(cursor, line, network.points[station].id);
  const hi = cursor.shortLength(line, "hi", occupation.hi);
  const ht = cursor.shortLength(line, "ht", 0);
  const offset = offsetOf(cursor, line);
  for (let index = 0; index < count; index++)
    weightings[index] = weightingOf(
      cursor,
      line,
      kindAt(line, index),
      keyword === "vector" || keyword === "baseline" ? LABELS[index] : "x",
    );
  const azimuth = keyword === "azimuth" || keyword === "bearing" ? azimuthKindOf(cursor, line) : "azimuth";
  if (keyword === "baseline") noteBaseline(cursor, line);
  if (cursor.failed) return;
  if (line.options.length > 0 && (keyword === "dh" || keyword === "vector")) checkHeights(cursor, line);

  const { notation, instrument, sigmas } = cursor.settings;
  const { setupSigmas } = cursor.draft;
  cursor.draft.lastSetup = setup;
  if (sigmas.setup && !setupSigmas.has(setup)) setupSigmas.set(setup, sigmas.setup);
  const back = names.length > 1 ? cursor.point(names[0]) : NONE;
  const to = cursor.point(names[names.length - 1]);
  readCode(cursor, line, to);
  const face = keyword !== "shot" || Number.isNaN(values[1]) ? 0 : values[1] % FULL_TURN > Math.PI ? 2 : 1;
  for (let index = 0; index < count; index++) {
    const field = line.values[index];
    const stated = kindAt(line, index);
    let kind: ObservationKind;
    let value = values[index];
    if (stated === "vector") {
      const { axis, metres } = coordinateIn(notation, index, value, field);
      [kind, value] = [DIFFERENCE[axis], metres];
    } else if (stated === "baseline") kind = BASELINE[index];
    else kind = stated === "bearing" || stated === "azimuth" ? azimuth : stated;
    const observation = newObservation({
      kind,
      from: station,
      to,
      back,
      round: kind === "direction" ? roundOf(cursor, occupation) : NONE,
      setup,
      instrument,
      value,
      face: kind === "direction" ? face : 0,
      weighting: weightings[index],
      hi,
      ht,
      offset,
      ignored: line.ignore !== undefined,
      notation,
      file: cursor.file,
      line: cursor.line,
      // Each component of a baseline comes of all three values.
      start: stated === "baseline" ? line.values[0].start : field.start,
      end: stated === "baseline" ? line.values[2].end : field.end,
    });
    addObservation(cursor, observation);
  }
}
