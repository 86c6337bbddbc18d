import { baseNameOf } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { type Described, similarPairs } from "./similar-pairs.js";

export interface ChangedPaths {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly modified: readonly string[];
}

/**
 * What a renamed file has in common with its origin. As in git, half of its lines; or else most of its words, which
 * outlast new line breaks and a package's new name in every import.
 */
const MEASURES = [
  [linesOf, 0.5],
  [wordPairsOf, 0.7],
] as const;

export function changedPaths(base: Snapshot, head: Snapshot): ChangedPaths {
  const added: string[] = [];
  const modified: string[] = [];
  for (const path of head.paths()) {
    const before = base.blobId(path);
    if (before === undefined) added.push(path);
    else if (before !== head.blobId(path)) modified.push(path);
  }
  return { added, modified, removed: base.paths().filter((path) => head.blobId(path) === undefined) };
}

/** For each added path that is a renamed file, its path in the base. */
export function findRenames(
  base: Snapshot,
  head: Snapshot,
  { added, removed }: Pick<ChangedPaths, "added" | "removed">,
): Map<string, string> {
  const renames = new Map<string, string>();
  const left = new Set(removed);
  const exactKeys = [
    (snapshot: Snapshot, path: string) => `${snapshot.blobId(path)} ${path.split("/").slice(-2).join("/")}`,
    (snapshot: Snapshot, path: string) => `${snapshot.blobId(path)} ${baseNameOf(path)}`,
    (snapshot: Snapshot, path: string) => `${snapshot.blobId(path)}`,
  ];
  for (const keyOf of exactKeys) {
    const waiting = new Map<string, string[]>();
    for (const path of [...left].reverse()) {
      const sameKey = waiting.get(keyOf(base, path));
      if (sameKey) sameKey.push(path);
      else waiting.set(keyOf(base, path), [path]);
    }
    for (const path of added) {
      const origin = renames.has(path) ? undefined : waiting.get(keyOf(head, path))?.pop();
      if (origin === undefined) continue;
      renames.set(path, origin);
      left.delete(origin);
    }
  }

  for (const [partsOf, threshold] of MEASURES) {
    const unexplained = added.filter((path) => !renames.has(path));
    if (left.size === 0 || unexplained.length === 0) break;
    const describe =
      (snapshot: Snapshot) =>
      (path: string): Described<string> => ({
        item: path,
        name: baseNameOf(path),
        parts: new Set(partsOf(new TextDecoder().decode(snapshot.read(path)))),
      });
    for (const [path, origin] of similarPairs(
      [...left].map(describe(base)),
      unexplained.map(describe(head)),
      threshold,
    )) {
      renames.set(path, origin);
      left.delete(origin);
    }
  }
  return renames;
}

/** Without spacing and quotes, which a formatter changes. */
function linesOf(text: string): string[] {
  return text
    .replace(/[ \t"']+/g, "")
    .split(/[\r\n]+/)
    .filter(Boolean);
}

function wordPairsOf(text: string): string[] {
  const words = text.match(/[\p{L}\p{N}_]+/gu) ?? [];
  return words.map((word, index) => `${words[index - 1] ?? ""} ${word}`);
}
