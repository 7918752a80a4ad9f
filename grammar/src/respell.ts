import { isSexagesimal } from "./angles";
import { MINUS } from "./units";

const SIGN = new RegExp(`^(?:${MINUS}|\\+)?`);
const NUMBER = /\d+(?:[.,]\d+)?/g;

const decimalsOf = (number: string): number => /[.,](\d*)$/.exec(number)?.[1].length ?? 0;

/** `steps` in units of the last decimal of `model`, with its decimal mark and at least `width` whole digits. */
function like(model: string, steps: number, width: number): string {
  const decimals = decimalsOf(model);
  const digits = steps.toFixed(0).padStart(width + decimals, "0");
  const mark = model.at(-decimals - 1);
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}${mark}${digits.slice(-decimals)}`;
}

const widthOf = (number: string): number => (/^0\d/.test(number) ? number.split(/[.,]/)[0].length : 1);

/** Rounds once, in the last place, so that 59.99″ carries. */
function sexagesimalLike(model: string, degrees: number): string {
  const parts = model.match(NUMBER) ?? [];
  const last = parts.length - 1;
  const perUnit = 10 ** decimalsOf(parts[last]);
  let steps = Math.round(degrees * 60 ** last * perUnit);
  const spelt: string[] = [];
  for (let index = last; index > 0; index--) {
    const base = index === last ? 60 * perUnit : 60;
    spelt[index] = like(parts[index], steps % base, 2);
    steps = Math.floor(steps / base);
  }
  spelt[0] = like("", steps, widthOf(parts[0] ?? ""));
  return model.replace(NUMBER, () => spelt.shift() ?? "");
}

function packedLike(model: string, degrees: number): string {
  const decimals = decimalsOf(model);
  const parts = sexagesimalLike(`0-00-00${decimals > 4 ? `.${"0".repeat(decimals - 4)}` : ""}`, degrees).split("-");
  const digits = parts[1] + parts[2].replace(".", "");
  const kept = digits.replace(/0+$/, "").padEnd(decimals, "0");
  return kept === "" ? parts[0] : `${parts[0]}${model.includes(",") ? "," : "."}${kept}`;
}

function decimalLike(model: string, amount: number): string {
  return model.replace(/^([\d.,'’]*\d)(e[-+]?\d+)?/i, (_, digits: string, exponent: string | undefined) => {
    const number = /^[^.]*,.*,[^.]*$/.test(digits) ? "" : digits;
    const scaled = amount * 10 ** (decimalsOf(number) - Number(exponent?.slice(1) ?? 0));
    return like(number, Math.round(scaled), widthOf(number)) + (exponent ?? "");
  });
}

/**
 * Writes `amount`, which is in the unit of `model` (degrees, if that is sexagesimal), with the model's marks and
 * decimals. `bare` says what a number without a unit means: a decimal, packed degrees, or whole degrees under `dms`.
 */
export function respellAmount(model: string, amount: number, bare: "decimal" | "ddd.mmss" | "dms" = "decimal"): string {
  const sign = SIGN.exec(model)?.[0] ?? "";
  const body = model.slice(sign.length);
  const size = Math.abs(amount);
  let spelt: string;
  if (isSexagesimal(body)) spelt = sexagesimalLike(body, size);
  else if (bare === "decimal" || !/^[\d.,]+$/.test(body)) spelt = decimalLike(body, size);
  else spelt = bare === "dms" ? sexagesimalLike("0-00-00", size).replace(/-00-00$/, "") : packedLike(body, size);
  if (amount < 0 && /[1-9]/.test(spelt)) return (sign === "" || sign === "+" ? "-" : sign) + spelt;
  return sign === "+" ? sign + spelt : spelt;
}
