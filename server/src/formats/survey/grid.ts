import {
  cited,
  optionOf,
  problemAt,
  quoteText,
  rangeOf,
  repairAt,
  unquote,
  type Field,
  type Line,
  type Range,
} from "../../../../grammar/src";
import type { GridDefinition, Unusable } from "../../geodesy/contract";
import { geoidOf, gridByCode, gridFromText } from "../../geodesy/library";
import type { Grid } from "../../network/network";
import { utmGrid } from "../../network/utm";
import { open } from "../open";
import type { Input } from "../reading";
import type { Cursor } from "./cursor";
import { stateReduction } from "./reductions";

type Named = Pick<Grid, "definition" | "words">;

const FORMS = "“grid” needs utm and a zone, a code such as EPSG:25832, or in quotes a .prj file or a PROJ string.";

/** Metres. Only on a few old datums is it farther from the ellipsoid. */
const FARTHEST_GEOID = 200;

function fileNamedBy(cursor: Cursor, field: Field): Input | undefined {
  const { load, network } = cursor.draft;
  const path = unquote(field.text);
  const input = load?.(path, network.files[cursor.file].name) ?? {
    refused: "Save this file first, so that it has a folder.",
  };
  if (!("refused" in input)) return input;
  cursor.fail(field, "include-failed", `${cited(path)} can't be read. ${input.refused}`);
  return undefined;
}

function usable(cursor: Cursor, range: Range, found: GridDefinition | Unusable, words?: string): Named | undefined {
  if ("unusable" in found) return void cursor.fail(range, "bad-grid", found.unusable);
  if (found.doubt)
    cursor.report(
      "warning",
      problemAt(range, "doubtful-grid", `${found.doubt} The grid is used without it, so check the definition.`),
    );
  return { definition: found, words: words ?? quoteText(found.text) };
}

function utmZone(cursor: Cursor, [first, ...rest]: readonly Field[]): Named | undefined {
  const range = { start: (rest[0] ?? first).start, end: (rest.at(-1) ?? first).end };
  const [, digits, letters = ""] = /^(\d\d?)([a-z]+)$/i.exec(rest.map(({ text }) => text).join("")) ?? [];
  const zone = Number(digits) >= 1 && Number(digits) <= 60 ? Number(digits) : undefined;
  if (zone && /^(?:n|s|north|south)$/i.test(letters)) {
    const words = `utm ${zone}${letters.length > 1 ? ` ${letters.toLowerCase()}` : letters.toUpperCase()}`;
    return { definition: utmGrid(zone, /^s/i.test(letters)), words };
  }
  const typed = cited(cursor.text.slice(range.start, range.end));
  if (zone && /^[c-hj-mp-x]$/i.test(letters)) {
    const meant = `${zone}${letters.toUpperCase() > "N" ? "N" : " south"}`;
    const message = `${typed} names a band of latitude, and a grid takes the hemisphere. Write ${meant}.`;
    return void cursor.fail(range, "bad-grid", message, [repairAt(range, meant)]);
  }
  const message = `A UTM zone is 1 to 60 with N or S for its hemisphere, such as 33N${rest.length > 0 ? `, not ${typed}` : ""}.`;
  return void cursor.fail(range, "bad-grid", message);
}

function gridNamedBy(cursor: Cursor, { words }: Line): Named | undefined {
  const [first] = words;
  if (first.text.toLowerCase() === "utm") return utmZone(cursor, words);
  const range = { start: first.start, end: words[words.length - 1].end };
  const text = words.map((word) => unquote(word.text).trim()).join(" ");
  const code = /^epsg[: ]+(\d+)$/i.exec(text)?.[1];
  if (code) return usable(cursor, range, gridByCode(Number(code)), `EPSG:${Number(code)}`);
  if (words.length === 1 && /\.(?:prj|wkt)$/i.test(text)) {
    const input = fileNamedBy(cursor, first);
    const opened = input && open(input);
    if (!opened) return undefined;
    return usable(
      cursor,
      range,
      "refused" in opened ? { unusable: opened.refused.message } : gridFromText(opened.text),
    );
  }
  if (words.length === 1 && unquote(first.text) !== first.text)
    return usable(cursor, range, gridFromText(text), quoteText(text));
  return void cursor.fail(range, "bad-grid", FORMS, /^\d+$/.test(text) ? [repairAt(range, `EPSG:${text}`)] : []);
}

function geoidFileOf(cursor: Cursor, field: Field): Grid["geoidFile"] {
  const input = fileNamedBy(cursor, field);
  if (!input) return undefined;
  const { name, content: bytes } = input;
  const model = typeof bytes === "string" ? { unusable: "It is text, and not a GTX or GeoTIFF file." } : geoidOf(bytes);
  if ("unusable" in model)
    cursor.fail(field, "bad-geoid", `${cited(unquote(field.text))} can't be used. ${model.unusable}`);
  return typeof bytes === "string" ? undefined : { name, bytes };
}

export function readGrid(cursor: Cursor, line: Line): void {
  const named = gridNamedBy(cursor, line);
  const [heightField, geoidField] = [optionOf(line, "height")?.values[0], optionOf(line, "geoid")?.values[0]];
  const height = heightField ? cursor.length(heightField) : NaN;
  const isFile = geoidField && /^["“„”]|\.[a-z]{3,4}$/i.test(geoidField.text);
  const geoid = isFile ? NaN : cursor.shortLength(line, "geoid", NaN);
  const geoidFile = isFile ? geoidFileOf(cursor, geoidField) : undefined;
  if (geoidField && Math.abs(geoid) > FARTHEST_GEOID) {
    const message =
      "The geoid lies within about 110 m of a modern ellipsoid. If this is the job's height, write “height”.";
    cursor.report("warning", problemAt(geoidField, "doubtful-grid", message));
  }
  const span = cursor.span(rangeOf(line));
  if (named) stateReduction(cursor, line, "grid", { ...named, prefix: 0, height, geoid, geoidFile, span });
}
