import { quoteText, rangeOf } from "../../../../grammar/src";
import { inner, triadAt } from "../../geodesy/ellipsoid";
import { gridByCode } from "../../geodesy/library";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { spanOf } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import type { Grid, Network } from "../../network/network";
import { DEGREE, METRES_PER } from "../../network/notation";
import { LinearView } from "../locate/view";
import { fixOf, wholeFix } from "../remedies";
import { sourceLine } from "../source-line";
import { changing } from "../variation";
import { rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Hypothesis, Leaps } from "./hypothesis";

/** Processors write baselines in metres, whatever the job is in. */
function metricBaselines(network: Network): Hypothesis[] {
  const { observations } = network;
  const readings = [...observations.keys()].filter(
    (i) => KINDS[observations[i].kind].geocentric && observations[i].notation.length !== "m",
  );
  if (readings.length === 0) return [];
  const inMetres = (i: number) => {
    const line = sourceLine(network, observations[i]);
    return line
      ? [line.with(...line.tree.values.map((field) => [field, field.text.replace(/\d$/, "$&m")] as const))]
      : [];
  };
  return [
    rereading({
      ...{
        name: "baselines in metres",
        span: spanOf(observations[readings[0]]),
        chance: CHANCE.metricBaselines,
        readings,
      },
      variation: changing(readings, (i) => ({
        value: observations[i].value / METRES_PER[observations[i].notation.length],
      })),
      account: {
        cause: "length-unit",
        headline: ({ probably }) => `The baselines are ${probably} in metres, and the rest of the job in feet.`,
        correction: () =>
          wholeFix(
            "Read the baselines in metres",
            readings.filter((i) => observations[i].kind === "baselineEast").map(inMetres),
          ),
      },
    }),
  ];
}

/** A gyro's or a star's azimuths, taken for the grid's. */
function trueAzimuths({ network, fit: { design, run } }: LinearView): Hypothesis[] {
  const { observations } = network;
  const { footings } = design.misclosures.earth;
  const readings = [...observations.keys()].filter((i) => observations[i].kind === "azimuth");
  const tangents = new Map(readings.map((i) => [i, footings?.of(observations[i].from, run.estimate.xyz)?.tangent]));
  if (readings.length === 0 || [...tangents.values()].includes(undefined)) return [];
  const marked = (i: number) => {
    const line = sourceLine(network, observations[i]);
    const end = line ? rangeOf(line.tree).end : 0;
    return line ? [line.with([{ start: end, end }, " geodetic"])] : [];
  };
  return [
    rereading({
      ...{
        name: "azimuths from true north",
        span: spanOf(observations[readings[0]]),
        chance: CHANCE.trueNorth,
        readings,
      },
      variation: changing(readings, (i) => ({ kind: "geodeticAzimuth", tangent: tangents.get(i) })),
      account: {
        cause: "true-north",
        headline: ({ probably }) =>
          `The ${readings.length > 1 ? "azimuths are" : "azimuth is"} ${probably} from true north, not the grid's: with the convergence applied the data fit.`,
        remarks: ["Write “astronomic” in place of “geodetic” for a gyro's or a star's."],
        correction: () => wholeFix("Count from true north", readings.map(marked)),
      },
    }),
  ];
}

/** The grid line's words for the next zone, where those can be told. */
function zoneWords({ words = "", definition }: Grid, zone: number, by: number, text: string): string {
  if (words.startsWith("utm")) return words.replace(String(zone), String(zone + by));
  const neighbour = definition.code === undefined ? undefined : gridByCode(definition.code + by);
  return neighbour && "code" in neighbour && neighbour.text === text ? `EPSG:${neighbour.code}` : quoteText(text);
}

/** Sights come out the same in every UTM zone. Baselines do not, since each zone is turned about the Earth's axis. */
function otherZones(network: Network): Hypothesis[] {
  const { observations, reductions, points } = network;
  const { grid } = reductions;
  const zone = Number(/^\+proj=utm.* \+zone=(\d+)/.exec(grid?.definition.text ?? "")?.[1]);
  const readings = [...observations.keys()].filter((i) => KINDS[observations[i].kind].geocentric);
  if (!grid || !zone || grid.prefix > 0 || readings.length === 0 || points.some(({ geographic }) => geographic))
    return [];
  return [-1, 1].flatMap((by) => {
    const text = grid.definition.text.replace(`+zone=${zone}`, `+zone=${zone + by}`);
    if (zone + by < 1 || zone + by > 60) return [];
    const turned = changing(readings, (i) => {
      const { kind, tangent: old } = observations[i];
      const { component = 0 } = KINDS[kind];
      if (!old) return {};
      const tangent = { ...old, longitude: old.longitude + 6 * by * DEGREE };
      return {
        tangent,
        value: inner(triadAt(tangent)[component], geocentricComponents(old, componentsOf(network, i - component))),
      };
    });
    const line = sourceLine(network, grid.span);
    const words = zoneWords(grid, zone, by, text);
    const range = line && { start: line.tree.words[0].start, end: line.tree.words[line.tree.words.length - 1].end };
    return rereading({
      ...{ name: `UTM zone ${zone + by}`, span: grid.span, chance: CHANCE.otherZone / 2, readings },
      variation: { ...turned, reductions: { grid: { ...grid, definition: { name: "", text } } } },
      account: {
        cause: "wrong-zone",
        headline: ({ probably }) =>
          `The job is ${probably} in zone ${zone + by}, not ${zone}: there the baselines fit.`,
        correction: () => fixOf(`Change the grid to ${words}`, line && range ? [line.with([range, words])] : []),
      },
    });
  });
}

/** The job is put on the Earth otherwise than its lines say. */
export const otherFrames: Leaps = ({ view }) => [
  ...metricBaselines(view.network),
  ...otherZones(view.network),
  ...trueAzimuths(view),
];
