import type { Settings } from "./protocol";

/** A client may send anything, or nothing: what is not a valid choice takes the default. */
export function settingsOf(sent: unknown): Settings {
  const { solveAsYouType, residualDiagnostics: residuals, residualHints } = Object(sent) as Record<string, unknown>;
  return {
    solveAsYouType: solveAsYouType === true,
    residualDiagnostics: residuals === "all" || residuals === "failing" ? residuals : "auto",
    residualHints: residualHints === true,
  };
}
