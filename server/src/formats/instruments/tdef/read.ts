import { METRES_PER } from "../../../network/notation";
import type { FieldBook } from "../book";
import type { FieldFormat } from "../format";
import { checkedCovariance, varianceOf } from "../gnss/place";
import { angleOf, bookedNumber, correctedLength, UnknownFlag, Unreadable } from "../value";
import { TdefPoints } from "./points";
import { General, TdefRecord } from "./record";

function isTdef(records: readonly string[]): boolean {
  const has = (pattern: RegExp) => records.some((record) => pattern.test(record));
  return has(/^\[General\]\s*$/i) && has(/^(?:GPSVectors|ProjCoordinateSystem)\s*=|^(?:Station|Vector)=\d/i);
}

/** Whether the vectors end at the antennas, so that their heights are still to be taken off. */
function endsAtAntennas(book: FieldBook, general: General): boolean {
  const word = general.get("GPSVectors");
  if (!word) book.assume("The file does not say where its vectors end. They are taken from mark to mark.", "warning");
  if (!word || /^mark ?to ?mark$/i.test(word)) return false;
  if (!/phase|apc|antenna/i.test(word))
    throw new UnknownFlag(`The kind of vectors “${word.slice(0, 30)}” of this TDEF file is not known.`);
  const raw = /^raw$/i.test(general.get("AntennaHeights"));
  const doubt = raw
    ? " The file calls them raw, so they may lack the antenna's own offset: export from mark to mark."
    : "";
  book.assume(`Antenna heights are taken as vertical, up to the phase centre.${doubt}`, raw ? "warning" : "info");
  return true;
}

/** From, to, three components, six covariances, two antenna heights, the solution's figures and times, and E or D. */
function readVector(book: FieldBook, general: General, record: TdefRecord): void {
  const [dx, dy, dz] = [4, 5, 6].map((at) => record.length(at, "DistanceUnits"));
  if (!dx || !dy || !dz) throw new Unreadable("it lacks a component");
  const ignored = record.isDisabled(23);
  const raised = endsAtAntennas(book, general);
  const [hi, ht] = raised ? [13, 14].map((at) => record.length(at, "DistanceUnits")) : [undefined, undefined];
  if (raised && !(hi && ht)) throw new Unreadable("it lacks an antenna height");
  if (dx.unit !== "m")
    book.assume(`Covariances are taken to be in square ${dx.unit}, as the vectors are in ${dx.unit}.`);
  const covariance = book.spare("the covariance", () =>
    checkedCovariance([7, 8, 9, 10, 11, 12].map((at) => varianceOf(record.word(at)) * METRES_PER[dx.unit] ** 2)),
  );
  const note = /float/i.test(record.word(26)) ? "float" : undefined;
  book.baseline({
    from: record.word(2),
    to: record.word(3),
    components: [dx, dy, dz],
    hi,
    ht,
    covariance,
    ignored,
    note,
  });
}

/** Station, backsight, target, three readings each with its sigma, prism constant, hi, ht, weather, set-up, E or D. */
function readSight(book: FieldBook, record: TdefRecord, previous: TdefRecord | undefined): void {
  const ignored = record.isDisabled(17);
  const [read, hi, ht] = [9, 12, 13].map((at) => record.length(at, "DistanceUnits"));
  const slope = read && correctedLength(read, { constant: bookedNumber(record.word(11) || "0") / 1000 });
  const sight = book.sight({
    target: record.word(4),
    reading: record.angle(5),
    zenith: record.angle(7),
    slope,
    hi,
    ht,
    ignored,
  });
  const same = (...fields: number[]) => fields.every((at) => previous?.word(at) === record.word(at));
  const setup = same(2, 16) && book.setup ? book.setup : book.occupy(record.word(2), hi);
  if (!same(2, 3, 16)) book.orient(setup, record.word(3), angleOf("0", "deg"), undefined);
  book.reduce("curvature", "curvature");
  book.observe(setup, sight);
  book.assume("Terrestrial angles are taken from the backsight, and zeniths as the instrument read them.");
  if (record.word(14) || record.word(15))
    book.report(
      "warning",
      "not-applied",
      "The weather of this record is not applied: its distance is used as recorded.",
    );
}

/** The Trimble Data Exchange Format, of Trimble Business Center and Geomatics Office. */
function readTdef(book: FieldBook): void {
  const general = new General(book);
  const points = new TdefPoints(book);
  let section = "";
  let previous: TdefRecord | undefined;
  book.read((text) => {
    if (/^\[.*\]$/.test(text)) return void (section = text.slice(1, -1).trim().toLowerCase());
    const equals = text.indexOf("=");
    if (equals < 0) throw new Unreadable("it has no “=”");
    const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
    if (section === "general") {
      general.set(key, value);
      if (
        /^(?:Coordinate|ElevationHeight|Distance|Angular)Units$|^(?:Separator|MissingValue|GPSVectors|Proj)/i.test(key)
      )
        return;
      return book.passOver();
    }
    book.lengthUnit ??= general.unit("CoordinateUnits");
    const record = new TdefRecord(value, general);
    const type = key.toLowerCase();
    if (type === "station") points.station(record);
    else if (section === "keyed in coordinates" && (type === "llcoord" || type === "gridcoord"))
      points.keyed(record, type === "gridcoord");
    else if (type === "vector") readVector(book, general, record);
    else if (type === "terrobs") {
      readSight(book, record, previous);
      previous = record;
    } else throw new Unreadable(`“${key.slice(0, 30)}” under [${section.slice(0, 30)}] is not supported`);
  });
  if (book.refused) return;
  if (!/^not set/i.test(general.get("ProjName"))) book.title = general.get("ProjName");
  points.close(`${general.get("ProjCoordinateSystem")} ${general.get("ProjCoordinateZone")}`.trim());
}

export const TDEF: FieldFormat = { id: "tdef", name: "Trimble TDEF", recognises: isTdef, read: readTdef };
