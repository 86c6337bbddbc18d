import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json"))) {
    if (dirname(folder) === folder) throw new Error("hunklint cannot find its own package.json");
    folder = dirname(folder);
  }
  return folder;
}

export const packageRoot = findPackageRoot();

/** A file that the build put in `dist`. The answer is the same from the sources and from the bundle. */
export function assetPath(...segments: string[]): string {
  return join(packageRoot, "dist", ...segments);
}
