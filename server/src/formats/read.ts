import { TOP_OF_FILE } from "../network/diagnostic";
import { emptyNetwork } from "../network/network";
import { readCsv } from "./csv/read";
import { isGama, readGama } from "./gama/read";
import { readInstrument } from "./instruments";
import { fieldFormatOf } from "./instruments/registry";
import { isTable, open, type Notice } from "./open";
import type { Input, Loader, Reading } from "./reading";
import { readSurvey } from "./survey/read";

function refusal(name: string, text: string, notice: Notice): Reading {
  const network = emptyNetwork();
  network.files.push({ name, format: "survey", text });
  return { network, diagnostics: [{ span: TOP_OF_FILE, severity: "error", ...notice }], solvable: false };
}

function readText(name: string, text: string, load: Loader | undefined): Reading {
  if (isGama(text)) return readGama(name, text);
  const format = fieldFormatOf(text);
  if (format) return readInstrument(format, name, text);
  if (/^\s*<[?!a-z]/i.test(text))
    return refusal(name, text, { code: "unknown-format", message: "This is XML, but not a gama-local network." });
  if (!isTable(name, text)) return readSurvey(name, text, load);
  // Many instruments write rows of cells too, and those must not be taken for coordinates.
  if (/\.(?:gsi|sdr|rw5|raw)$/i.test(name) || /^CO,.*raw data/i.test(text)) {
    const message = "This field file is not Leica GSI, Sokkia SDR33 or RW5. Export the job as one of those.";
    return refusal(name, text, { code: "unknown-format", message });
  }
  return readCsv(name, text);
}

/** Any file that Resect knows, recognised by its content. Never throws. */
export function read(input: Input, load?: Loader): Reading {
  const opened = open(input);
  if ("refused" in opened) return refusal(input.name, "", opened.refused);
  const reading = readText(input.name, opened.text, load);
  if (opened.notice) reading.diagnostics.unshift({ span: TOP_OF_FILE, severity: "info", ...opened.notice });
  return reading;
}
