import { isConfigFile } from "../analyzer/config/files/config-file.js";
import { isOtherToolFile } from "../analyzer/config/other-tools/other-tools.js";
import { hasPythonExtension } from "../analyzer/engine/python-files.js";
import { baseNameOf } from "../analyzer/project/paths.js";
import { mayHoldPins } from "../analyzer/project/pin-files.js";
import { steersImports } from "../analyzer/project/project-files.js";
import { isPolicyPath } from "./policy/policy.js";

export { MAX_FILE_BYTES } from "../analyzer/engine/python-files.js";
export const MAX_PYTHON_FILES = 100_000;

/** A private dictionary can have any name, and these are the usual ones. */
const WORD_LIST = /(dict|word|spell).*\.txt$|\.(dic|dict|pws|wordlist)$|^\..*(dict|word|spell)/i;

/** Only its first line tells whether such a file is a Python script. */
export function hasNoExtension(path: string): boolean {
  return !baseNameOf(path).includes(".");
}

/**
 * Whether a review may read the file. A snapshot must list every path, but needs the bytes of these alone, and may
 * leave out those above `MAX_FILE_BYTES`.
 */
export function isReviewInput(path: string): boolean {
  return (
    hasPythonExtension(path) ||
    hasNoExtension(path) ||
    isConfigFile(path) ||
    isOtherToolFile(path) ||
    baseNameOf(path) === ".gitattributes" ||
    steersImports(path) ||
    mayHoldPins(path) ||
    isPolicyPath(path) ||
    WORD_LIST.test(baseNameOf(path))
  );
}
