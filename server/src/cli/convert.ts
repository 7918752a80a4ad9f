import { convert } from "../formats/convert";
import { hasErrors } from "../network/diagnostic";
import type { JobArguments } from "./arguments";
import { deliver } from "./deliver";
import { Disk, refusalOf } from "../host/disk";
import { ExitStatus } from "./status";
import { print, printProblems } from "./streams";

export async function convertFile({ file, output }: JobArguments): Promise<number> {
  const disk = new Disk();
  const input = disk.read(file);
  const { text, diagnostics, files } =
    "refused" in input ? { text: "", diagnostics: [refusalOf(input)], files: [file] } : convert(input, disk.load);
  await printProblems(files, diagnostics);
  const status = hasErrors(diagnostics) ? ExitStatus.failed : ExitStatus.solved;
  return output === undefined ? print([text], status) : deliver(output, text, disk, status);
}
