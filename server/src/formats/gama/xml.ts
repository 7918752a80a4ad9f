import { SaxesParser } from "saxes";
import type { Span } from "../../network/diagnostic";

/** Valid only while it is being handled. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  /** The names of its attributes, in order. */
  readonly keys: readonly string[];
  /** An attribute's value without its padding, or else the element's name. */
  span(attribute?: string): Span;
}

export interface XmlHandler {
  open(element: Element): void;
  close(): void;
  /** `line` is where the text ends. */
  text(text: string, line: number): void;
  comment(text: string, line: number): void;
  /** Nothing follows it. */
  refuse(span: Span, code: "bad-xml" | "xml-entity", message: string): void;
  readonly stopped: boolean;
}

const CHUNK = 2 ** 16;
const NO_ENTITIES = "Entities and attribute defaults are not expanded. Write each value out in its place.";

/** Spans from offsets that mostly grow, in time linear in the text even where it is one long line. */
function spanFinder(text: string): (start: number, end: number) => Span {
  const endOf = (from: number) => text.indexOf("\n", from) + 1 || text.length + 1;
  let [line, lineStart, next] = [1, 0, endOf(0)];
  return (start, end) => {
    for (; start >= next; line++) next = endOf((lineStart = next));
    for (; start < lineStart; line--) {
      next = lineStart;
      lineStart = next < 2 ? 0 : text.lastIndexOf("\n", next - 2) + 1;
    }
    return { file: 0, line, start: start - lineStart, end: Math.min(end, next - 1) - lineStart };
  };
}

/** Walks the elements in order, up to the first fault. No entity is expanded beyond XML's own five. */
export function walkXml(text: string, handler: XmlHandler): void {
  const parser = new SaxesParser();
  const spanAt = spanFinder(text);
  const keys: string[] = [];
  const closingQuotes: number[] = [];
  let count = 0;

  const span = (attribute?: string): Span => {
    const at = attribute === undefined ? -1 : keys.indexOf(attribute);
    if (at < 0) {
      const start = text.lastIndexOf("<", parser.position - 1) + 1;
      return spanAt(start, start + element.name.length);
    }
    let end = closingQuotes[at];
    let start = text.lastIndexOf(text[end], end - 1) + 1;
    while (start < end && text.charCodeAt(start) <= 32) start++;
    while (start < end && text.charCodeAt(end - 1) <= 32) end--;
    return spanAt(start, end);
  };
  const element = { name: "", attributes: {}, keys, span };
  const refuse = (code: "bad-xml" | "xml-entity", message: string, at = Math.min(parser.position, text.length) - 1) =>
    handler.refuse(spanAt(Math.max(at, 0), at + 1), code, message);

  // Seven handlers at most: with more, V8 makes the parser a dictionary and it runs several times slower.
  parser.on("attribute", ({ name }) => {
    keys[count] = name;
    closingQuotes[count++] = parser.position - 1;
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (keys.length > count) keys.length = count;
    count = 0;
    element.name = name.slice(name.indexOf(":") + 1);
    element.attributes = attributes;
    if (!handler.stopped) handler.open(element);
  });
  parser.on("closetag", () => handler.stopped || handler.close());
  parser.on("text", (content) => handler.text(content, parser.line));
  parser.on("cdata", (content) => handler.text(content, parser.line));
  parser.on("comment", (content) => handler.comment(content, parser.line));
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    if (cause === "undefined entity") refuse("xml-entity", NO_ENTITIES);
    else if (!cause.includes("declaration must be at the start"))
      refuse("bad-xml", `This is not well-formed XML: ${cause.slice(0, 100)}.`);
  });

  const declared = declarationIn(text);
  if (declared >= 0) return refuse("xml-entity", NO_ENTITIES, declared);
  for (let at = 0; at < text.length && !handler.stopped; at += CHUNK) parser.write(text.slice(at, at + CHUNK));
  if (!handler.stopped) parser.close();
}

/** Where a DOCTYPE declares something that would change the elements, or −1. */
function declarationIn(text: string): number {
  const doctype = text.indexOf("<!DOCTYPE");
  const at = doctype < 0 ? -1 : text.slice(doctype).search(/<!(?:ENTITY|ATTLIST)\s/);
  return at < 0 ? -1 : doctype + at;
}
