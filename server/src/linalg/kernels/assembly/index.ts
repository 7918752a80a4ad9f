// The sparse solver, in AssemblyScript. One instance of this module serves one design pattern; see ../index.ts.
import { prepareFactor } from "./cholesky";
import { indexGroups } from "./design";
import { buildGraph } from "./graph";
import { chooseOrder } from "./ordering";
import { allocateFronts } from "./storage";
import { findStructure } from "./structure";
import { prepareSubstitution } from "./substitution";
import { findFronts } from "./supernodes";

export { diagonal, factor, sumDiagonal } from "./cholesky";
export { at, forms, ofRows, timesRows } from "./cofactors";
export { column, groupStart, reserve, rowStart, values } from "./design";
export { applyForm, factorSquare, gram, invertFactor, reserveSquares, square, takeForm } from "./square";
export { backward, forward, unknowns } from "./substitution";
export { invert } from "./takahashi";

/** All that depends on the pattern alone. */
export function analyse(): void {
  indexGroups();
  buildGraph();
  findFronts(chooseOrder());
  findStructure();
  allocateFronts();
  prepareFactor();
  prepareSubstitution();
}
