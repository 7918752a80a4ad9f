import { inflateSync } from "fflate";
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

let unpacked: ReadonlyMap<number, CatalogueEntry> | undefined;

/** By rising code. It is unpacked when first asked for, so a grid that is a PROJ string does not pay for it. */
export function catalogueEntries(): ReadonlyMap<number, CatalogueEntry> {
  if (unpacked) return unpacked;
  const packed = atob(PACKED_CATALOGUE);
  const bytes = new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
  const entries = JSON.parse(new TextDecoder().decode(inflateSync(bytes))) as CatalogueEntry[];
  return (unpacked = new Map(entries.map((entry) => [entry.code, entry])));
}

export const catalogueEntry = (code: number): CatalogueEntry | undefined => catalogueEntries().get(code);
