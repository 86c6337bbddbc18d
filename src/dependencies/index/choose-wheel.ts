// Which of a release's files to read. Their Python text seldom differs, so the choice favours a server on Linux.
import { satisfies, validRange } from "@renovatebot/pep440";
import { isSameVersion, type Pin } from "../pins/project-pins.js";
import { isVersion, normaliseName } from "../pins/requirement.js";
import { NOT_ON_INDEX, UnreadableError } from "../unreadable.js";
import type { IndexFile } from "./project-page.js";

const WHEEL_NAME = /^([^-]+)-([^-]+)(?:-(\d[^-]*))?-([^-]+)-([^-]+)-([^-]+)\.whl$/;
/** The minor versions of Python 3 that a wheel may be for. */
const MINORS = Array.from({ length: 20 }, (_, index) => index + 6);
const PLATFORMS = [/^any$/, /manylinux.*x86_64/, /linux.*x86_64/, /linux/, /macosx/, /./];

export const WRONG_PINNED_HASH = "has no wheel on the index with a hash that its pin allows";

/** Best first. There is at least one. `python` is the minor version of the oldest Python that the project supports. */
export function rankWheels(files: readonly IndexFile[], pin: Pin, python: number | undefined): IndexFile[] {
  const ranked = files.flatMap((file) => {
    const [, name = "", version, build = "0", pythons = "", abi = "", platform = ""] =
      WHEEL_NAME.exec(file.filename) ?? [];
    if (normaliseName(name) !== pin.name || !isVersion(version)) return [];
    // `==2.1.0` also admits `2.1.0+cpu`.
    const isExact = isSameVersion(version, pin.version);
    if (!isExact && !isSameVersion(version.replace(/\+.*/, ""), pin.version)) return [];
    const minors = MINORS.filter((minor) => runsOn(minor, pythons, abi) && allows(file.requiresPython, minor));
    if (minors.length === 0) return [];
    const distance = Math.min(...minors.map((minor) => (python && minor < python ? 100 - minor : minor)));
    const rank = [
      // A yanked file still serves an exact pin, when nothing else does.
      Number(file.isYanked),
      Number(!isExact),
      Number(!/\b(?:py|cp)3/.test(pythons)),
      PLATFORMS.findIndex((pattern) => pattern.test(platform)),
      distance,
      -Number.parseInt(build, 10),
    ];
    return { file, rank };
  });
  if (ranked.length === 0) throw noWheel(files, pin);
  const allowed = ranked.filter(({ file }) => !contradicts(file.hashes, pin.hashes));
  if (allowed.length === 0) throw new UnreadableError(WRONG_PINNED_HASH);
  return allowed
    .sort((a, b) => compareRanks(a.rank, b.rank) || (a.file.filename < b.file.filename ? -1 : 1))
    .map(({ file }) => file);
}

function noWheel(files: readonly IndexFile[], { version }: Pin): UnreadableError {
  const isListed = files.some(({ filename }) =>
    [".tar", ".zip", "-"].some((end) => filename.includes(`-${version}${end}`)),
  );
  return new UnreadableError(isListed ? "has no wheel for Python 3" : `${NOT_ON_INDEX} in this version`, isListed);
}

function runsOn(minor: number, pythonTags: string, abi: string): boolean {
  return pythonTags.split(".").some((tag) => {
    const [, interpreter, own] = /^([a-z]+)3(\d*)$/.exec(tag) ?? [];
    if (own === undefined) return false;
    return own === "" || (interpreter === "py" || abi === "abi3" ? minor >= Number(own) : minor === Number(own));
  });
}

function allows(requiresPython: string | undefined, minor: number): boolean {
  if (!requiresPython || !validRange(requiresPython)) return true;
  return [0, 99].some((patch) => satisfies(`3.${minor}.${patch}`, requiresPython));
}

/** Only hashes of the same kind can be compared before the download. */
function contradicts(listed: readonly string[], pinned: readonly string[]): boolean {
  const kinds = new Set(pinned.map((hash) => hash.split(":")[0]));
  const comparable = listed.filter((hash) => kinds.has(hash.split(":")[0]));
  return comparable.length > 0 && !comparable.some((hash) => pinned.includes(hash));
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}
