import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Other people's data, which may lie beside the project and is never copied into it. */
export const sharedPath = (path) => fileURLToPath(new URL(`../../../../shared/${path}`, import.meta.url));

export const reference = (path) => readFileSync(sharedPath(`reference/${path}`));

export function isThere(folder) {
  const there = existsSync(sharedPath(`reference/${folder}`));
  if (!there) console.warn(`The tests on reference data are skipped: ../shared/reference/${folder} is not there.`);
  return there;
}
