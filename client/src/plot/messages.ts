import type { PlotModel } from "../../../server/src/report/plot/model";

export type ToView =
  | { readonly type: "show"; readonly model: PlotModel }
  | { readonly type: "stale" }
  | { readonly type: "highlight"; readonly file: number; readonly line: number };

export type FromView =
  { readonly type: "ready" } | { readonly type: "pick"; readonly file: number; readonly line: number };
