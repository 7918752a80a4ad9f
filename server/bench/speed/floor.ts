// The native floor: Gauss-Newton on CHOLMOD, which computes coordinates only.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Answer, run } from "./process";

export const SHARED = join("..", "shared");
const SOURCE = join(SHARED, "tools", "native-floor.cpp");
const ONE_THREAD = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_THREAD_LIMIT: "1" };

export interface Floor {
  /** Returns the seconds that it took. */
  solve(file: string): number;
  /** With the last file that it solved. */
  agrees(answer: Answer): boolean;
}

/** Says why, and returns nothing, where it can't be built. */
export function buildFloor(scratch: string): Floor | undefined {
  const [program, output] = ["floor", "floor.txt"].map((name) => join(scratch, name));
  if (!existsSync(SOURCE)) {
    console.error(`No native floor: ${SOURCE} is not there.`);
    return undefined;
  }
  try {
    run(
      "g++",
      ["-O3", "-I/usr/include/eigen3", "-I/usr/include/suitesparse", SOURCE, "-lcholmod", "-o", program],
      output,
    );
  } catch {
    console.error("No native floor: it needs Debian's g++, libsuitesparse-dev, libeigen3-dev and libopenblas-dev.");
    return undefined;
  }
  return {
    solve: (file) => run(program, [file], output, { env: ONE_THREAD }),
    agrees({ dof, sigma0, points }) {
      const words = readFileSync(output, "utf8").trim().split(" ");
      const after = (word: string, n = 1) => Number(words[words.indexOf(word) + n]);
      const { x, y } = points[1];
      const apart = Math.hypot(Number(x) - after("second-point"), Number(y) - after("second-point", 2));
      return dof === after("dof") && Math.abs(sigma0 - after("sigma0")) < 0.001 && apart < 1e-4;
    },
  };
}
