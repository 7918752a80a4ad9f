import { datumLines } from "../../write-survey/points";
import type { FieldBook } from "../book";
import type { BookedPoint } from "../entries";
import { inJobUnit, type Bearings } from "../gnss/place";
import { Site, spreadGeoid, type Twin } from "../gnss/site";
import { endsOfBaselines } from "../links";
import { joinedNames } from "../parts";
import { Unreadable, type BookedLength } from "../value";
import type { TdefRecord } from "./record";

interface Listed extends Pick<BookedPoint, "line" | "name" | "code" | "east" | "north" | "up" | "origin"> {
  readonly place?: Bearings;
  readonly h?: BookedLength;
}

/** The stations, whose coordinates the office software computed, and the keyed-in coordinates of control quality. */
export class TdefPoints {
  private readonly stations = new Map<string, Listed>();
  private readonly control: Listed[] = [];

  constructor(private readonly book: FieldBook) {}

  private nameIn(record: TdefRecord): { name: string; line: number } {
    if (!record.word(2)) throw new Unreadable("it names no point");
    return { name: record.word(2), line: this.book.line };
  }

  private planeIn(record: TdefRecord, at: number): Pick<Listed, "east" | "north"> {
    const [north, east] = [at, at + 1].map((field) => record.length(field, "CoordinateUnits"));
    if (!east !== !north) throw new Unreadable("it has only one of easting and northing");
    return { east, north };
  }

  station(record: TdefRecord): void {
    const { book } = this;
    const [h, up] = [5, 8].map((at) => book.spare("a height", () => record.length(at, "ElevationHeightUnits")));
    const place = book.spare("the latitude and longitude", () => record.bearings(3));
    const plane = book.spare("the grid position", () => this.planeIn(record, 6));
    const station: Listed = {
      ...this.nameIn(record),
      ...plane,
      place,
      h,
      up,
      origin: "computed",
      code: record.word(12),
    };
    this.stations.set(station.name, station);
  }

  /** A position, two heights, a quality for each of the three, and whether it is enabled. Only C is control. */
  keyed(record: TdefRecord, onGrid: boolean): void {
    const { book } = this;
    const named = this.nameIn(record);
    const station = this.stations.get(named.name);
    const [held, ...heightsHeld] = [7, 8, 9].map((at) => record.word(at).toUpperCase() === "C");
    const heights = [5, 6].map((at) => record.length(at, "ElevationHeightUnits"));
    // The order of the two heights is known only beside a latitude, so on the grid the station's elevation tells.
    const [first, second] = heights.map((height) => Math.abs((height?.size ?? Infinity) - (station?.up?.size ?? 0)));
    const swapped = onGrid && station?.up !== undefined && first < second;
    const [h, up] = (swapped ? [1, 0] : [0, 1]).map((at) => (heightsHeld[at] ? heights[at] : undefined));
    if (record.isDisabled(10) || !(held || h || up))
      return book.assume("Keyed-in coordinates that are disabled, or not of control quality, are not used.");
    const position = !held ? {} : onGrid ? this.planeIn(record, 3) : { place: record.bearings(3) };
    this.control.push({ ...named, ...position, h, up, origin: "keyed", code: station?.code });
  }

  close(gridName: string): void {
    const { book } = this;
    const stations = [...this.stations.values()];
    const geoidOf = ({ h, up }: Listed) => h && up && h.size - up.size;
    const twins = stations.flatMap((station): Twin | [] => {
      const { line, place, east, north } = station;
      return place && east && north
        ? { ...place, line, east: east.size, north: north.size, geoid: geoidOf(station) }
        : [];
    });
    const site = new Site(book, twins, gridName);
    // Without a grid, baselines need latitudes, beside which grid coordinates mean nothing.
    const onEarth = !site.fit && book.baselines.length > 0 && stations.some(({ place }) => place);
    if (site.fit) site.adopt();
    else if (!onEarth) site.leaveOut();
    const geoids = new Map<string, BookedLength>();
    for (const station of site.fit || onEarth ? stations : []) {
      const geoid = site.geoidFrom(geoidOf(station));
      if (geoid !== undefined) geoids.set(station.name, inJobUnit(book, geoid));
    }
    for (const { place, h, east, north, up, ...rest } of [...stations, ...this.control]) {
      const geoid = site.lift + (geoids.get(rest.name)?.size ?? (place && site.geoidNear(place)) ?? 0);
      const level = up ?? (h && inJobUnit(book, h.size - geoid));
      if (onEarth && east && !place)
        book.report(
          "warning",
          "unknown-record",
          "This grid position is not used: no grid fits the stations.",
          rest.line,
        );
      const plane = onEarth || !east ? undefined : { east, north };
      if (plane ?? !place) {
        if (plane ?? level) book.marks.push({ ...rest, ...plane, up: level });
      } else if (place && h && !(up && rest.origin === "keyed"))
        book.marks.push({ ...rest, onEarth: site.words(place, h.size) });
      else if (place && site.fit) {
        const [x, y] = site.project(place).map((metres) => inJobUnit(book, metres));
        book.marks.push({ ...rest, east: x, north: y, up: level, note: site.words(place) });
      } else if (place) book.marks.push({ ...rest, onEarth: site.words(place, level && level.size + geoid) });
    }
    spreadGeoid(book, geoids);
    if (this.control.length === 0) this.placeOnStations();
  }

  /** With no control, the network stays where the office software put it. */
  private placeOnStations(): void {
    const { book } = this;
    const joined = new Set(endsOfBaselines(book));
    const ids = [...this.stations.keys()].filter((name) => joined.has(name));
    // The printed book gives each of several parts a datum of its own.
    if (joinedNames(book).length > 1) return;
    for (const text of datumLines(ids.map((id) => ({ id, datumPlane: true, datumUp: true }))))
      book.statements.push({ line: book.lines.length, text });
  }
}
