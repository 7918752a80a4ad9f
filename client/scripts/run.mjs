// What the set-up scripts share. They run on a fresh clone, so they import nothing but Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const VSIX = join(ROOT, "resect.vsix");
export const SAMPLES = join(ROOT, "samples");
export const SAMPLE = join(SAMPLES, "holkensbastion.survey");

const WINDOWS = process.platform === "win32";

/** Ends this script too when the command fails. On Windows `npm` and `code` are batch files, which need a shell. */
export function run(command, args, options = {}) {
  const shell = WINDOWS && !command.endsWith(".exe");
  const quoted = (word) => (shell && /[\s&()^]/.test(word) ? `"${word}"` : word);
  const { status, error } = spawnSync(quoted(command), args.map(quoted), {
    cwd: ROOT,
    stdio: "inherit",
    shell,
    ...options,
  });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}

export const node = (...args) => run(process.execPath, args);
export const npm = (args, options) => run("npm", args, options);

export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const files = names.flatMap((name) => (WINDOWS ? [`${name}.exe`, `${name}.cmd`] : [name]));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find((path) => existsSync(path));
}

export const findChromium = () =>
  process.env.RESECT_CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

/** npm writes its hidden lock file last, so an older or missing one means that the install is out of date. */
export function installDependencies() {
  const changed = (...path) => statSync(join(ROOT, ...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules", ".package-lock.json") >= changed("package-lock.json")) return;
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down.
  npm([
    "ci",
    "--global=false",
    "--dry-run=false",
    `--prefix=${ROOT}`,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  ]);
}

/** vsce builds the bundles first, through the `vscode:prepublish` script. */
export function packageExtension() {
  installDependencies();
  npm(["run", "--silent", "package"]);
}
