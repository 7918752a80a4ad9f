import { inverse, Matrix, SingularValueDecomposition } from "ml-matrix";

/**
 * The dense adjustment as textbooks give it, sharing nothing with the engine: numerical derivatives, a full weight
 * matrix, and for a free network the normal equations bordered with their null space on the datum unknowns.
 */
export function textbook({ model, observed, covariance, start, datum }) {
  const P = inverse(new Matrix(covariance));
  let x = [...start];
  let [A, Q, v] = [];
  for (let iteration = 0; iteration < 6; iteration++) {
    const slope = (j) =>
      model(x.with(j, x[j] + 1e-3)).map((value, i) => (value - model(x.with(j, x[j] - 1e-3))[i]) / 2e-3);
    A = new Matrix(x.map((_, j) => slope(j))).transpose();
    v = Matrix.columnVector(model(x).map((value, i) => value - observed[i]));
    const N = A.transpose().mmul(P).mmul(A);
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(N);
    const open = diagonal.flatMap((size, k) => (size < 1e-13 * diagonal[0] ? [rightSingularVectors.getColumn(k)] : []));
    const B = open.map((motion) => motion.map((move, j) => (datum.includes(j) ? 1e5 * move : 0)));
    const bordered = [
      ...N.to2DArray().map((row, j) => [...row, ...B.map((b) => b[j])]),
      ...B.map((b) => [...b, ...B.map(() => 0)]),
    ];
    const whole = inverse(new Matrix(bordered));
    const side = [
      ...A.transpose().mmul(P).mmul(v).to1DArray(),
      ...B.map((b) => b.reduce((sum, move, j) => sum + move * (x[j] - start[j]), 0)),
    ];
    const step = whole.mmul(Matrix.columnVector(side)).to1DArray();
    x = x.map((value, j) => value - step[j]);
    Q = whole.subMatrix(0, x.length - 1, 0, x.length - 1);
  }
  const Qvv = Matrix.sub(new Matrix(covariance), A.mmul(Q).mmul(A.transpose()));
  return {
    x,
    Q,
    residual: v.to1DArray(),
    squares: v.transpose().mmul(P).mmul(v).get(0, 0),
    redundancy: Qvv.mmul(P).diag(),
    w: v.to1DArray().map((residual, i) => residual / Math.sqrt(Qvv.get(i, i))),
    testWeight: P.mmul(Qvv).mmul(P).diag(),
  };
}

export const diagonal = (sigmas) => sigmas.map((sigma, i) => sigmas.map((_, j) => (i === j ? sigma ** 2 : 0)));
