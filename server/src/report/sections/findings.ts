import type { Analysis } from "../../analysis";
import type { Block, Section } from "../document";
import { lineNumberText } from "./residuals";

export function suspectSection({ network, suspects }: Analysis): Section {
  const blocks = suspects.flatMap(({ span, message, fix }, rank): Block[] => {
    const finding = `${rank + 1}. Line ${lineNumberText(network, span)}: ${message}`;
    return fix === undefined ? [finding] : [`${finding} Corrected, the line reads:`, { lines: fix.trim().split("\n") }];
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
