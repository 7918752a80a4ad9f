import { decimal, listOf, plural } from "../../../network/figures";
import type { FieldBook } from "../book";
import type { BookedPoint } from "../entries";
import { inJobUnit, metresBetween } from "../gnss/place";
import { Site, spreadGeoid, type Twin } from "../gnss/site";
import type { BookedLength } from "../value";
import { endOf, nameBases } from "./bases";
import { markUnder, type GnssFix } from "./gnss-fix";
import type { Ledger } from "./ledger";
import type { Receiver } from "./receiver";

/** Metres: what rounding accounts for; what a leaning pole may; and how far from its GNSS points a job may reach. */
const [ROUNDING, LEAN, REACH] = [0.002, 0.05, 100_000];
/** Metres. Points that span less give a fitted grid a scale that is worse than none. */
const LEAST_SPAN = 50;

function twinOf(fix: GnssFix): Twin | undefined {
  const [mark, { east, north, up } = {}] = [markUnder(fix), fix.stored];
  return (
    mark &&
    east &&
    north && { ...mark, line: fix.line, east: east.size, north: north.size, geoid: up && mark.h - up.size }
  );
}

/** Those of the localisation under which most were stored. */
function mainTwins(fixes: readonly GnssFix[]): Twin[] {
  const eras = new Map<number, Twin[]>();
  for (const fix of fixes) {
    const twin = twinOf(fix);
    if (twin && !eras.get(fix.era)?.push(twin)) eras.set(fix.era, [twin]);
  }
  return [...eras.values()].reduce((most, twins) => (twins.length >= most.length ? twins : most), []);
}

/** A baseline that does not lead to its stored position lacks something, such as the lean of the pole. */
function checkVectors(book: FieldBook, site: Site, fixes: readonly GnssFix[]): void {
  const off = fixes.flatMap((fix) => {
    const { vector, antenna } = fix;
    if (!vector) return [];
    if (antenna) vector.base.antenna ??= endOf(antenna, vector, -1);
    if (!antenna || !vector.base.antenna) return [];
    const miss = metresBetween(endOf(vector.base.antenna, vector, 1), antenna);
    const twin = twinOf(fix);
    const aside = twin && site.fit ? site.missOf(twin, twin) : 0;
    if (miss <= LEAN) {
      const worst = Math.max(miss, aside <= LEAN ? aside : 0);
      return worst > ROUNDING ? { name: fix.name, line: vector.line, miss: worst } : [];
    }
    fix.vector = undefined;
    const message =
      "This baseline does not lead from its base to the position that the collector stored, which is used in its place.";
    book.report("warning", "stored-differs", message, vector.line);
    return [];
  });
  if (off.length === 0) return;
  const worst = off.reduce((most, each) => (each.miss > most.miss ? each : most));
  const names = listOf(
    off.map(({ name }) => name),
    4,
  );
  const message =
    `For ${plural(off.length, "baseline")}, the point that the collector stored is over 2 mm from ours: ${names}. ${worst.name} is ` +
    `${decimal(1000 * worst.miss, 1)} mm off, as a mean of readings or a leaning pole would give. The baselines are used as they stand.`;
  book.report("info", "stored-differs", message, worst.line);
}

/** Whether the job gets a grid. Stored positions need none, and a wrong one would spoil the sights. */
function chooseGrid(book: FieldBook, site: Site, twins: readonly Twin[], needed: boolean): boolean {
  const far = ({ east, north }: { east: number; north: number }) =>
    Math.hypot(east - twins[0].east, north - twins[0].north);
  const stations = new Set(book.setups.map(({ station }) => station));
  const astray = book.marks.find(
    ({ name, east, north }) =>
      twins.length > 0 && stations.has(name) && east && north && far({ east: east.size, north: north.size }) > REACH,
  );
  const helps = site.fit?.definition.code ?? (stations.size > 0 && twins.some((twin) => far(twin) > LEAST_SPAN));
  const adopted = site.fit !== undefined && (needed || (Boolean(helps) && !astray));
  if (adopted) site.adopt();
  else site.leaveOut(astray && `is not that of ${astray.name}, which lies far from the GNSS points`);
  if (adopted && astray)
    book.report(
      "warning",
      "assumed",
      `${astray.name} lies far from the GNSS points, but is taken to be on their grid.`,
      astray.line,
    );
  return adopted;
}

