import type { FieldBook } from "../book";
import type { FieldFormat } from "../format";
import { GsiBlock, blocksIn, firstLengthUnit } from "./block";
import { GsiLevel } from "./level";
import { GsiTotalStation } from "./total-station";

/** Beside the readings: serial numbers, times, versions, constants already applied, and a level's own statistics. */
const KNOWN = /^(?:1[1-9]|2[125]|290|3[1-3]|33[0-6]|374|39[0-2]|4[1-9]|5\d\d?|7[1-9]|8[1-8]|91\d|95)$/;

function isGsi(records: readonly string[]): boolean {
  const blocks = records.filter((record) => /^\*?\d\d[\d.]{4}[-+][^,;\t]{8}/.test(record));
  return (
    blocks.length >= records.length / 2 &&
    blocks.some((record) => /(?:^\*?|\s)\d\d[\d.]{0,2}\.[\d.]{1,3}[-+]|^\*?[14]1\d{4}\+/.test(record))
  );
}

/** Leica's GSI-8 and GSI-16, from total stations and digital levels. */
function readGsi(book: FieldBook): void {
  const unit = (book.lengthUnit = firstLengthUnit(book.lines)) ?? "m";
  if (unit === "ft") book.assume("GSI does not say which foot it means. The international foot is assumed.");
  const unflagged = () => {
    book.assume(
      `A length with no unit of its own, such as a height in a code block, is taken as thousandths of a ${unit === "m" ? "metre" : "foot"}.`,
    );
    return unit;
  };
  const [level, totalStation] = [new GsiLevel(book), new GsiTotalStation(book)];
  book.read((record) => {
    if (record.startsWith("!")) return book.remark(record.slice(1));
    const block = new GsiBlock(record, unflagged, (message) => book.assume(message));
    const used = level.read(block) || totalStation.read(block);
    // Word 35 is what a level's set-out distance is off by.
    const unknown = [...block.words.keys()].filter((index) => !KNOWN.test(index) && !(index === "35" && level.inUse));
    if (unknown.length > 0) {
      book.report("warning", "unknown-record", `Word ${unknown.join(" and ")} of this record is not understood.`);
      book.remark(record);
    } else if (!used && block.description) book.remark(`${block.text("11")} ${block.description}`.trim());
    else if (!used) book.passOver();
  }, blocksIn);
  level.close();
  totalStation.close();
}

export const GSI: FieldFormat = { id: "gsi", name: "Leica GSI", recognises: isGsi, read: readGsi };
