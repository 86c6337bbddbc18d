import { isPolicyPath } from "./policy/policy.js";

export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_PYTHON_FILES = 100_000;

const SOURCE = /\.py[iw]?$/i;
const SETTINGS = /^(\.?pylintrc(\.toml)?|pyproject\.toml|setup\.cfg|tox\.ini|\.gitignore)$/i;
/** A private dictionary can have any name, and these are the usual ones. */
const WORD_LIST = /(dict|word|spell).*\.txt$|\.(dic|dict|pws|wordlist)$|^\..*(dict|word|spell)/i;

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Only its first line tells whether such a file is a Python script. */
export function hasNoExtension(path: string): boolean {
  return !fileName(path).includes(".");
}

/**
 * Whether a review may read the file. A snapshot must list every path, but needs the bytes of these alone, and may
 * leave out those above `MAX_FILE_BYTES`.
 */
export function isReviewInput(path: string): boolean {
  const name = fileName(path);
  return SOURCE.test(name) || isPolicyPath(path) || SETTINGS.test(name) || WORD_LIST.test(name) || hasNoExtension(name);
}
