// A real VS Code that runs in a browser, for machines with no desktop. It is installed once, into a cache folder.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { npm } from "./run.mjs";

/** The last line of releases that runs on Node 20. */
const VERSION = "4.100.3";
const CACHE = process.env.RESECT_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "resect");
const HOME = join(CACHE, `code-server-${VERSION}`);
const PACKAGE = join(HOME, "node_modules", "code-server");
const ENTRY = join(PACKAGE, "out", "node", "entry.js");
const COMPLETE = join(HOME, "complete");

/** Its own install script downloads binaries, so the few native modules that it needs are built here instead. */
export function installCodeServer() {
  if (existsSync(COMPLETE)) return;
  console.log(`Installing code-server ${VERSION} into ${HOME}. This takes a minute or two, once.`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), '{ "private": true }\n');
  const install = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  const env = { ...process.env, npm_config_build_from_source: "true", JOBS: "max" };
  const vscode = join(PACKAGE, "lib", "vscode");
  npm([...install, `code-server@${VERSION}`], { cwd: HOME });
  npm(["rebuild", "argon2"], { cwd: HOME, env });
  npm(install, { cwd: vscode });
  symlinkSync("node_modules", join(vscode, "node_modules.asar"), "junction");
  // These do little work, and compile much sooner unoptimised.
  const unoptimised = { ...env, CXXFLAGS: `${env.CXXFLAGS ?? ""} -O0` };
  npm(["rebuild", "@vscode/spdlog", "native-watchdog", "@parcel/watcher"], { cwd: vscode, env: unoptimised });
  npm(install, { cwd: join(vscode, "extensions") });
  writeFileSync(COMPLETE, "");
}

/**
 * Serves on a free port of the loopback interface, with its settings and extensions under `profile`.
 * Without a password it lets any local user in, which is for tests only.
 */
export async function startCodeServer({ profile, vsix, password, trustAll = false }) {
  installCodeServer();
  mkdirSync(profile, { recursive: true });
  const config = join(profile, "config.yaml");
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });
  // Inherited from a VS Code terminal, these would hand the command to that window or override the password.
  const unwanted = ["VSCODE_IPC_HOOK_CLI", "PASSWORD", "HASHED_PASSWORD", "PORT", "CODE_SERVER_HOST"];
  const inherited = Object.entries(process.env).filter(([name]) => !unwanted.includes(name));
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: "{}" };
  const common = [
    ENTRY,
    "--config",
    config,
    "--user-data-dir",
    profile,
    "--extensions-dir",
    join(profile, "extensions"),
  ];
  if (vsix) execFileSync(process.execPath, [...common, "--install-extension", vsix, "--force"], { env });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  if (trustAll) flags.push("--disable-workspace-trust");
  const server = spawn(process.execPath, [...common, ...flags], { env, stdio: ["ignore", "pipe", "pipe"] });
  const ended = new Promise((resolve) => server.once("exit", resolve));
  const origin = await new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    void ended.then(() => reject(new Error(`code-server did not start:\n${log}`)));
  });
  return {
    origin,
    ended,
    /** `paths` are by the keys of the workbench's payload, such as `openFile`. */
    urlOf(folder, paths) {
      // Without the host a file opens under another URI than its folder's, and shows no squiggles.
      const uriOf = (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
      const payload = JSON.stringify(Object.entries(paths).map(([key, path]) => [key, uriOf(path)]));
      return `${origin}/?${new URLSearchParams({ folder, payload })}`;
    },
    stop: () => (server.kill(), ended),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installCodeServer();
