import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { networkOf, positionsOf, problemsOf, readJob } from "./reading";

const CLEAN = `title Café
sigma angle 1.5"
fixed Erlösersthurm 2940.5 -3536.25
fixed Petri 487.7 1007.7
station Bastion hi 1.625
  angle Petri Erlösersthurm 104°57'33.5"
  distance Petri 784.125
`;

const contentOf = (network) => [
  network.title,
  positionsOf(network),
  network.observations.map(({ line, from, to, back, value, hi, weighting }) => [
    line,
    from,
    to,
    back,
    value,
    hi,
    weighting,
  ]),
];
const curly = CLEAN.replaceAll("'", "’").replaceAll('"', "”").replace("-3536", "–3536");

test.each(
  Object.entries({
    "UTF-8 with a BOM": iconv.encode(CLEAN, "utf8", { addBOM: true }),
    "a BOM in a buffer's text": `\ufeff${CLEAN}`,
    "UTF-16 LE": iconv.encode(CLEAN, "utf16le", { addBOM: true }),
    "UTF-16 BE": iconv.encode(CLEAN, "utf16be", { addBOM: true }),
    "UTF-16 LE with no BOM": iconv.encode(CLEAN, "utf16le"),
    "UTF-16 BE with no BOM": iconv.encode(CLEAN, "utf16be"),
    "Windows-1252 from a word processor": iconv.encode(curly, "windows-1252"),
    "Windows-1252 with lines of UTF-8": Buffer.concat(
      CLEAN.split(/^/m).map((line, n) => iconv.encode(line, n % 2 ? "utf8" : "cp1252")),
    ),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "no last newline": CLEAN.trimEnd(),
    "Ctrl-Z": `${CLEAN}\x1a`,
    tabs: CLEAN.replaceAll(" ", "\t"),
    "no-break spaces": CLEAN.replaceAll(" ", "\u00a0"),
    "zero-width spaces": CLEAN.replace("fixed Petri 487", "\u200bfixed Petri\u200b 48\u200b7"),
    "a Unicode minus": CLEAN.replace("-", "−"),
    "decimal commas": CLEAN.replaceAll(".", ","),
    "decomposed accents": CLEAN.normalize("NFD"),
    "one name in both forms": CLEAN.replace("ö", "o\u0308"),
    "capital keywords": CLEAN.replace(/\b[a-z]{2,}(?= )(?<!thurm)/g, (word) => word.toUpperCase()),
  }),
)("%s", (_, content) => expect(contentOf(networkOf(content))).toEqual(contentOf(networkOf(CLEAN))));

test.each([
  ["windows-1251", "", "Пункт"],
  ["windows-1250", "", "Šťáhlavice"],
  ["windows-1250", "# encoding: windows-1250\n", "Říčany"],
  ["shift_jis", "# encoding: shift_jis\n", "基準点"],
])("a name in %s", (encoding, top, name) => {
  const { network, diagnostics } = readJob(iconv.encode(`${top}point ${name}`, encoding));
  expect(network.points[0].id).toBe(name);
  expect(diagnostics.map(({ code }) => code)).toEqual(top ? [] : ["guessed-encoding"]);
});

test.each([
  ["nothing", new Uint8Array(), "empty-file"],
  ["a BOM and spaces", "\ufeff \n\n", "empty-file"],
  ["comments", "# to do\nunits gon\n", "empty-file"],
  ["zeros", new Uint8Array(100), "not-text"],
  ["an image", Buffer.from("89504e470d0a1a0a0000000d49484452000000100000001008060000001ff3ff61", "hex"), "not-text"],
  ["a workbook", Buffer.from("504b030414000600", "hex"), "not-text"],
  ["noise", Uint8Array.from({ length: 3000 }, (_, n) => (n * n * 31 + n) % 255 || 1), "not-text"],
  ["other XML", "<LandXML>\n<Units/>\n</LandXML>", "unknown-format"],
])("%s gets one line", (_, content, code) => {
  const reading = readJob(content);
  expect([problemsOf(reading), reading.solvable]).toEqual([[`1 ${code}`], false]);
});