/** Books the baselines, and the positions that have none behind them. */
export function bookFixes(book: FieldBook, ledger: Ledger, { fixes: all, gridName }: Receiver): void {
  const fixes = all.filter(({ name, antenna, stored, vector, line }) => {
    if (!name && (antenna ?? vector))
      book.report("warning", "unknown-record", "This position is not used: no record names it.", line);
    return name && (antenna ?? stored ?? vector);
  });
  if (fixes.length === 0) return;
  // The file does not say whether the latitude and the baseline are of the antenna or of the offset point.
  for (const fix of fixes) if (fix.offset && fix.stored) fix.antenna = fix.vector = undefined;
  const twins = mainTwins(fixes);
  const site = new Site(book, twins, gridName);
  const live = fixes.filter(({ deleted }) => !deleted);
  for (const { name, line, deleted } of fixes) if (deleted) book.remark(`A position of ${name} was deleted.`, line);
  checkVectors(book, site, live);
  const used = new Set(live.flatMap(({ vector }) => vector?.base ?? []));
  const needed = used.size > 0 || live.some(({ role, stored }) => role !== "base" && !stored);
  const onGrid = chooseGrid(book, site, twins, needed);
  const bases = nameBases(book, ledger, site, [...used]);
  // A base with no baselines is only listed, but each place that it stood on is a point of its own.
  const taken = new Set(bases.map(({ name }) => name));
  const listed = live.filter(
    (fix) => fix.role === "base" && fix.stored && !used.has(fix) && !taken.has(fix.name) && !ledger.find(fix.name),
  );
  nameBases(book, ledger, site, listed);
  const placed = new Set(bases.flatMap(({ name, antenna }) => (antenna ? name : [])));
  book.marks = book.marks.filter(({ name }) => !placed.has(name));

  const geoids = new Map<string, BookedLength>();
  const strays: GnssFix[] = [];
  const main = new Set(twins.map(({ line }) => line));
  // With no grid that fits, stored coordinates and latitudes can't stand in one job.
  const onlyOnEarth = needed && !onGrid;
  const add = (fix: GnssFix, origin: BookedPoint["origin"], byLatitude: boolean) => {
    const { name, line, code, note, stored, sigmas } = fix;
    const [mark, twin] = [markUnder(fix), twinOf(fix)];
    const lifted = twin?.geoid !== undefined && site.geoidFrom(twin.geoid) === undefined;
    // Where the grid places nothing, a miss under unchanged settings is more likely the fit's than the point's.
    const stray =
      twin !== undefined && (site.missOf(twin, twin) > LEAN || lifted) && (used.size > 0 || !main.has(line));
    if (stray) strays.push(fix);
    const onEarth = mark && (byLatitude || onlyOnEarth || !stored || (stray && used.size > 0));
    const geoid = (stray ? undefined : site.geoidFrom(twin?.geoid)) ?? (mark && site.geoidNear(mark));
    if (onGrid && geoid !== undefined && (used.size > 0 || onEarth) && !geoids.has(name))
      geoids.set(name, inJobUnit(book, geoid));
    const place = onEarth ? { onEarth: site.words(mark, mark.h) } : stored;
    const weights = sigmas?.plane && sigmas.height ? sigmas : undefined;
    if (place) book.marks.push({ name, line, code, note, origin, sigmas: weights, ...place });
  };
  for (const base of bases) add(base, "keyed", true);
  for (const fix of live) {
    const { name, code, note, vector, role, height } = fix;
    if (role === "base") {
      if (used.has(fix)) continue;
      if (fix.stored && !ledger.find(name)?.stored) add(fix, "recalled", false);
      else book.passOver();
      continue;
    }
    add(fix, vector ? "computed" : role === "copy" ? "recalled" : "observed", false);
    if (!vector) continue;
    const { base, components, covariance, line } = vector;
    book.line = line;
    if (!height)
      book.assume("No antenna height comes before this baseline, so it is taken to end on the mark.", "warning");
    book.guard(book.lines[line - 1].trim(), () =>
      book.baseline({ from: base.name, to: name, components, covariance, hi: base.height, ht: height, code, note }),
    );
  }
  book.marks.sort((a, b) => a.line - b.line);
  spreadGeoid(book, geoids);
  if (strays.length === 0) return;
  strays.sort((a, b) => a.line - b.line);
  const names = listOf([...new Set(strays.map(({ name }) => name))]);
  const cause = `The stored coordinates of ${names} are not on the grid of the others, as when a localisation changes.`;
  if (used.size > 0)
    book.report("info", "stored-differs", `${cause} Latitude, longitude and h are used instead.`, strays[0].line);
  else book.report("warning", "stored-differs", `${cause} They are used as they stand.`, strays[0].line);
}
