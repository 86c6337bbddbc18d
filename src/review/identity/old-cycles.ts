import type { Finding } from "../../analyzer/finding.js";
import type { Project } from "../../analyzer/project/project.js";
import type { FilePair } from "../changes/file-pair.js";

/** The files of an import cycle, in import order. */
export function filesOfCycle({ path, related = [] }: Finding): string[] {
  return [...new Set([path, ...related.map((place) => place.path)])];
}

/**
 * Tells whether the base has every import of a cycle. Of the many cycles in a tangle only a few are reported, and
 * sorting imports or renaming a file can change which, so the base's findings alone cannot tell.
 */
export function oldCycleTest(pairs: readonly FilePair[], base: Project): (finding: Finding) => boolean {
  const formerPaths = new Map(pairs.map((pair) => [pair.head?.path, pair.base?.path]));
  const imports = (importer: string | undefined, imported: string | undefined) =>
    importer !== undefined &&
    base.imports
      .edgesFrom(importer)
      .some(
        ({ target, isTypingOnly, line }) =>
          !isTypingOnly &&
          target.kind === "source" &&
          target.path === imported &&
          base.options.enabledLines?.(importer, "cyclic-import")(line) !== false,
      );
  return (finding) => {
    if (finding.symbol !== "cyclic-import") return false;
    const files = filesOfCycle(finding).map((path) => (formerPaths.has(path) ? formerPaths.get(path) : path));
    return files.every((path, index) => imports(path, files[(index + 1) % files.length]));
  };
}
