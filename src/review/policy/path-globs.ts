import { createRequire } from "node:module";
import type Picomatch from "picomatch";

/**
 * As in a `.gitignore`: a glob covers what lies below a folder that it matches, one without a slash matches at any
 * depth, and a later one that starts with `!` takes paths out again.
 */
export function pathMatcher(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  // Loaded on demand, since most repositories have no globs.
  const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
  const rules = globs.map((written) => {
    const glob = written.replace(/^!/, "").replaceAll("\\", "/").replace(/\/+$/, "");
    const rooted = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
    return { isExcluded: written.startsWith("!"), matches: picomatch([rooted, `${rooted}/**`], { dot: true }) };
  });
  return (path) => rules.findLast(({ matches }) => matches(path))?.isExcluded === false;
}
