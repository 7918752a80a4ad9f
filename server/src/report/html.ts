import { version } from "../../../package.json";
import type { Analysis } from "../analysis";
import type { Block, Section, Table } from "./document";
import { STYLE } from "./html-style";
import { plotOf } from "./plot/plot-of";
import { markup } from "./printable";
import { titleOf } from "./results";
import { sectionsOf } from "./sections";
import { svgOf } from "./svg";
import { marksOf, verdictOf } from "./verdict";

function tableHtml({ columns, rows, flagged }: Table): string {
  const cells = (tag: string, texts: readonly string[]) =>
    texts.map((text, k) => `<${tag}${columns[k].figures ? ' class="n"' : ""}>${markup(text)}</${tag}>`).join("");
  const heads = columns.map(({ head }) => head);
  const opening = heads.some(Boolean)
    ? `<table><thead><tr>${cells("th", heads)}</tr></thead>`
    : '<table class="facts">';
  const body = rows.map((row, k) => `<tr${flagged.has(k) ? ' class="flagged"' : ""}>${cells("td", row)}</tr>`);
  return `${opening}<tbody>\n${body.join("\n")}\n</tbody></table>`;
}

function blockHtml(block: Block): string {
  if (typeof block === "string") return `<p>${markup(block)}</p>`;
  return "lines" in block ? `<pre>${block.lines.map(markup).join("\n")}</pre>` : tableHtml(block);
}

/** A table of a few rows is not split between pages. */
const isShort = (block: Block, k: number): boolean =>
  k < 4 && (typeof block === "string" || "lines" in block || block.rows.length <= 12);

const sectionHtml = ({ heading, blocks }: Section): string =>
  `<section${blocks.every(isShort) ? ' class="short"' : ""}><h2>${markup(heading)}</h2>\n${blocks.map(blockHtml).join("\n")}</section>`;

/** One page that needs no other file and runs nothing. */
export function htmlReport(analysis: Analysis): string {
  const title = markup(titleOf(analysis.network));
  const { tone, headline, details } = verdictOf(analysis);
  // A sheet that is parted from the first still carries the marks. They are our own words, never the user's.
  const marks = marksOf(analysis).map(({ label }) => label);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}@page { @top-right { content: "${marks.join(", ")}"; } }</style>
</head>
<body>
<header><p class="kind">Least-squares adjustment</p><h1>${title}</h1></header>
<section class="verdict ${tone}"><p class="headline">${markup(headline)}</p>
${blockHtml(details.join(" "))}</section>
${sectionsOf(analysis).map(sectionHtml).join("\n")}
<section class="plot"><h2>Plot</h2>
${svgOf(plotOf(analysis))}</section>
<footer><p class="signatures"><span>Surveyed by</span><span>Checked by</span><span>Date</span></p>
<p>Computed with Resect ${version}.</p></footer>
</body>
</html>
`;
}
