// The files that say which versions of its dependencies a project uses.
import { baseNameOf, folderOf } from "./paths.js";

const LOCK_FILE = /^(?:uv\.lock|poetry\.lock|pdm\.lock|Pipfile\.lock|pylock\.(?:[^.]+\.)?toml)$/;
/** Rye's `requirements.lock` is a requirements file too. */
const REQUIREMENTS_FILE = /^(?:[\w.-]+[-_.])?requirements(?:[-_.][\w.-]+)?\.(?:txt|lock)$/i;
const REQUIREMENTS_FOLDER = /^requirements(?:\.d)?$/i;
const INCLUDED_FILE =
  /^[^/]+$|req|constraint|pins|dep[se]|(?:^|\/)(?:base|common|core|main|shared|dev\w*|prod\w*|tests?|local)\.\w+$/i;

export type PinFileKind = "lock" | "requirements" | "manifest";

export function pinFileKind(path: string): PinFileKind | undefined {
  const name = baseNameOf(path);
  if (LOCK_FILE.test(name)) return "lock";
  if (name === "pyproject.toml" || name === "setup.cfg") return "manifest";
  const isListed = name.endsWith(".txt") && isRequirementsFolder(folderOf(path));
  return isListed || REQUIREMENTS_FILE.test(name) ? "requirements" : undefined;
}

/** Its files speak for the folder above it. */
export function isRequirementsFolder(folder: string): boolean {
  return REQUIREMENTS_FOLDER.test(baseNameOf(folder));
}

/** Also true of what `-r` or `-c` may name. That can be called anything, but a review cannot load every text file. */
export function mayHoldPins(path: string): boolean {
  return pinFileKind(path) !== undefined || (/\.(?:txt|in|pip)$/.test(path) && INCLUDED_FILE.test(path));
}
