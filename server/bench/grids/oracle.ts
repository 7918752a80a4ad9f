import { execFileSync } from "node:child_process";
import type { Area } from "../../src/geodesy/contract";

/** Latitude and longitude in degrees, or east and north in metres. */
export type Pair = [number, number];

export interface Question {
  readonly crs: string;
  readonly points: Pair[];
  readonly wkt: boolean;
}

export interface Answer {
  readonly a: number;
  readonly b: number;
  readonly unit: number;
  readonly reversed: boolean;
  readonly points: (Pair | null)[];
  readonly texts: Record<string, string>;
}

export function askProj(questions: Question[]): (Answer | null)[] {
  const options = { input: JSON.stringify(questions), encoding: "utf8", maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync("python3", ["server/bench/grids/oracle.py"], options)) as (Answer | null)[];
}

/** Three by three, just inside the edges, where a pole or the far side of the Earth may lie. */
export function pointsIn({ south, north, west, east }: Area): Pair[] {
  const [shares, width] = [[0.02, 0.47, 0.98], east - west + (east < west ? 360 : 0)];
  return shares.flatMap((up) =>
    shares.map((right): Pair => [south + up * (north - south), ((west + right * width + 180) % 360) - 180]),
  );
}
