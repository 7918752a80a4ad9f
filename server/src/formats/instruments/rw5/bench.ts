import type { FieldBook } from "../book";
import { measured, Unreadable, type BookedLength } from "../value";
import type { Ledger } from "./ledger";
import type { Rw5Record } from "./record";

export const BENCH_ROLES = new Map(Object.entries({ BB: "back", BT: "fore", BS: "intermediate" } as const));

/** For one set-up: two zeniths of 10″ over 50 m give 3.4 mm, and the rod's height and lean the rest. */
const BENCH_SIGMA = "5mm";

/** TDS's levelling by zenith and slope: the rod less the rise is what a level would have read on it. */
export function readBench(book: FieldBook, ledger: Ledger, record: Rw5Record, rod: BookedLength | undefined): void {
  const [point, zenith, slope] = [record.word("PN"), record.angle("ZE"), record.length("SD")];
  const role = BENCH_ROLES.get(record.type);
  if (!role || !zenith || !slope) throw new Unreadable("it lacks its zenith or its distance");
  if (role === "back") {
    if (book.levels.length === 0) {
      book.assume(
        `These levels come from zeniths and slopes, so a set-up is given ${BENCH_SIGMA}, not a level's sigma.`,
      );
      book.levelSigma = BENCH_SIGMA;
    }
    book.setUpLevel();
    ledger.mark(point, { up: record.length("EL") }, "recalled", record.note);
  }
  const working = `zenith ${zenith.text}, slope ${slope.text}, rod ${rod?.text ?? 0}`;
  const reading = { ...measured((rod?.size ?? 0) - slope.size * Math.cos(zenith.size), slope.unit), working };
  book.staffReading({ role, point, reading, code: record.note });
}
