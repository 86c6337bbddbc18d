import { homedir, tmpdir } from "node:os";
import { basename, dirname } from "node:path";
import { CONFIG_FILE_NAMES } from "../../analyzer/config/files/config-file.js";
import { foldersUp, holdsAny, isAtOrBelow } from "./disk.js";

/** A folder that holds many unrelated things, and is no project whatever files lie in it. */
export function isCommonGround(folder: string): boolean {
  return (
    isAtOrBelow(homedir(), folder) || isAtOrBelow(tmpdir(), folder) || /^(site|dist)-packages$/.test(basename(folder))
  );
}

/**
 * The top of the project that a folder belongs to: its repository, or else the outermost of its package's parent, the
 * nearest folder with a project file, and the current folder.
 */
export function findRoot(folder: string, currentFolder: string): string {
  const above = foldersUp(folder);
  const limit = above.findIndex(isCommonGround);
  const candidates = limit < 0 ? above : above.slice(0, limit);
  const repository = candidates.find((candidate) => holdsAny(candidate, [".git", ".hg"]));
  if (repository) return repository;

  const marked = candidates.find((candidate) => holdsAny(candidate, [...CONFIG_FILE_NAMES, "setup.py"]));
  let root = candidates.findLast((candidate) => candidate === marked || candidate === currentFolder) ?? folder;
  // A folder without `__init__.py` can lie inside a package, as test data does.
  if (!marked) root = candidates.findLast((candidate) => isAtOrBelow(root, candidate) && isPackage(candidate)) ?? root;
  while (isPackage(root) && dirname(root) !== root) root = dirname(root);
  return root;
}

function isPackage(folder: string): boolean {
  return holdsAny(folder, ["__init__.py"]);
}
