import { catalogueEntries } from "../../src/geodesy/catalogue/entries";
import type { GridDefinition } from "../../src/geodesy/contract";
import { gridByCode, gridFromText, projectionOf } from "../../src/geodesy/library";
import { askProj, pointsIn, type Answer, type Pair } from "./oracle";
import { OTHER_GRIDS } from "./strings";

const DEGREE = Math.PI / 180;
/** Metres. */
const TOLERANCE = 1e-4;
const INVERSE_TOLERANCE = 10;
/** EPSG and PROJ round the axes of one ellipsoid differently, by 0.3 mm. */
const AXIS_TOLERANCE = 1e-3;
const ROUGHEST = 1e-6;
/** Radians, about 6 m. Over such steps a smooth projection is a cubic, to far below a micrometre. */
const STEP = 1e-6;

/** How far the grid is from PROJ's, at the worst of the points. */
function missOf(grid: GridDefinition, points: Pair[], answer: Answer | null): number {
  if (!answer) return Infinity;
  const { forward } = projectionOf(grid);
  const misses = points.map(([latitude, longitude], at) => {
    const [[east, north], [x, y]] = [forward(latitude * DEGREE, longitude * DEGREE), answer.points[at] ?? [NaN, NaN]];
    return Number.isNaN(east) && Number.isNaN(x) ? 0 : Math.hypot(east - x, north - y);
  });
  const miss = Math.max(...misses);
  return Number.isNaN(miss) || answer.points.every((point) => !point) ? Infinity : miss;
}

class Tally {
  count = 0;
  worst = 0;
  readonly faults: string[] = [];
  readonly notes = new Map<string, string[]>();

  constructor(readonly title: string) {}

  add(label: string, miss: number, tolerance = TOLERANCE): void {
    this.count++;
    if (miss <= tolerance) this.worst = Math.max(this.worst, miss);
    else this.faults.push(`${label}: ${miss} m`);
  }

  note(what: string, label: string): void {
    this.notes.set(what, [...(this.notes.get(what) ?? []), label]);
  }

  print(): void {
    console.log(`\n${this.title}: ${this.count} compared, at worst ${(this.worst * 1000).toPrecision(2)} mm apart`);
    for (const [what, all] of this.notes) console.log(`  ${all.length} ${what}: ${all.slice(0, 20).join(" ")}`);
    for (const fault of this.faults) console.log(`  WRONG ${fault}`);
  }
}

const withoutName = (reason: string) =>
  `refused (${reason.replace(/^(?:EPSG:\d+, .*?,|“.*?”) (?=is|has|can't|puts)/, "").slice(0, 90)})`;

