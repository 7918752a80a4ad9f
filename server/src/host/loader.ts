import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Disk, identityOf } from "./disk";
import type { Loader } from "../formats/reading";

/** What a job may read. Plain data, so that it can pass to the solver's thread. */
export interface Sources {
  /** The text of each open file, by its name. */
  readonly buffers: ReadonlyMap<string, string>;
  /** The folders of an untrusted workspace. */
  readonly confinedTo: readonly string[] | undefined;
}

const OUTSIDE = { refused: "It is outside this workspace, which is not trusted." };

/** Differs once the file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "";
  }
}

export function matchesDisk(path: string, text: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size === Buffer.byteLength(text) && readFileSync(path, "utf8") === text;
  } catch {
    return false;
  }
}

/** A rename reads them all, and must stay quick in a folder of thousands. */
const MOST_NEIGHBOURS = 200;

export function surveysIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.survey$/i.test(name));
    return names.slice(0, MOST_NEIGHBOURS).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** With its links followed, as far as the path exists. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? path : resolve(realPathOf(folder), relative(folder, path));
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** The name is judged first: even to look up a network path would contact its host. */
function isAllowed(path: string, folders: readonly string[]): boolean {
  if (!folders.some((folder) => isWithin(folder, path))) return false;
  const real = realPathOf(path);
  return folders.some((folder) => isWithin(realPathOf(folder), real));
}

/** Open files come before the disk. `stamps` collects each path that is asked for, found or not. */
export function loaderOf({ buffers, confinedTo }: Sources, stamps = new Map<string, string>()): Loader {
  const disk = new Disk();
  let open: Map<string | undefined, string> | undefined;
  /** An open file may be included under another name, through a link. */
  const openAs = (path: string) => {
    open ??= new Map([...buffers.keys()].filter(isAbsolute).map((name) => [identityOf(name) ?? name, name]));
    return buffers.has(path) ? path : open.get(identityOf(path));
  };
  return (written, includedFrom) => {
    if (!isAbsolute(includedFrom)) return { refused: "Save this file first, so that it has a folder." };
    const path = resolve(dirname(includedFrom), written.replaceAll("\\", "/"));
    if (confinedTo && !isAllowed(path, confinedTo)) return OUTSIDE;
    const name = openAs(path) ?? path;
    stamps.set(name, stampOf(name));
    const content = buffers.get(name);
    return content === undefined ? disk.load(path, includedFrom) : { name, content };
  };
}
