import type { FieldBook } from "../book";
import { FbkCommand } from "./command";

/** Dates, calibrations that the instrument has applied, and the statistics of its sets. */
const CHATTER =
  /^(?:Date \(|Calibration date:|Compensator Long|Horiz\. Collimation:|Tilting Axis:|Delta horiz dist:|(?:Reduced Hz|Mean V|Slope|HzArc|V|SlopeDist|Azimuth): -?\d|Sets statistics|Type: (?:Back|Fore)sight|Point ID:|No of sets:|Set \d+ of |[\d?]+ sets of angles)/;

/** What a comment of Leica's exporter stands for. */
export type LeicaComment = { readonly kind: "disabled" | "stored"; readonly command: FbkCommand } | "chatter";

/** In any other field book, a command in a comment is one that the surveyor took out. */
export const isLeicaExport = ({ lines }: FieldBook): boolean =>
  lines.some((line) => /^\s*!FBK file created by (?:FDE|X-change) core engine/i.test(line));

export function leicaComment(comment: string): LeicaComment | undefined {
  const disabled = /^Disabled by user ((?:PRISM|F[12]) .*)/.exec(comment)?.[1];
  if (disabled) return { kind: "disabled", command: new FbkCommand(disabled) };
  if (comment.startsWith("NEZ ")) return { kind: "stored", command: new FbkCommand(comment) };
  return CHATTER.test(comment) ? "chatter" : undefined;
}
