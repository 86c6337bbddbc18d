// Which files below a named folder are linted.
import type { Configurations } from "../../analyzer/config/configurations.js";
import { isPythonFile } from "../../analyzer/engine/python-files.js";
import { folderOf, foldersUpFrom, joinPath } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";

/**
 * Inside a package Pylint enters only packages, so `tests/data/broken.py` is left alone. A named folder that is no
 * package is taken whole, unless `recursive` has the packages in it looked for.
 */
function wouldPylintFind(path: string, target: string, isRecursive: boolean, files: ReadonlySet<string>): boolean {
  if (!path.endsWith(".py") && (!path.endsWith(".pyi") || files.has(path.slice(0, -1)))) return false;
  const isPackage = (folder: string) =>
    ["__init__.py", "__init__.pyi"].some((name) => files.has(joinPath(folder, name)));
  const upwards = foldersUpFrom(folderOf(path));
  const downwards = upwards.slice(0, upwards.indexOf(target) + 1).reverse();
  const top = downwards.findIndex(isPackage);
  return top < 0 || (top > 0 && !isRecursive) || downwards.slice(top).every(isPackage);
}

/** The named files, and those found below the named folders, without the ignored ones. */
export function discoverFiles(snapshot: Snapshot, named: readonly string[], configurations: Configurations): string[] {
  const targets = new Set(named);
  const files = new Set(snapshot.paths());
  const isFound = (path: string) => {
    const above = foldersUpFrom(path).filter((folder) => targets.has(folder));
    if (above.length === 0 || !isPythonFile(path, () => snapshot.read(path))) return false;
    if (!configurations.hasPylintSettings(path)) return true;
    return above.some((target) => wouldPylintFind(path, target, configurations.for(path).options.recursive, files));
  };
  return [...files].filter((path) => (targets.has(path) || isFound(path)) && !configurations.isIgnored(path));
}
