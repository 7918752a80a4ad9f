import { DEGREE } from "../../src/network/notation";

const rowsOf = (matrix, sizeOf = () => 1) =>
  matrix.map(
    (row, i) =>
      `row ${row
        .slice(i)
        .map((entry, k) => entry / sizeOf(i) / sizeOf(i + k))
        .join(" ")}`,
  );

/** The arc at the geoid, as one at the mean height of its marks. */
function levelDistance({ from, to, value }, { points, ellipsoid }) {
  const [p, q] = [points[from], points[to]];
  return value * (1 + (p.h - p.N + q.h - q.N) / 2 / ellipsoid.a);
}

function linesOf(observation, network) {
  const { kind, from, to, back, at, value, sigma, hi = 0, ht = 0, members, cov } = observation;
  const mark = observation.ignore ? "ignore " : "";
  const sight = (statement, unit, more = "") => [
    `station ${from} hi ${hi}`,
    `${mark}${statement} sigma ${sigma}${unit} ${more}`,
  ];
  const block = (units, lines, sizeOf) => [`covariance ${units}`, ...lines, ...rowsOf(cov, sizeOf), "end"];
  const statements = {
    height: () => [`${mark}control ${at} z ${value} sigma ${sigma}`],
    angle: () => sight(`angle ${back} ${to} ${value}`, '"'),
    "azimuth-astronomic": () => sight(`azimuth ${to} ${value}`, '"', "astronomic"),
    "azimuth-geodetic": () => sight(`azimuth ${to} ${value}`, '"', "geodetic"),
    zenith: () => sight(`zenith ${to} ${value}`, '"', `ht ${ht}`),
    elevation: () => sight(`vertical ${to} ${value}`, '"', `ht ${ht}`),
    slope: () => sight(`slope ${to} ${value}`, "m", `ht ${ht}`),
    "msl-arc": () => sight(`distance ${to} ${levelDistance(observation, network)}`, "m"),
    dh: () => sight(`dh ${to} ${value}`, "m"),
    baselines: () =>
      block(
        "m",
        members.flatMap((each) => [`station ${each.from}`, `${mark}baseline ${each.to} ${each.value.join(" ")}`]),
      ),
    positions: () =>
      block(
        "m",
        members.map((each) => `${mark}control ${each.at} geocentric ${each.value.join(" ")}`),
      ),
    "positions-llH": () =>
      block(
        "deg m",
        members.map(({ at, value: [lat, lon, z] }) => `${mark}control ${at} lat ${lat} lon ${lon} z ${z}`),
        (k) => (k % 3 < 2 ? DEGREE : 1),
      ),
  };
  return statements[kind]();
}

/** One angle and one slope give this point of the urban network two places. */
const MIRRORED = "1029";

/** A reference network as `.survey` text. Without `starts`, only the points that are held have coordinates. */
export function surveyOf(network, grid, starts = true) {
  const points = Object.entries(network.points).flatMap(([id, { lat, lon, h, N = 0, xi = 0, eta = 0, held }]) => {
    const fixed = [
      held.includes("n") && `lat ${lat}`,
      held.includes("e") && `lon ${lon}`,
      held.includes("u") && `h ${h}`,
    ];
    return [
      `point ${id} ${starts || held || id === MIRRORED ? `lat ${lat} lon ${lon} h ${h}` : ""} geoid ${N} deflection ${xi} ${eta}`,
      ...(held ? [`fixed ${id} ${fixed.filter(Boolean).join(" ")}`] : []),
    ];
  });
  const observations = network.observations.flatMap((observation) => linesOf(observation, network));
  return [
    "units deg m",
    "precision apriori",
    grid,
    `curvature refraction ${network.refraction ?? 0}`,
    ...points,
    ...observations,
  ].join("\n");
}
