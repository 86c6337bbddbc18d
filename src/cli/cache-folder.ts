// The command line's cache: a store for each project, the wheels that were read, and the last scores.
import { hash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { DiskStore } from "../cache/disk-store.js";

/** For the stores of all projects together. Wheels have as much again. */
export const CACHE_BYTES = 2 ** 30;
/** Measuring takes a walk of the whole cache, so a run that wrote little does so only now and then. */
const BYTES_BETWEEN_TRIMS = 2 ** 22;

export function cacheFolder(): string {
  const named = process.env.XDG_CACHE_HOME;
  // The specification has a relative path ignored.
  return join(named && isAbsolute(named) ? named : join(homedir(), ".cache"), "hunklint");
}

export function openStore(root: string): DiskStore {
  return new DiskStore(join(cacheFolder(), "analysis", hash("sha1", root)));
}

export function saveStore(store: DiskStore): void {
  const isNew = !existsSync(store.folder);
  const written = store.save();
  if (written > 0 && (isNew || Math.random() * BYTES_BETWEEN_TRIMS < written))
    trimStores(dirname(store.folder), CACHE_BYTES);
}

/** Removes the stores that were written to longest ago, until the rest fit. */
export function trimStores(folder: string, maxBytes: number): void {
  try {
    const stores = readdirSync(folder).map((name) => join(folder, name));
    const measured = stores.map((path) => ({ path, bytes: bytesIn(path), writtenAt: statSync(path).mtimeMs }));
    let excess = measured.reduce((sum, { bytes }) => sum + bytes, 0) - maxBytes;
    for (const { path, bytes } of measured.sort((a, b) => a.writtenAt - b.writtenAt)) {
      if (excess <= 0) return;
      rmSync(path, { recursive: true, force: true });
      excess -= bytes;
    }
  } catch {
    // Another process is at it, or the cache cannot be written to.
  }
}

/** What a file, or all that is in a folder, takes of the disk. */
export function bytesIn(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return (stats?.blocks ?? 0) * 512;
  return readdirSync(path).reduce((sum, name) => sum + bytesIn(join(path, name)), 0);
}
