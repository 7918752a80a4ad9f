import type { LengthUnit } from "../../network/notation";
import { countNumbers, type CsvRow } from "./rows";

/** Point, northing, easting, the file's first and second coordinate, height, description. */
export type ColumnLetter = "P" | "N" | "E" | "X" | "Y" | "Z" | "D";

export interface Columns {
  readonly at: Partial<Record<ColumnLetter, number>>;
  /** Where a heading states one. */
  readonly units: readonly (LengthUnit | undefined)[];
  /** How many cells a row may have; Infinity where more may follow. */
  readonly width: number;
}

/** Headings without accents, spaces or punctuation. Within a role, an earlier pattern outranks a later. */
const HEADINGS: Readonly<Record<ColumnLetter, readonly RegExp[]>> = {
  P: [
    /^(?:point|pt|pnt|station|stn|punkt|pkt|punto|ponto|punt|bod)(?:id|name|no|nr|num|number|nummer)?$/,
    /^(?:name|nom|nombre|mark)$/,
    /^(?:id|p|pid|pn)$/,
    /^(?:no|nr|num|number|nummer|numero|cislo)$/,
  ],
  N: [/^(?:n|north|northings?|hochwert|nordwert|nord|norte)$/],
  E: [/^(?:e|east|eastings?|rechtswert|ostwert|ost|est|este)$/],
  X: [/^x$/],
  Y: [/^y$/],
  Z: [
    /^(?:z|h|el|elev|elevation|height|ht|level|rl|reducedlevel|(?:ortho|orthometric)(?:height|ht)|alt|altitude|hohe|hoehe|cota|up)$/,
  ],
  D: [/^(?:d|desc|descr|description|code|notes?|remarks?|comments?)$/],
};
const ROLES = Object.keys(HEADINGS) as ColumnLetter[];

const UNIT =
  /(?<=[^a-z])(m|met(?:er|re)s?|us[^a-z]*(?:survey[^a-z]*)?(?:ft|feet|foot)|ftus|sft|paris-ft|i?ft|feet)[^a-z]*$/;

function headingOf(text: string, inForce: LengthUnit): { word: string; unit: LengthUnit | undefined } {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().slice(0, 80);
  const stated = UNIT.exec(plain);
  const word = plain.slice(0, stated?.index).replace(/coordinates?|coords?|koordinate|grid|local|[^a-z]/g, "");
  if (!stated) return { word, unit: undefined };
  if (stated[1].startsWith("m")) return { word, unit: "m" };
  if (/^(?:us|ftus|sft)/.test(stated[1])) return { word, unit: "us-ft" };
  // Plain "feet" are whichever feet the job is in.
  return {
    word,
    unit: stated[1] === "paris-ft" ? "paris-ft" : inForce === "m" || stated[1] === "ift" ? "ft" : inForce,
  };
}

const hasPlane = (at: Columns["at"]): boolean => ("N" in at && "E" in at) || ("X" in at && "Y" in at);

/** The columns that a row names; a text where it is a header that leaves them in doubt; undefined if it is no header. */
export function columnsOfHeader({ cells }: CsvRow, inForce: LengthUnit): Columns | string | undefined {
  const headings = cells.map(({ text }) => headingOf(text, inForce));
  const at: Columns["at"] = {};
  let doubt: string | undefined;
  for (const role of ROLES) {
    const matches = HEADINGS[role]
      .map((pattern) => headings.flatMap(({ word }, index) => (pattern.test(word) ? index : [])))
      .find((found) => found.length > 0);
    if (matches) at[role] = matches[0];
    if (matches && matches.length > 1 && role !== "D")
      doubt ??= `Both “${cells[matches[0]].text}” and “${cells[matches[1]].text}” could head the same column.`;
  }
  if (headings.some(({ word }) => /^lat(?:itude)?(?:deg)?$/.test(word)) && !hasPlane(at))
    return "This table gives latitude and longitude, and plane coordinates are needed.";
  const heightsAlone = "P" in at && "Z" in at && cells.filter(({ text }) => text !== "").length <= ("D" in at ? 3 : 2);
  if ((!hasPlane(at) && !heightsAlone) || countNumbers(cells) >= 2) return undefined;
  if (!("P" in at) && Object.values(at).includes(0)) return "No column is headed as the point's name.";
  const width = cells.findLastIndex(({ text }) => text !== "") + 1;
  const { X, Y, ...compass } = at;
  const used = "N" in at && "E" in at ? compass : { P: at.P, X, Y, Z: at.Z, D: at.D };
  return doubt ?? { at: { ...used, P: at.P ?? 0 }, units: headings.map(({ unit }) => unit), width };
}

/** The units of a row such as `-,m,m,[ft]`, or those of the header where it gives none; undefined for any other row. */
export function unitsOfRow(
  { cells }: CsvRow,
  { at, units }: Columns,
  inForce: LengthUnit,
): Columns["units"] | undefined {
  const stated = cells.map(({ text }) => headingOf(` ${text}`, inForce));
  const own = [at.N, at.E, at.X, at.Y, at.Z].flatMap((column) =>
    column === undefined || !cells[column]?.text ? [] : column,
  );
  const isUnit = (column: number) =>
    stated[column].unit && /^(?:in|units?)?$/.test(stated[column].word) && !/\d/.test(cells[column].text);
  return own.length > 0 && own.every(isUnit)
    ? cells.map((_, column) => stated[column].unit ?? units[column])
    : undefined;
}

/** From letters such as PNEZD, with a hyphen for a column to pass over. */
export function columnsOfOrder(order: string): Columns | undefined {
  const letters = [...order.toUpperCase().replace("H", "Z")];
  const roles = letters.filter((letter) => letter !== "-");
  const wanted = [...roles].sort().join("");
  if (!/^D?(?:ENPZ?|PXYZ?|PZ)$/.test(wanted)) return undefined;
  const at = Object.fromEntries(roles.map((role) => [role, letters.indexOf(role)]));
  return { at, units: [], width: letters.at(-1) === "D" ? letters.length : Infinity };
}
