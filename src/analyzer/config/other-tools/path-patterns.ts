import { createRequire } from "node:module";
import { posix } from "node:path";
import type Picomatch from "picomatch";
import { remember } from "../../project/memo.js";
import { baseNameOf, isInside, relativeTo } from "../../project/paths.js";
import type { PathPattern } from "./tool-settings.js";

/** picomatch refuses a longer glob, and no path is as long. */
const MAX_GLOB_LENGTH = 4096;

type Test = (path: string) => boolean;

const tests = new WeakMap<PathPattern, Test>();

/** As in Ruff and Flake8: the glob matches the last name or the whole path, and its `*` crosses folders. */
export function matchesPath(pattern: PathPattern, path: string): boolean {
  return remember(tests, pattern, () => compile(pattern))(path);
}

function compile({ folder, glob: written }: PathPattern): Test {
  const isNegated = written.startsWith("!");
  const glob = written.slice(Number(isNegated)).replace(/(?<=.)\/+$/, "");
  // `../common/*.py` starts further up.
  const [, ups = "", rest = ""] = /^((?:\.\.\/)*)(.*)$/s.exec(posix.normalize(glob)) ?? [];
  const start = posix.join(folder, ups).replace(/^\.\/?$|\/$/, "");
  const matches = globTest(rest);
  const takesNames = !glob.includes("/");
  return (path) =>
    isNegated !==
    ((takesNames && matches(baseNameOf(path))) || (isInside(path, start) && matches(relativeTo(start, path))));
}

function globTest(glob: string): Test {
  if (!/[*?[{]/.test(glob) || glob.length > MAX_GLOB_LENGTH) return (path) => path === glob;
  // Loaded on demand, since most patterns are plain names.
  const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
  const options = { dot: true, noextglob: true, nonegate: true };
  // Only without `bash` does `**/` match no folder at all.
  const [crossing, plain] = [picomatch(glob, { ...options, bash: true }), picomatch(glob, options)];
  return (path) => crossing(path) || plain(path);
}
