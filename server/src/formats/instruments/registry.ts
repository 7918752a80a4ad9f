import { FBK } from "./fbk/read";
import type { FieldFormat } from "./format";
import { GSI } from "./gsi/read";
import { JOBXML } from "./jobxml/read";
import { M5 } from "./m5/read";
import { NIKON } from "./nikon/read";
import { RW5 } from "./rw5/read";
import { SDR } from "./sdr/read";
import { TDEF } from "./tdef/read";

export const FIELD_FORMATS: readonly FieldFormat[] = [SDR, GSI, RW5, JOBXML, M5, NIKON, TDEF, FBK];

export function firstRecordsOf(text: string): string[] {
  const lines = text.slice(0, 32_768).split("\n", 300);
  return lines.map((line) => line.replace(/^[\p{Cc}\s]+/u, "")).filter(Boolean);
}

export function fieldFormatOf(text: string): FieldFormat | undefined {
  const records = firstRecordsOf(text);
  return FIELD_FORMATS.find(({ recognises }) => recognises(records));
}
