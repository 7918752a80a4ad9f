import type { FieldBook } from "../book";
import type { FieldFormat } from "../format";
import { DiniReader } from "./level";
import { isRec500, Rec500 } from "./rec500";
import { M5_OPENING, M5Record } from "./record";
import { M5StationReader } from "./total-station";

const STAFF_READING = /\|\s*(?:R[bfz]?|L[rvz]?)\s+[-+\d]/;
/** The end of a transfer, and the comments of office programs. */
const NO_RECORD = /^(?:END$|!)/;

function isM5(records: readonly string[]): boolean {
  const lines = records.filter((record) => !NO_RECORD.test(record.trim()));
  return lines.filter((line) => M5_OPENING.test(line)).length > lines.length / 2 || isRec500(lines);
}

/** Zeiss's format, which Trimble kept for its total stations and its DiNi levels. */
function readM5(book: FieldBook): void {
  const older = isRec500(book.lines) ? new Rec500(book) : undefined;
  const isLevel = older !== undefined || book.lines.some((line) => STAFF_READING.test(line));
  const reader = isLevel ? new DiniReader(book) : new M5StationReader(book);
  book.read((written) => {
    const line = written.replaceAll("\u00a0", " ");
    if (NO_RECORD.test(line)) book.passOver();
    else reader.read(new M5Record(book, older?.asM5(line) ?? line));
  });
  if (!book.refused) reader.close();
}

export const M5: FieldFormat = { id: "m5", name: "Trimble and Zeiss M5", recognises: isM5, read: readM5 };
