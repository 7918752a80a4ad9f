import { convert } from "../formats/convert";
import { convertSeveral } from "../formats/convert-several";
import type { Written } from "../formats/write-survey";
import { TOP_OF_FILE } from "../network/diagnostic";
import { refusalOf, type Disk } from "./disk";

/** One file of any format, or several field files and tables. A file that is named twice is read once. */
export function convertFiles(
  disk: Disk,
  paths: readonly string[],
  includes = true,
): Written & { readonly files: readonly string[] } {
  const read = paths.map((path) => disk.read(path));
  const refused = read.flatMap((input, file) =>
    "refused" in input ? { ...refusalOf(input), span: { ...TOP_OF_FILE, file } } : [],
  );
  if (refused.length > 0) return { text: "", diagnostics: refused, files: paths };
  const inputs = [
    ...new Map(read.flatMap((input) => ("refused" in input ? [] : [[input.name, input] as const]))).values(),
  ];
  return inputs.length === 1 ? convert(inputs[0], includes ? disk.load : undefined) : convertSeveral(inputs);
}
