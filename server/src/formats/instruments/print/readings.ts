import { quoteName } from "../../../../../grammar/src";
import { figure } from "../../write-survey/numbers";
import { commentLines } from "../../write-survey/remarks";
import type { BookedBaseline, BookedLevelSetup, BookedSetup, BookedSight } from "../entries";
import type { BookedValue } from "../value";
import type { Page } from "./page";

const ignoring = (ignored: boolean | undefined): string[] => (ignored ? ["ignore"] : []);

function printSight(page: Page, sight: BookedSight, stationHeight?: BookedValue): void {
  const { line, target, reading, azimuth, zenith, slope, distance, dh, hi, ht, offset, ignored } = sight;
  const heights = [
    ...(hi && hi.size !== (stationHeight?.size ?? 0) ? ["hi", page.spell(hi)] : []),
    ...page.option("ht", ht),
  ];
  const aside = offset?.some(({ size }) => size !== 0) ? ["offset", ...offset.map((part) => page.spell(part))] : [];
  const parts: Record<string, (BookedValue | undefined)[]> =
    reading && zenith && slope
      ? { shot: [reading, zenith, slope] }
      : { direction: [reading], azimuth: [azimuth], zenith: [zenith], slope: [slope] };
  page.asidesUpTo(line);
  let entry: Pick<BookedSight, "code" | "note"> = sight;
  for (const [keyword, given] of Object.entries({ ...parts, distance: [distance], dh: [dh] })) {
    const values = given.flatMap((value) => value ?? []);
    if (values.length === 0) continue;
    const options = [
      ...(["shot", "zenith", "slope"].includes(keyword) ? heights : []),
      ...(keyword === "dh" ? [] : aside),
    ];
    const words = [
      ...ignoring(ignored),
      keyword,
      quoteName(target),
      ...values.map((value) => page.spell(value)),
      ...options,
    ];
    page.add(line, page.described(words, target, entry, ...values.map(({ working }) => working)));
    entry = {};
  }
}

export function printSetup(page: Page, setup: BookedSetup): void {
  const { line, station, hi, rounds } = setup;
  const used = rounds.filter(({ sights }) => sights.length > 0);
  const height = hi ?? used.at(0)?.sights.find((sight) => sight.hi)?.hi;
  const words = ["station", quoteName(station), ...page.option("hi", height)];
  page.asidesUpTo(Math.min(line, used.at(0)?.line ?? line) - 1);
  page.add(
    line,
    "",
    used.length > 0 ? page.described(words, station, setup) : commentLines(`${words.join(" ")}  (no sights)`)[0],
  );
  used.forEach((round, at) => {
    page.asidesUpTo(round.line - 1);
    if (at > 0) page.add(round.line, "set");
    for (const sight of round.sights) printSight(page, sight, height);
  });
}

/** A level book's set-up begins with a backsight, so that comes first, and any other back reading is a `sight`. */
export function printLevelSetup(page: Page, { line, readings }: BookedLevelSetup): void {
  const backs = readings.filter(({ role }) => role === "back");
  const first = backs.find(({ ignored }) => !ignored) ?? backs.at(0) ?? readings.at(0);
  if (!first) return;
  page.asidesUpTo(line);
  if (!/^(?:ignore )?(?:fore)?sight /.test(page.lines.at(-1)?.text ?? "")) page.add(line, "");
  for (const each of [first, ...readings.filter((reading) => reading !== first)]) {
    const keyword = each === first ? "backsight" : each.role === "fore" ? "foresight" : "sight";
    const words = [
      ...ignoring(each.ignored),
      keyword,
      quoteName(each.point),
      page.spell(each.reading),
      ...page.option("length", each.length),
    ];
    page.add(each.line, page.described(words, each.point, each, each.reading.working));
  }
}

/** `base` is the baseline printed just before, whose `station` line may serve again. */
export function printBaseline(page: Page, baseline: BookedBaseline, base: BookedBaseline | undefined): void {
  const { line, from, to, components, hi, ht, covariance, ignored } = baseline;
  page.asidesUpTo(line);
  if (base?.from !== from || base.hi?.size !== hi?.size)
    page.add(line, "", ["station", quoteName(from), ...page.option("hi", hi)].join(" "));
  const words = [
    ...ignoring(ignored),
    "baseline",
    quoteName(to),
    ...components.map((part) => page.spell(part)),
    ...page.option("ht", ht),
  ];
  const statement = page.described(words, to, baseline);
  if (!covariance) return page.add(line, statement);
  const [xx, xy, xz, yy, yz, zz] = covariance.map((entry) => figure(1e6 * entry));
  page.add(line, "covariance mm", statement, `row ${xx} ${xy} ${xz}`, `row ${yy} ${yz}`, `row ${zz}`, "end");
}
