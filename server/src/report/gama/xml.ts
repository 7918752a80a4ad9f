/** One that is undefined or empty is left out. */
export type Attributes = Readonly<Record<string, string | undefined>>;

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** As Gama will read it back: with single spaces, and without what XML can't hold. */
export const plainText = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}\ufffe\uffff]+/gu, " ").trim();

export const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => ESCAPES[sign]);

export function tag(name: string, attributes: Attributes, end = " />"): string {
  const pairs = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escaped(value)}"` : ""));
  return `<${name}${pairs.join("")}${end}`;
}

/** A comment can't hold two dashes in a row, so the second is written as a character reference. */
export const commented = (xml: string): string => `<!-- ${xml.replaceAll("--", "-&#45;")} -->`;
