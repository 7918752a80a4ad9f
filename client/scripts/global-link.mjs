import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./run.mjs";

/**
 * While it prepares `npm install --global GIT-URL`, npm links its temporary clone into the global folder. It would then
 * unpack the package through that link, and delete it with the clone. So the link gives way to an empty folder.
 */
export function dropLinkToClone() {
  const {
    npm_config_global: global,
    npm_config_global_prefix: prefix,
    _PACOTE_NO_PREPARE_: stillLinking,
  } = process.env;
  if (global !== "true" || !prefix || stillLinking || !basename(ROOT).startsWith("git-clone")) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "resect");
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(link) !== realpathSync(ROOT))
    return;
  unlinkSync(link);
  mkdirSync(link);
}
