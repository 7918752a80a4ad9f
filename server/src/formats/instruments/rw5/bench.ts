import type { FieldBook } from "../book";
import { measured, Unreadable, type BookedLength } from "../value";
import type { Ledger } from "./ledger";
import type { Rw5Record } from "./record";

export const BENCH_ROLES = new Map(Object.entries({ BB: "back", BT: "fore", BS: "intermediate" } as const));

/** TDS's levelling by zenith and slope: the rod less the rise is what a level would have read on it. */
export function readBench(book: FieldBook, ledger: Ledger, record: Rw5Record, rod: BookedLength | undefined): void {
  const [point, zenith, slope] = [record.word("PN"), record.angle("ZE"), record.length("SD")];
  const role = BENCH_ROLES.get(record.type);
  if (!role || !zenith || !slope) throw new Unreadable("it lacks its zenith or its distance");
  if (role === "back") {
    book.setUpLevel();
    ledger.mark(point, { up: record.length("EL") }, "recalled", record.note);
  }
  const working = `zenith ${zenith.text}, slope ${slope.text}, rod ${rod?.text ?? 0}`;
  const reading = { ...measured((rod?.size ?? 0) - slope.size * Math.cos(zenith.size), slope.unit), working };
  book.staffReading({ role, point, reading, code: record.note });
}
