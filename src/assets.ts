import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** This file lies directly in `src`, and every bundle directly in `dist`. */
export const packageRoot = dirname(import.meta.dirname);

/** A file that the build put in `dist`. The answer is the same from the sources and from the bundle. */
export function assetPath(...segments: string[]): string {
  return join(packageRoot, "dist", ...segments);
}

let id: string | undefined;

/** A hash of the build's code and data. It is part of every cache key, so that no build meets what another one stored. */
export function buildId(): string {
  id ??= readFileSync(assetPath("build-id"), "latin1");
  return id;
}