/** The count of faults. */
export function checkProjections(): number {
  const [codes, strings] = [new Tally("By code"), new Tally("Other PROJ strings and WKT")];
  const [inverses, roughness] = [
    new Tally("There and back"),
    new Tally("A point and the cubic through its four neighbours"),
  ];
  const dialects = new Map(["Esri", "WKT1", "WKT2"].map((name) => [name, new Tally(name)]));

  function compare(tally: Tally, label: string, grid: GridDefinition, points: Pair[], answer: Answer | null) {
    tally.add(label, missOf(grid, points, answer));
    if (answer && Math.abs((grid.unit ?? 1) / answer.unit - 1) > 1e-12) tally.faults.push(`${label}: its unit`);
    const { a, es } = projectionOf(grid);
    if (answer && Math.hypot(a - answer.a, a * Math.sqrt(1 - es) - answer.b) > AXIS_TOLERANCE)
      tally.faults.push(`${label}: its ellipsoid`);
    if (answer && Boolean(grid.reversed) !== answer.reversed) tally.faults.push(`${label}: its axes`);
  }

  function checkShape(label: string, grid: GridDefinition, points: Pair[]) {
    const { forward, inverse } = projectionOf(grid);
    const places = points.map(([latitude, longitude]) => {
      const line = [0, 1, 2, 3, 4].map((step) =>
        forward(latitude * DEGREE + step * STEP, longitude * DEGREE + step * STEP),
      );
      const fourth = (axis: number) => [1, -4, 6, -4, 1].reduce((sum, weight, at) => sum + weight * line[at][axis], 0);
      const [[east, north], back] = [line[0], forward(...inverse(...line[0]))];
      return { rough: Math.hypot(fourth(0), fourth(1)) / 6, miss: Math.hypot(back[0] - east, back[1] - north) };
    });
    inverses.add(label, Math.max(...places.map(({ miss }) => miss)), INVERSE_TOLERANCE);
    roughness.add(label, Math.max(...places.map(({ rough }) => rough)), ROUGHEST);
  }

  const entries = [...catalogueEntries().values()].filter(({ kind, part }) => kind === "projected" || part);
  const jobs = entries.map(({ code, area, part }) => {
    const grid = gridByCode(code);
    const within = "text" in grid ? grid.area : area;
    return { code, grid, points: within ? pointsIn(within) : [], wkt: !part };
  });
  const answers = askProj(jobs.map(({ code, points, wkt }) => ({ crs: `EPSG:${code}`, points, wkt })));
  /** Where a text is not quite a code's grid, PROJ is given the same text. */
  const byText: { tally: Tally; label: string; grid: GridDefinition; points: Pair[]; crs: string }[] = [];

  jobs.forEach(({ code, grid, points }, at) => {
    const [label, answer] = [String(code), answers[at]];
    if ("unusable" in grid) codes.note(withoutName(grid.unusable), label);
    else {
      checkShape(label, grid, points);
      compare(codes, label, grid, points, answer);
    }
    for (const [dialect, tally] of dialects) {
      const text = answer?.texts[dialect];
      if (!text) continue;
      const read = gridFromText(text);
      if ("unusable" in read) {
        tally.note(withoutName(read.unusable), label);
        continue;
      }
      if (read.code !== code) tally.note(read.code ? "identified as another code" : "not identified", label);
      if (Boolean(read.reversed) === answer.reversed && missOf(read, points, answer) <= TOLERANCE)
        compare(tally, label, read, points, answer);
      else {
        const why = points.length > 0 ? "differ from their code's grid" : "have no area in the catalogue";
        tally.note(`${why}, so compared with PROJ's reading of the text`, label);
        byText.push({ tally, label, grid: read, points: points.length > 0 ? points : aroundOrigin(read), crs: text });
      }
    }
  });

  for (const [text, latitude, longitude] of OTHER_GRIDS) {
    const grid = gridFromText(text);
    const points = around(latitude, longitude);
    if ("unusable" in grid) strings.faults.push(`${text}: ${grid.unusable}`);
    else {
      checkShape(text, grid, points);
      byText.push({
        tally: strings,
        label: text,
        grid,
        points,
        crs: text.startsWith("+") ? `${text} +type=crs` : text,
      });
    }
  }
  const again = askProj(byText.map(({ crs, points }) => ({ crs, points, wkt: false })));
  byText.forEach(({ tally, label, grid, points }, at) => compare(tally, label, grid, points, again[at]));

  const tallies = [codes, ...dialects.values(), strings, inverses, roughness];
  for (const tally of tallies) tally.print();
  return tallies.reduce((sum, { faults }) => sum + faults.length, 0);
}

const around = (latitude: number, longitude: number) =>
  pointsIn({ south: latitude - 0.5, north: latitude + 0.5, west: longitude - 0.5, east: longitude + 0.5 });

function aroundOrigin({ text }: GridDefinition): Pair[] {
  const [latitude, longitude] = [/lat_0=(\S+)/, /lon[_0c]+=(\S+)/].map((term) => Number(term.exec(text)?.[1] ?? 0));
  return around(latitude, longitude);
}
