import { cited, optionOf, problemAt, unquote, type Field, type Line } from "../../../../grammar/src";
import { TOP_OF_FILE } from "../../network/diagnostic";
import { LIMITS } from "../../network/limits";
import type { Notation } from "../../network/notation";
import { includeTable } from "../csv/read";
import { isTable, open } from "../open";
import type { Input, Loader } from "../reading";
import { Cursor } from "./cursor";
import type { StatementReader } from "./statement";

const MOST_INCLUDES = 5000;
const MOST_DEPTH = 50;

const conventionsOf = ({ angle, length, axes, azimuthsFrom, clockwise }: Notation): string[] => [
  `units ${angle} ${length}`,
  `axes ${axes.join(" ")}`,
  `azimuths from ${azimuthsFrom}`,
  `angles ${clockwise ? "clockwise" : "counterclockwise"}`,
];

/** Adds the file to the network, and gives a cursor at its top. */
function enter(parent: Cursor, field: Field, input: Input): Cursor | undefined {
  const { draft } = parent;
  const { files } = draft.network;
  const opened = open(input);
  if ("refused" in opened) {
    parent.fail(field, opened.refused.code, opened.refused.message);
    return undefined;
  }
  const { text, notice } = opened;
  if (files.reduce((sum, file) => sum + file.text.length, text.length) > LIMITS.fileBytes)
    draft.stop(parent.span(field), `With this file the job is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  if (draft.stopped) return undefined;
  const known = files.findIndex(({ name }) => name === input.name);
  const file =
    known >= 0
      ? known
      : files.push({ name: input.name, format: isTable(input.name, text) ? "csv" : "survey", text }) - 1;
  if (notice && known < 0) draft.report({ span: { ...TOP_OF_FILE, file }, severity: "info", ...notice });
  return new Cursor(draft, file, parent.settings, parent.occupation);
}

/** A file of settings alone is there to be shared. In a file with data, the settings describe that data only. */
function leave(parent: Cursor, field: Field, child: Cursor, hadData: boolean): void {
  if (!hadData) {
    parent.settings = child.settings;
    return;
  }
  const theirs = conventionsOf(child.settings.notation);
  const ours = conventionsOf(parent.settings.notation).filter((setting) => !theirs.includes(setting));
  const message = `The included file's own settings end with it. Below this line “${ours.join("” and “")}” still holds.`;
  if (ours.length > 0) parent.report("info", problemAt(field, "included-settings", message));
}

/** Reads the `include` lines of one job. */
export function includeReader(
  load: Loader | undefined,
  readLines: (cursor: Cursor, readInclude: StatementReader) => void,
): StatementReader {
  const chain: string[] = [];
  const withData = new Set<string>();
  let includes = 0;

  function readInclude(parent: Cursor, line: Line): void {
    const { draft } = parent;
    const [field] = line.words;
    const path = unquote(field.text);
    const from = draft.network.files[parent.file].name;
    if (++includes > MOST_INCLUDES || chain.length >= MOST_DEPTH)
      return draft.stop(
        parent.span(field),
        `The job has more than ${MOST_INCLUDES} includes, or they go ${MOST_DEPTH} deep.`,
      );
    const input = load?.(path, from) ?? { refused: "Only a file that is saved on disk can include another." };
    if ("refused" in input)
      return void parent.fail(field, "include-failed", `${cited(path)} can't be included. ${input.refused}`);
    if (input.name === from || chain.includes(input.name))
      return void parent.fail(
        field,
        "include-cycle",
        `${cited(path)} is already being read, so it would include itself.`,
      );
    if (withData.has(input.name))
      return parent.report(
        "warning",
        problemAt(field, "included-twice", `${cited(path)} is already included, and is read once.`),
      );

    const child = enter(parent, field, input);
    if (!child) return;
    const columns = optionOf(line, "columns");
    if (draft.network.files[child.file].format === "csv") {
      if (includeTable(parent, line, child)) withData.add(input.name);
      return;
    }
    if (columns)
      return void parent.fail(
        columns.head,
        "unexpected-text",
        `“columns” is for a CSV, and ${cited(path)} is not one.`,
      );
    const mentions = draft.mentions;
    chain.push(from);
    readLines(child, readInclude);
    chain.pop();
    if (draft.mentions > mentions) withData.add(input.name);
    leave(parent, field, child, draft.mentions > mentions);
  }
  return readInclude;
}
