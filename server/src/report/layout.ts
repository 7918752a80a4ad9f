import type { Block, Section, Table } from "./document";
import { printable, widthOf } from "./printable";

const WIDTH = 100;

/** Breaks at spaces; a word that is too long keeps a line to itself. */
export function wrap(text: string, width: number, measure = widthOf): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A longer cell pushes its own row aside, and does not widen all the others. */
const WIDEST_CELL = 48;

function tableLines({ columns, rows }: Table): string[] {
  const heads = columns.map(({ head }) => head);
  const all = [...(heads.some(Boolean) ? [heads] : []), ...rows].map((row) => row.map(printable));
  const widths = columns.map((_, k) => all.reduce((widest, row) => Math.max(widest, widthOf(row[k])), 0));
  const padded = (text: string, k: number) => {
    const padding = " ".repeat(Math.max(0, Math.min(widths[k], WIDEST_CELL) - widthOf(text)));
    return columns[k].figures ? padding + text : text + padding;
  };
  return all.map((row) => `  ${row.map(padded).join("  ")}`.trimEnd());
}

function blockLines(block: Block): string[] {
  if (typeof block === "string") return wrap(printable(block), WIDTH);
  return "lines" in block ? block.lines.map((line) => `  ${printable(line)}`) : tableLines(block);
}

export const paragraphs = (texts: readonly string[]): string => texts.flatMap(blockLines).join("\n");

export function sectionText({ heading, blocks }: Section): string {
  const title = printable(heading);
  return `${title}\n${"-".repeat(widthOf(title))}\n${blocks.map((block) => blockLines(block).join("\n")).join("\n\n")}`;
}
