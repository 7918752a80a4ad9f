import { onTestFinished } from "vitest";
import { sample } from "../adjust/solve";
import { startClient } from "./client";

export const GAUSS = sample("holkensbastion");
export const [ERROR, WARNING, INFORMATION] = [1, 2, 3];
const ALL_LINES = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/** A server of its own, with `text` open and solved as job.survey. The short cuts below are all about that file. */
export async function editing(text, options?) {
  const client = await startClient(options);
  onTestFinished(() => client.stop());
  const name = "job.survey";
  await client.open(name, text);
  const ask = (method, params?) => client.request(`textDocument/${method}`, name, params);
  const at = (words) => client.positionOf(name, words);
  const found = () => client.diagnostics(name);
  return {
    client,
    ask,
    at,
    found,
    text: () => client.text(name),
    type: (from, to) => client.edit(name, client.text(name).replace(from, to)),
    save: () => client.save(name),
    apply: (edit) => client.apply(name, edit),
    status: () => client.status(name),
    /** Errors and warnings as `line code`, with lines from 1. */
    problems: () =>
      found().flatMap(({ severity, range, code }) => (severity < INFORMATION ? `${range.start.line + 1} ${code}` : [])),
    hints: (range = ALL_LINES) => ask("inlayHint", { range }),
    hover: async (words) => (await ask("hover", { position: at(words) }))?.contents.value,
    actions: (words) =>
      ask("codeAction", { range: { start: at(words), end: at(words) }, context: { diagnostics: [] } }),
  };
}

export const textIn = (text, { start, end }) => text.split("\n")[start.line].slice(start.character, end.character);
