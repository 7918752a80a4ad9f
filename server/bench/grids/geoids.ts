import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Area } from "../../src/geodesy/contract";
import { geoidOf } from "../../src/geodesy/library";

const DEGREE = Math.PI / 180;
/** Metres. PROJ holds a scaled value as a float, which is good to 0.004 mm. */
const TOLERANCE = 1e-5;
const POINTS = 2000;
const WORLD: Area = { south: -90, north: 90, west: -180, east: 180 };
const SCALED = "-scale -120 120 -30000 30000 -a_scale 0.004 -a_nodata none";

/** Options of gdal_translate, and where to compare. */
const VARIANTS: [string, Area?][] = [
  [""],
  ["-co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -mo AREA_OR_POINT=Point"],
  ["-co COMPRESS=DEFLATE -co PREDICTOR=2 -co BLOCKYSIZE=50"],
  ["-co COMPRESS=DEFLATE -co BLOCKYSIZE=721 -co BIGTIFF=YES -co ENDIANNESS=BIG"],
  ["-co COMPRESS=LZW -co TILED=YES -co ENDIANNESS=BIG"],
  ["-co COMPRESS=LZW -co PREDICTOR=3 -ot Float64"],
  ["-co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG"],
  [`-ot Int16 ${SCALED} -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG`],
  [`-ot Int32 ${SCALED} -co COMPRESS=DEFLATE -co PREDICTOR=2 -co TILED=YES`],
  ["-ot UInt16 -scale -120 120 0 60000 -a_scale 0.004 -a_offset -120 -a_nodata none -co COMPRESS=DEFLATE"],
  [
    "-b 1 -b 1 -mo TYPE=VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL -co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=PIXEL",
  ],
  ["-b 1 -b 1 -mo TYPE=VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL -co COMPRESS=LZW -co INTERLEAVE=BAND"],
  ["-of COG -co BLOCKSIZE=128 -co PREDICTOR=YES"],
  ["-srcwin 0 0 80 80 -a_ullr 170 10 190 -10", { south: -12, north: 12, west: 168, east: 192 }],
  ["-srcwin 0 0 80 80 -a_ullr 240 50 260 30 -of GTX", { south: 28, north: 52, west: -122, east: -98 }],
];

/** Spread evenly by two irrational steps. */
const pointsOver = ({ south, north, west, east }: Area) =>
  Array.from({ length: POINTS }, (_, at) => [
    south + (((at + 1) * Math.SQRT2) % 1) * (north - south),
    ((west + (((at + 1) * Math.PI) % 1) * (east - west) + 180) % 360) - 180,
  ]);

function missOf(path: string, area: Area): number {
  const model = geoidOf(readFileSync(path));
  if ("unusable" in model) throw new Error(`${path}: ${model.unusable}`);
  const points = pointsOver(area);
  const input = points.map(([latitude, longitude]) => `${longitude} ${latitude} 0 0\n`).join("");
  const output = execFileSync("cct", ["-d", "9", "+proj=vgridshift", `+grids=${path}`, "+multiplier=1"], {
    input,
    encoding: "utf8",
  });
  // A point outside gets a comment, and a second line that gives the reason.
  const lines = output.split("\n").filter((line) => /^(?:#|\s*-?\d)/.test(line));
  const misses = points.map(([latitude, longitude], at) => {
    const theirs = lines[at].startsWith("#") ? NaN : Number(lines[at].trim().split(/\s+/)[2]);
    const ours = model.heightAt(latitude * DEGREE, longitude * DEGREE);
    return Number.isNaN(theirs) && Number.isNaN(ours) ? 0 : Math.abs(theirs - ours);
  });
  return Math.max(...misses);
}

/** The count of faults. */
export function checkGeoids(): number {
  const folders = execFileSync("projinfo", ["--searchpaths"], { encoding: "utf8" }).trim().split("\n");
  const source = folders.map((folder) => join(folder, "egm96_15.gtx")).find(existsSync);
  if (!source) throw new Error("PROJ's egm96_15.gtx is not installed.");
  const scratch = mkdtempSync(join(tmpdir(), "resect-geoids-"));
  const report = (label: string, miss: number) => {
    console.log(`  ${miss <= TOLERANCE ? "" : "WRONG "}${(miss * 1000).toFixed(6)} mm  ${label}`);
    return miss <= TOLERANCE ? 0 : 1;
  };
  try {
    console.log(`\nGeoids, at ${POINTS} points each`);
    return VARIANTS.reduce(
      (faults, [options, area = WORLD], at) => {
        const path = join(scratch, `${at}.${options.includes("GTX") ? "gtx" : "tif"}`);
        execFileSync("gdal_translate", ["-q", ...options.split(" ").filter(Boolean), source, path]);
        return faults + report(`gdal_translate ${options}`, missOf(path, area));
      },
      report("egm96_15.gtx", missOf(source, WORLD)),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
