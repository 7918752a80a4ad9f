/** Zero-width spaces, direction marks and soft hyphens come along unseen with pasted text. */
export const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060]/g;

/** Straight quotes, with one inside doubled, or a word processor's curly ones. */
export const QUOTED = `"(?:[^"]|"")*"|[“„”][^“”]*[”“]`;
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`);

export function unquote(text: string): string {
  if (!WHOLLY_QUOTED.test(text)) return text;
  return text[0] === '"' ? text.slice(1, -1).replaceAll('""', '"') : text.slice(1, -1);
}

/** Two names that look alike are one point. */
export const normalName = (name: string): string => name.replace(INVISIBLE, "").normalize("NFC");

export const quoteText = (text: string): string => `"${text.replace(/[\r\n]+/g, " ").replaceAll('"', '""')}"`;

/** The name as a line must spell it: bare where that reads back as the same name. */
export const quoteName = (id: string): string =>
  /^$|[\s#]|^["“„”]|^(?:plane|height):$|m\+|ft\+/i.test(id) ? quoteText(id) : id;
