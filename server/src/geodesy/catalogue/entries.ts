import type { Area } from "../contract";
import { PACKED_CATALOGUE } from "./packed.generated";

/** One of EPSG's systems, as build.mjs writes it. */
export interface CatalogueEntry {
  readonly code: number;
  readonly kind: "projected" | "geographic" | "geocentric" | "vertical" | "compound" | "local";
  readonly name: string;
  /** A projected system's PROJ string, with its area of use in degrees and in words. */
  readonly text?: string;
  readonly area?: Area;
  readonly where?: string;
  /** The projection's name, where there is no PROJ string for it. */
  readonly method?: string;
  /** The code of a compound system's projected part. */
  readonly part?: number;
}

/** Many grids share an area, so a grid has the number of its own. */
type Row =
  | [code: number, name: string, text: string, area: number]
  | [code: number, name: string, rest: Pick<CatalogueEntry, "kind" | "method" | "part">];

let unpacked: ReadonlyMap<number, CatalogueEntry> | undefined;

/** By rising code. It is unpacked when first asked for, so a grid that is a PROJ string does not pay for it. */
export function catalogueEntries(): ReadonlyMap<number, CatalogueEntry> {
  if (unpacked) return unpacked;
  const [areas, rows] = JSON.parse(PACKED_CATALOGUE) as [[Area, string][], Row[]];
  const entries = rows.map((row): CatalogueEntry => {
    if (row.length === 3) return { code: row[0], name: row[1], ...row[2] };
    const [area, where] = areas[row[3]];
    return { code: row[0], name: row[1], kind: "projected", text: row[2], area, where };
  });
  return (unpacked = new Map(entries.map((entry) => [entry.code, entry])));
}

export const catalogueEntry = (code: number): CatalogueEntry | undefined => catalogueEntries().get(code);
