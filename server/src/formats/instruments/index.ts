import { ESTIMABLES } from "../../../../grammar/src";
import { TOP_OF_FILE, type Diagnostic, type Span } from "../../network/diagnostic";
import { emptyNetwork, newObservation, type Format } from "../../network/network";
import type { Reading } from "../reading";
import { readSurvey } from "../survey/read";
import { tidyText } from "../write-survey";
import { FieldBook } from "./book";
import { isGsi, readGsi } from "./gsi/read";
import { printBook } from "./print";
import { isRw5, readRw5 } from "./rw5/read";
import { isSdr, readSdr } from "./sdr/read";

const READERS = [
  { format: "sdr33", recognises: isSdr, read: readSdr },
  { format: "gsi", recognises: isGsi, read: readGsi },
  { format: "rw5", recognises: isRw5, read: readRw5 },
] as const;

function readerOf(text: string) {
  const opening = text.slice(0, 32_768).split("\n", 300);
  const records = opening.map((line) => line.replace(/^[\p{Cc}\s]+/u, "")).filter(Boolean);
  return READERS.find(({ recognises }) => recognises(records));
}

export const instrumentFormat = (text: string): Format | undefined => readerOf(text)?.format;

/** The lines are none where the file was refused. */
function transcribe(text: string) {
  const book = new FieldBook(text);
  const reader = readerOf(text);
  reader?.read(book);
  const empty =
    book.marks.length === 0 && book.setups.every(({ rounds }) => rounds.every(({ sights }) => sights.length === 0));
  if (empty) book.report("error", "empty-file", "This file has no points and no observations that can be used.", 1);
  const lines = book.refused || empty ? [] : printBook(book);
  return { book, lines, format: reader?.format ?? ("survey" as const) };
}

export const convertInstrument = (text: string): string => tidyText(transcribe(text).lines.map((line) => line.text));

/** Reads the very text that a conversion gives, and points everything back at the instrument's own records. */
export function readInstrument(name: string, text: string): Reading {
  const { book, lines, format } = transcribe(text);
  const printed = lines.map((line) => line.text).join("\n");
  const read = printed ? readSurvey(name, printed) : { network: emptyNetwork(), diagnostics: [], solvable: false };
  const back = ({ line }: Span): Span => (lines.length > 0 ? book.span(lines[line - 1].line) : TOP_OF_FILE);
  const moved = <T extends { readonly span: Span }>(item: T): T => ({ ...item, span: back(item.span) });

  const { points, observations, rounds, setups, instruments, reductions } = read.network;
  for (const point of points) {
    point.span = back(point.span);
    point.heightSpan &&= back(point.heightSpan);
  }
  reductions.scale &&= moved(reductions.scale);
  reductions.curvature &&= moved(reductions.curvature);
  for (const { estimates } of instruments) for (const word of ESTIMABLES) estimates[word] &&= back(estimates[word]);
  const network = {
    ...read.network,
    files: [{ name, format, text }],
    observations: observations.map((observation) => newObservation({ ...observation, ...back(observation) })),
    rounds: rounds.map(moved),
    setups: setups.map(moved),
  };
  const own = read.diagnostics.map(({ span, severity, code, message }): Diagnostic => ({
    span: back(span),
    severity,
    code,
    message,
  }));
  const diagnostics = [...book.diagnostics, ...own].sort((a, b) => a.span.line - b.span.line);
  return { network, diagnostics, solvable: read.solvable };
}
