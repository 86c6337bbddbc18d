import { readFileSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** Undefined for whatever reason there is nothing to be seen at the path. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined unless the path is a regular file that can be read. */
export function readIfFile(path: string): Buffer | undefined {
  try {
    return statOf(path)?.isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export function holdsAny(folder: string, names: readonly string[]): boolean {
  return names.some((name) => statOf(join(folder, name)) !== undefined);
}

/** With `/` on every system, and "" for the folder itself. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

export function isAtOrBelow(path: string, folder: string): boolean {
  const steps = relativePath(folder, path);
  return steps !== ".." && !steps.startsWith("../") && !isAbsolute(steps);
}

/** The folder itself, and then each above it. */
export function foldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];
}
