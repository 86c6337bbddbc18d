import { dirname, join } from "node:path";

/** This file lies directly in `src`, and every bundle directly in `dist`. */
export const packageRoot = dirname(import.meta.dirname);

/** A file that the build put in `dist`. The answer is the same from the sources and from the bundle. */
export function assetPath(...segments: string[]): string {
  return join(packageRoot, "dist", ...segments);
}
