import { decimal, sexagesimal } from "../../network/figures";
import { isAngular, valueOut } from "../../network/kinds";
import type { Observation, Network } from "../../network/network";
import { ARCSECOND, GON, METRES_PER, RADIANS_PER, signedAngle, type Notation } from "../../network/notation";
import { readValue } from "../survey/values";

/** Without the last bits that a change of unit leaves. */
export const figure = (value: number): string => String(Number(value.toPrecision(12)));

export const millimetres = (metres: number): string => `${figure(1000 * metres)}mm`;

/** To this many decimals, less the zeros at the end. */
export const trimmed = (value: number, decimals: number): string => decimal(value, decimals).replace(/\.?0+$/, "");

export const lengthFigure = (metres: number, { length }: Notation): string => trimmed(metres / METRES_PER[length], 8);

/** Degrees, minutes and seconds between dashes, to a millionth of a second. */
export const dashed = (radians: number): string =>
  sexagesimal(radians, 6)
    .replace(/\.?0*″$/, "")
    .replace(/[°′]/g, "-");

export function angleFigure(radians: number, { angle }: Pick<Notation, "angle">): string {
  return angle === "dms" || angle === "ddd.mmss" ? dashed(radians) : trimmed(radians / RADIANS_PER[angle], 10);
}

/** The unit of an observation's standard deviation and covariances, and its size. */
export function smallUnit({ kind }: Pick<Observation, "kind">, { angle }: Notation): { name: string; size: number } {
  if (!isAngular(kind)) return { name: "mm", size: 1e-3 };
  return angle === "gon" ? { name: "cc", size: GON / 1e4 } : { name: "arcsec", size: ARCSECOND };
}

/** In radians or metres, but with the sign and the zero of a file in this notation. */
export const fileValue = ({ kind, value }: Observation, notation: Notation): number => valueOut(kind, notation, value);

/** Spells each value with the digits that it was typed with, wherever those read back as the same value. */
export function valueSpeller({ files }: Network): (observation: Observation) => string {
  const lines = files.map(({ text }) => text.split("\n"));
  return (observation) => {
    const { kind, notation, file, line, start, end } = observation;
    const value = fileValue(observation, notation);
    if (Number.isNaN(value)) return "?";
    const angular = isAngular(kind);
    const text = lines[file]?.[line - 1]?.slice(start, end) ?? "";
    const typed = /[\s,]/.test(text)
      ? NaN
      : (readValue({ text, quantity: angular ? "angle" : "length" }, notation) ?? NaN);
    if (Math.abs(angular ? signedAngle(typed - value) : typed - value) < (angular ? 1e-13 : 1e-9)) return text;
    return angular ? angleFigure(value, notation) : lengthFigure(value, notation);
  };
}
