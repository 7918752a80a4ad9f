export type Decoded =
  /** `guessed` names the code page where the file does not state its own. */
  { readonly text: string; readonly guessed?: string } | { readonly refused: string };

const NOT_TEXT = "This is not a text file.";
const SAMPLE = 4096;

/** Streaming, because without it some releases of Node 20 take windows-1252 for Latin-1 and lose its curly quotes. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Undefined for bytes that are not UTF-8. */
function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** By its byte-order mark, or by the zero in every other byte. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = [0, 0];
  if (!sample.includes(0)) return undefined;
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < sample.length / 8 || Math.min(...zeros) * 10 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** In an XML declaration, or in a comment such as `# encoding: windows-1250`. */
function statedEncoding(bytes: Uint8Array): string | undefined {
  const head = decodeAs("latin1", bytes.subarray(0, SAMPLE));
  return /^\s*(?:<\?xml[^>]*\sencoding\s*=\s*["']|#\s*encoding\s*:\s*)([\w-]+)/im.exec(head)?.[1];
}

/** Cyrillic words are runs of high bytes; in Latin scripts these stand singly, and only Central Europe needs some. */
function guessCodePage(bytes: Uint8Array): string {
  let [letters, inRuns, central] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if ([0x8d, 0x8f, 0x9d, 0x9f, 0xa5].includes(byte)) central++;
    if (byte < 0xc0) continue;
    letters++;
    if (bytes[at - 1] >= 0xc0 && bytes[at + 1] >= 0xc0) inRuns++;
  }
  return inRuns * 3 > letters ? "windows-1251" : central > 0 ? "windows-1250" : "windows-1252";
}

/** Lines pasted in from a UTF-8 file stay UTF-8, or one name would be read in two ways. */
function decodeByLine(codePage: string, bytes: Uint8Array): string {
  const legacy = new TextDecoder(codePage);
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    lines.push(asUtf8(line)?.replace(/^\ufeff/, "") ?? legacy.decode(line, { stream: true }));
    start = end;
  }
  return lines.join("");
}

function decodeBytes(bytes: Uint8Array): Decoded {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    return { refused: "This is a workbook or an archive, not a text file. Save a sheet of points as CSV." };
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    return { refused: "This file is in UTF-32. Save it as UTF-8." };
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: decodeAs(utf16, bytes) };
  const text = asUtf8(bytes);
  if (text !== undefined) return { text };
  const stated = statedEncoding(bytes);
  if (stated && !/^utf/i.test(stated)) {
    try {
      return { text: decodeAs(stated, bytes) };
    } catch {
      return { refused: `This file states its encoding as “${stated}”, which is not known. Save it as UTF-8.` };
    }
  }
  const guessed = guessCodePage(bytes.subarray(0, 2 ** 20));
  return { text: decodeByLine(guessed, bytes), guessed };
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\x00-\x08\x0e-\x1f]/g)?.length ?? 0;
  return sample.includes("\0") || controls > 4 + sample.length / 25;
}

/** The text has no byte-order mark, no padding or Ctrl-Z at its end, and `\n` alone between lines. */
export function decode(content: Uint8Array | string): Decoded {
  const decoded = typeof content === "string" ? { text: content } : decodeBytes(content);
  if ("refused" in decoded) return decoded;
  let end = decoded.text.length;
  while (end > 0 && "\0\x1a".includes(decoded.text[end - 1])) end--;
  const text = decoded.text.slice(decoded.text.startsWith("\ufeff") ? 1 : 0, end);
  if (looksBinary(text) || (end === 0 && decoded.text !== "")) return { refused: NOT_TEXT };
  return { ...decoded, text: text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text };
}
