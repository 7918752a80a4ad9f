import type { Analysis } from "../../analysis";
import { capital } from "../../network/figures";
import { figures, table, words, type Section } from "../document";
import { estimatesOf } from "../estimates";

export function instrumentSection(analysis: Analysis): Section {
  const estimates = estimatesOf(analysis);
  const rows = estimates.map(({ instrument = "", name, valueText, sigmaText }) => [
    instrument,
    name,
    valueText,
    sigmaText,
  ]);
  const columns = [words("instrument"), words("error"), figures("estimate"), figures("sigma")];
  const meanings = new Set(estimates.map(({ name, meaning }) => `${capital(name)}: ${meaning}.`));
  return {
    heading: "Instrument errors",
    blocks: rows.length > 0 ? [table(columns, rows), [...meanings].join(" ")] : [],
  };
}
