import type { Analysis } from "../../analysis";
import { probabilityText, type Suspect } from "../../diagnose/suspect";
import type { Network } from "../../network/network";
import type { Block, Section } from "../document";
import { lineNumberText } from "./residuals";

/** A fix of more lines than this is named, and not listed. */
const MOST_LINES = 12;

function fixBlocks(network: Network, { fix, fixes: [first] }: Suspect): Block[] {
  if (fix !== undefined) return ["Corrected, the line reads:", { lines: [fix.trim()] }];
  if (!first) return [];
  const lines = first.edits.flatMap((edit) =>
    edit.text.split("\n").map((text) => `${lineNumberText(network, edit)}: ${text.trim()}`),
  );
  const title = `${first.title}${first.edits.length > 1 ? ` (${first.edits.length} lines)` : ""}`;
  return lines.length > MOST_LINES ? [`Fix: ${title}.`] : [`Fix: ${title}:`, { lines }];
}

export function suspectSection({ network, suspects }: Analysis): Section {
  const blocks = suspects.flatMap((suspect, rank): Block[] => {
    const { span, likely, probability, message } = suspect;
    const place = `${rank + 1}. Line ${lineNumberText(network, span)}${likely ? "" : ", not ruled out"} (${probabilityText(probability)})`;
    return [`${place}: ${message}`, ...(likely || suspect.fix !== undefined ? fixBlocks(network, suspect) : [])];
  });
  return { heading: "Suspects", blocks };
}

/** The suspects have a section of their own. */
export function problemSection({ network, diagnostics, suspects }: Analysis): Section {
  const told = new Set(suspects.map(({ headline }) => headline));
  const blocks = diagnostics
    .filter(({ message }) => !told.has(message))
    .map(({ span, severity, message }) => `Line ${lineNumberText(network, span)}, ${severity}: ${message}`);
  return { heading: "Problems and notes", blocks };
}
