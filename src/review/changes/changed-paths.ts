import { baseNameOf } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { type Described, similarPairs } from "./similar-pairs.js";

export interface ChangedPaths {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly modified: readonly string[];
}

/** As in git: half of a file must be the same. */
const RENAME_THRESHOLD = 0.5;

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

  const unexplained = added.filter((path) => !renames.has(path));
  if (left.size === 0 || unexplained.length === 0) return renames;
  const edited = similarPairs(
    [...left].map((path) => describe(base, path)),
    unexplained.map((path) => describe(head, path)),
    RENAME_THRESHOLD,
  );
  return new Map([...renames, ...edited]);
}

/** Spacing and quotes are left out, so that a file is followed through a formatter too. */
function describe(snapshot: Snapshot, path: string): Described<string> {
  const text = new TextDecoder().decode(snapshot.read(path));
  const lines = text.replace(/[ \t"']+/g, "").split(/[\r\n]+/);
  return { item: path, name: baseNameOf(path), parts: new Set(lines.filter(Boolean)) };
}
