import type { Disk } from "../host/disk";
import { ExitStatus } from "./status";
import { complain } from "./streams";
import { isAmong, writeWhole } from "../host/write";

/** Gives `status` back unless the file could not be written. */
export async function deliver(output: string, text: string, disk: Disk, status: number): Promise<number> {
  const overInput = isAmong(output, disk.paths);
  const refusal =
    text === "" && !overInput ? "The errors above leave nothing to put in it." : writeWhole(output, text, disk.paths);
  if (refusal === undefined) return status;
  await complain([`resect: ${output} was not written. ${refusal}`]);
  return overInput ? ExitStatus.usage : ExitStatus.failed;
}
