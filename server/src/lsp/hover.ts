import { MarkupKind, type Hover, type HoverParams } from "vscode-languageserver";
import { printable } from "../report/printable";
import { lineText, viewOf, type Context } from "./context";
import { rangeOn } from "./language/source";
import type { Card } from "./results/card";

/** All that could begin emphasis, code, HTML, an entity, an icon or a link, also a bare address. */
const MARKUP = /[\\`*_~[\]<>&|#$@]|(?<=\S)\(|:(?=\S)|(?<=www)\./gi;

const literal = (text: string): string => printable(text).replace(MARKUP, "\\$&");

/** No line begins with the user's text, so none can become a list or a heading. */
const markdownOf = ({ title, lines }: Card): string => [`**${literal(title)}**`, ...lines.map(literal)].join("  \n");

const plainOf = ({ title, lines }: Card): string => [title, ...lines].map(printable).join("\n");

export async function hover(context: Context, { textDocument, position }: HoverParams): Promise<Hover | null> {
  const view = viewOf(context, textDocument.uri);
  const solved = view?.lines.before(position.line);
  if (!view || solved === undefined) return null;
  const { result, file, stale, document } = view;
  const text = lineText(document, position.line);
  const found = await result.ask("hoverAt", { file, line: solved + 1, character: position.character, text });
  if (!found) return null;

  const cautions = [...(stale ? ["This result is stale: save to solve again."] : []), ...found.cautions];
  const cards = [...cautions.map((title) => ({ title, lines: [] })), ...found.cards];
  const plain = context.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === false;
  const value = cards.map(plain ? plainOf : markdownOf).join("\n\n");
  const contents = { kind: plain ? MarkupKind.PlainText : MarkupKind.Markdown, value };
  return { contents, range: rangeOn(position.line, found.range) };
}
