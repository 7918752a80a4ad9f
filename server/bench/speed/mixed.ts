// Seeded networks on the ellipsoid, over 20 km of hills, as .survey text.
import proj4 from "proj4";
import { along, blend, geocentricOf, triadAt, WGS84 } from "../../src/geodesy/ellipsoid";
import { DEGREE, GON } from "../../src/network/notation";
import { Noise, times } from "./networks";

const UTM = proj4("+proj=utm +zone=32 +ellps=WGS84");

/**
 * A mesh like the plane one, with every tenth point of every tenth row fixed. With `sights`, each point shoots its six
 * neighbours in three dimensions, every fifth has two baselines, and every tenth row is levelled. Without, each point
 * has baselines to three neighbours. Each baseline has a covariance block.
 */
export function mixedMesh(side: number, { sights = true, bare = false } = {}): string {
  const noise = new Noise();
  const lines = ["units gon m", "grid utm 32N geoid 48", "curvature refraction 0"];
  lines.push("sigma direction 1mgon", "sigma zenith 1.5mgon", "sigma slope 3mm", "sigma dh 1mm");
  const onControlLine = (i: number) => i % 10 === 0 || i === side - 1;
  const marks = times(side, (y) =>
    times(side, (x) => {
      const near = (value: number) => Number((value + 80 * noise.uniform()).toFixed(4));
      const [east, north, up] = [6e5 + 200 * x, 5.2e6 + 200 * y, 900 + 400 * Math.sin(x / 9) * Math.cos(y / 7)].map(
        near,
      );
      const [longitude, latitude] = UTM.inverse([east, north]).map((degrees) => degrees * DEGREE);
      const id = `M${y * side + x}`;
      const rough = [east, north, up].map((value) => (value + noise.error(0.1)).toFixed(4)).join(" ");
      if (onControlLine(x) && onControlLine(y)) lines.push(`fixed ${id} ${east} ${north} ${up}`);
      else if (!bare) lines.push(`point ${id} ${rough}`);
      const place = { latitude, longitude, h: up + 48 };
      return { id, up, triad: triadAt(place), position: geocentricOf(WGS84, place) };
    }),
  );
  marks.forEach((row, y) =>
    row.forEach((station, x) => {
      const neighbours = (step: number) =>
        [row[x + step], marks[y + step]?.[x], marks[y + step]?.[x + step]].filter(Boolean);
      const vectorTo = ({ position }: typeof station) => blend(1, position, -1, station.position);
      const zero = 400 * noise.uniform();
      lines.push(`station ${station.id}`);
      for (const target of sights ? [-1, 1].flatMap(neighbours) : []) {
        const [east, north, up] = along(station.triad, vectorTo(target));
        const reading = (Math.atan2(east, north) / GON + zero + noise.error(0.001) + 400) % 400;
        const zenith = Math.atan2(Math.hypot(east, north), up) / GON + noise.error(0.0015);
        lines.push(
          `shot ${target.id} ${reading.toFixed(5)} ${zenith.toFixed(5)} ${(Math.hypot(east, north, up) + noise.error(0.003)).toFixed(4)}`,
        );
      }
      if (sights && y % 10 === 0 && row[x + 1])
        lines.push(`dh ${row[x + 1].id} ${(row[x + 1].up - station.up + noise.error(0.001)).toFixed(4)}`);
      const bases = x % 5 === 0 ? [marks[y - (y % 10)][x - (x % 10)], marks[y + 5]?.[x + 5]] : [];
      for (const target of (sights ? bases : neighbours(1)).filter((other) => other && other !== station)) {
        // 3 mm in each of X, Y and Z, and 4 mm that they share.
        const shared = noise.error(0.004);
        const values = vectorTo(target).map((value) => (value + shared + noise.error(0.003)).toFixed(4));
        lines.push(
          "covariance mm",
          `baseline ${target.id} ${values.join(" ")}`,
          "row 25 16 16",
          "row 25 16",
          "row 25",
          "end",
        );
      }
    }),
  );
  return `${lines.join("\n")}\n`;
}
