import { along, blend, triadAt, type Triple } from "../../geodesy/ellipsoid";
import { UP } from "../../network/kinds/sight";
import type { Job } from "../job";
import type { Binding } from "./block";

/** ω × b, where ω runs along one axis of the level triad in the middle of the baselines. */
export const turnAbout =
  (axis: number, sign: 1 | -1) =>
  ({ network: { observations }, kinds }: Job): Binding["derivative"] => {
    const triads = observations.map(({ tangent }, i) =>
      tangent && kinds[i].geocentric ? triadAt(tangent) : undefined,
    );
    const [x, y, z] = triads.reduce((sum: Triple, triad) => (triad ? blend(1, sum, 1, triad[UP]) : sum), [0, 0, 0]);
    const omega = triadAt({ latitude: Math.atan2(z, Math.hypot(x, y)), longitude: Math.atan2(y, x) })[axis];
    const local = triads.map((triad) => (triad ? along(triad, omega) : omega));
    return (i, sight) => {
      const own = kinds[i].component ?? UP;
      const [next, last] = [(own + 1) % 3, (own + 2) % 3];
      return sign * (local[i][next] * sight.along(last) - local[i][last] * sight.along(next));
    };
  };
