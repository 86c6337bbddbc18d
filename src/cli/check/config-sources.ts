// Where `check` finds configuration outside the project that it lints.
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { CONFIG_FILE_NAMES, readConfigFile } from "../../analyzer/config/files/config-file.js";
import type { SettingSource } from "../../analyzer/config/setting.js";
import { UsageError } from "../usage-error.js";
import { foldersUp, isAtOrBelow, readIfFile, statOf } from "./disk.js";
import { findRoot } from "./find-root.js";

// The sources made here have absolute paths and folders, until a workspace makes them relative to its root.

export function expandHome(path: string): string {
  return path.replace(/^~(?=$|[\\/])/, homedir());
}

/** Its paths start at the current folder, as they do in Pylint. */
export function readRcfile(written: string, currentFolder: string): SettingSource {
  const path = resolve(currentFolder, expandHome(written));
  const stats = statOf(path);
  if (!stats || stats.isDirectory()) throw new UsageError(`--rcfile names no file: ${written}`);
  // Not only regular files: `--rcfile=/dev/null` is the usual way to ask for the defaults.
  return readConfigFile(path, readFileSync(path), currentFolder) ?? { path, folder: currentFolder, settings: [] };
}

/** For files that have no configuration above them: that of the current folder, or else the user's own. */
export function findFallback(currentFolder: string): SettingSource | undefined {
  const root = findRoot(currentFolder, currentFolder);
  const local = foldersUp(currentFolder)
    .filter((folder) => isAtOrBelow(folder, root))
    .flatMap((folder) => CONFIG_FILE_NAMES.map((name) => join(folder, name)));
  const personal = [process.env.PYLINTRC, "~/.pylintrc", "~/.config/pylintrc", "/etc/pylintrc"];
  for (const path of [
    ...local,
    ...personal.flatMap((path) => (path ? resolve(currentFolder, expandHome(path)) : [])),
  ]) {
    const bytes = readIfFile(path);
    const source = bytes && readConfigFile(path, bytes, local.includes(path) ? dirname(path) : currentFolder);
    if (source) return source;
  }
  return undefined;
}
