import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { identityOf } from "./disk";
import { reasonOf } from "./reasons";

export function isAmong(path: string, inputs: readonly string[]): boolean {
  const identity = identityOf(path);
  return inputs.some((input) => (identity ? identityOf(input) === identity : resolve(input) === resolve(path)));
}

/** The new text takes the old file's place in one step, and only once all of it is on the disk. */
function replace(path: string, text: string, mode: number | undefined): void {
  const temporary = join(dirname(path), `.resect-${process.pid}-${Date.now()}.tmp`);
  const descriptor = fs.openSync(temporary, "wx");
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      fs.writeFileSync(descriptor, text);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes all or nothing, and never over one of `inputs`. Gives the reason where it did not write. */
export function writeWhole(path: string, text: string, inputs: readonly string[]): string | undefined {
  if (isAmong(path, inputs)) return "It is one of the job's own files.";
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (!old) replace(path, text, undefined);
    // A pipe or a device is written to, and must not be replaced.
    else if (!old.isFile()) fs.writeFileSync(path, text);
    else {
      fs.accessSync(path, fs.constants.W_OK);
      replace(fs.realpathSync(path), text, old.mode);
    }
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}
