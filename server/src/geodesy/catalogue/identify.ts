import { DEGREE } from "../ellipsoid";
import type { GridDefinition, Projection } from "../contract";
import { gridOfProjString } from "../grids/proj-grid";
import { unlessRefused } from "../refusal";
import { catalogueGrid } from "./by-code";
import { catalogueEntries } from "./entries";

interface Candidate {
  readonly definition: GridDefinition;
  readonly projection: Projection;
}

/** What a .prj file calls itself. `datum` is the name of its geographic system. */
interface Claims {
  readonly code?: number;
  readonly name: string;
  readonly datum: string;
  /** Its code may say that it counts west and south, though its text does not. */
  readonly anyAxes: boolean;
}

/** Metres. Esri and EPSG round some parameters differently, by up to this on the ground. */
const SAME_PLACE = 0.001;
/** Relative, and well below the 2 ppm between the feet. */
const SAME_UNIT = 1e-8;

/** Esri writes GCS_North_American_1983 or NAD_1983 for EPSG's NAD83. */
const plain = (name: string) =>
  name
    .toLowerCase()
    .replace(/^gcs_/, "")
    .replace("north_american", "nad")
    .replace(/(?<!\d)19(?=\d\d(?!\d))|[^a-z\d]/g, "");

let keys: { code: number; name: string; datum: string }[] | undefined;
const candidates = new Map<number, Candidate | undefined>();

function candidateOf(code: number): Candidate | undefined {
  if (!candidates.has(code)) {
    const definition = unlessRefused(() => catalogueGrid(code), "");
    candidates.set(code, "text" in definition ? { ...gridOfProjString(definition.text), definition } : undefined);
  }
  return candidates.get(code);
}

/** They are compared at three places in the area of use, since one grid has many spellings. */
function agrees(grid: Candidate, { definition: { area, unit = 1 }, projection }: Candidate): boolean {
  if (!area || Math.abs((grid.definition.unit ?? 1) / unit - 1) > SAME_UNIT) return false;
  const { south, north, west, east } = area;
  const middle = (south + north) / 2;
  return [
    [middle, west],
    [middle, east],
    [(south + middle) / 2, west],
  ].every(([latitude, longitude]) => {
    const [p, q] = [grid.projection, projection].map((each) => each.forward(latitude * DEGREE, longitude * DEGREE));
    return Math.hypot(p[0] - q[0], p[1] - q[1]) < SAME_PLACE;
  });
}

/** The catalogue's grid that has the same coordinates, and the code, the name or, alone, the datum that is claimed. */
export function identifyGrid(grid: Candidate, claims: Claims): GridDefinition | undefined {
  const alike = (codes: { code: number }[], anyAxes = false) =>
    codes.flatMap(({ code }) => {
      const candidate = candidateOf(code);
      const axes = anyAxes || candidate?.definition.reversed === grid.definition.reversed;
      return candidate && axes && agrees(grid, candidate) ? candidate.definition : [];
    });
  if (claims.code !== undefined) return alike([{ code: claims.code }], claims.anyAxes).at(0);

  keys ??= [...catalogueEntries().values()].flatMap(({ code, name, text }) =>
    text ? { code, name: plain(name), datum: plain(name.split(" / ")[0]) } : [],
  );
  const [name, datum] = [plain(claims.name), plain(claims.datum)];
  const named = alike(keys.filter((key) => key.name === name));
  const found = named.length > 0 ? named : alike(keys.filter((key) => key.datum === datum));
  return found.length === 1 ? found[0] : undefined;
}
