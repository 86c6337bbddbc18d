import { createRequire } from "node:module";
import type Picomatch from "picomatch";

/** A glob as Python's `glob` reads it, without braces or negation. Few runs have one, so the library loads late. */
export function globMatcher(glob: string): (path: string) => boolean {
  const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
  return picomatch(glob, { dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true });
}
