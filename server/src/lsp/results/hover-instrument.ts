import { normalName, unquote, type Line, type Range } from "../../../../grammar/src";
import type { Analysis } from "../../analysis";
import type { Span } from "../../network/diagnostic";
import { capital } from "../../network/figures";
import { estimatesOf, type ReportedError } from "../../report/estimates";
import type { Card } from "./card";

/** The estimated errors of the instrument that a line names, or those that a line or one word of it asks for. */
export function instrumentCards(
  analysis: Analysis,
  parsed: Line,
  at: Pick<Span, "file" | "line">,
  word?: Range,
): Card[] {
  const asked = ({ instrument, span }: ReportedError) =>
    parsed.keyword === "instrument"
      ? instrument === normalName(unquote(parsed.words[0]?.text ?? ""))
      : span.file === at.file && span.line === at.line && (!word || span.start === word.start);
  return estimatesOf(analysis)
    .filter(asked)
    .map(({ name, instrument, valueText, sigmaText, meaning }) => ({
      title: `${capital(name)}${instrument === undefined ? "" : ` of ${instrument}`}: ${valueText || "planned"}`,
      lines: [`Standard deviation ${sigmaText}, ${analysis.solution.scaling.basis}`, `Meaning: ${meaning}.`],
    }));
}
