import { folderOf, foldersUpFrom } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { type ChangedPaths, changedPaths, findRenames } from "../changes/changed-paths.js";
import { isReviewInput } from "../inputs.js";
import { mergeText } from "./merge-text.js";
import { type Content, mergedSnapshot } from "./merged-snapshot.js";

export interface MergeSides {
  readonly mergeBase: Snapshot;
  /** The tip of the branch that the change is meant for. */
  readonly target: Snapshot;
  readonly head: Snapshot;
}

/** One file's path on each side. */
export type FilePaths = Readonly<Record<keyof MergeSides, string>>;

export interface Merge {
  /** Of no use when there are conflicts. */
  readonly snapshot: Snapshot;
  readonly conflicts: readonly string[];
  /** The files that the head changed and either side renamed, by their path in the result. */
  readonly renamed: ReadonlyMap<string, FilePaths>;
}

/**
 * Merges as git does, following a file that one side renamed and the other changed. Only files that a review reads can
 * conflict. The others have no bearing on the verdict, so they are never fetched, and the head's version stands.
 */
export function mergeTrees(sides: MergeSides): Merge {
  const { mergeBase, target, head } = sides;
  const [inHead, inTarget] = [changedPaths(mergeBase, head), changedPaths(mergeBase, target)];
  const headNames = newNames(mergeBase, head, inHead, inTarget);
  const targetNames = newNames(mergeBase, target, inTarget, inHead);
  const result = new MergeResult(sides);
  const renamed = new Map<string, FilePaths>();

  const onBothSides = new Set([...inTarget.modified, ...inTarget.added]);
  const contested = [...inHead.modified, ...inHead.added].filter((path) => onBothSides.has(path));
  for (const snapshot of [mergeBase, target, head]) snapshot.prefetch?.(contested);

  for (const path of inHead.removed) result.changes.set(path, undefined);
  for (const path of [...inHead.modified, ...inHead.removed]) {
    const paths = { mergeBase: path, head: headNames.get(path) ?? path, target: targetNames.get(path) ?? path };
    const name = paths.head === path ? paths.target : paths.head;
    const isRenamedApart = paths.target !== path && paths.target !== name;
    const isNameTaken =
      (paths.target !== name && target.blobId(name) !== undefined) ||
      (paths.head !== name && head.blobId(name) !== undefined);
    const isRenamedAndRemoved =
      name !== path && (head.blobId(paths.head) === undefined || target.blobId(paths.target) === undefined);
    if (isRenamedApart || isNameTaken || isRenamedAndRemoved) result.conflicts.add(path);
    else result.mergeFile(name, paths);
    if (name !== path) renamed.set(name, paths);
  }
  for (const path of inHead.added) {
    if (!renamed.has(path)) result.mergeFile(path, { mergeBase: path, target: path, head: path });
  }

  const snapshot = mergedSnapshot(target, result.changes, mergedLinks(sides));
  const clashes = clashingPaths(snapshot, [...inHead.added, ...inTarget.added]);
  return { snapshot, conflicts: [...new Set([...result.conflicts, ...clashes])].sort(), renamed };
}

/** What the head does to the target, file by file. */
class MergeResult {
  readonly changes = new Map<string, Content | undefined>();
  readonly conflicts = new Set<string>();

  constructor(private readonly sides: MergeSides) {}

  mergeFile(name: string, paths: FilePaths): void {
    const version = (side: keyof MergeSides) => {
      const [snapshot, path] = [this.sides[side], paths[side]];
      const id = snapshot.blobId(path);
      return id === undefined ? undefined : { id, snapshot, path };
    };
    const [ancestor, target, head] = [version("mergeBase"), version("target"), version("head")];
    if (target?.id === ancestor?.id || target?.id === head?.id) this.changes.set(name, head);
    else if (head?.id === ancestor?.id) this.changes.set(name, target);
    else if (!isReviewInput(name)) this.changes.set(name, head ?? target);
    else {
      // Two files that were added under one name have no lines in common to start from.
      const [before, ours, theirs] = [ancestor, target, head].map((file) => file?.snapshot.read(file.path));
      const merged = before && ours && theirs && mergeText(before, ours, theirs);
      if (merged) this.changes.set(name, merged);
      else this.conflicts.add(paths.mergeBase);
    }
  }
}

/** The new path of each file that `side` renamed, if the other side touched it. No other rename changes the result. */
function newNames(mergeBase: Snapshot, side: Snapshot, own: ChangedPaths, other: ChangedPaths): Map<string, string> {
  const touched = new Set([...other.modified, ...other.removed]);
  const removed = own.removed.filter(isReviewInput);
  if (!removed.some((path) => touched.has(path))) return new Map();
  const added = own.added.filter(isReviewInput);
  mergeBase.prefetch?.(removed);
  side.prefetch?.(added);
  const renames = [...findRenames(mergeBase, side, { added, removed })];
  // All empty files are alike, so git never takes one for a renamed file.
  const followed = renames.filter(([, origin]) => touched.has(origin) && mergeBase.read(origin)?.length !== 0);
  return new Map(followed.map(([path, origin]) => [origin, path]));
}

function mergedLinks({ mergeBase, target, head }: MergeSides): Pick<Snapshot, "linkPaths" | "linkTarget"> {
  const [before, ours, theirs] = [
    new Set(mergeBase.linkPaths?.()),
    new Set(target.linkPaths?.()),
    new Set(head.linkPaths?.()),
  ];
  const paths = [...new Set([...ours, ...theirs])].filter(
    (path) => !before.has(path) || (ours.has(path) && theirs.has(path)),
  );
  return { linkPaths: () => paths, linkTarget: (path) => (theirs.has(path) ? head : target).linkTarget?.(path) };
}

/** Names that one side gave to a file, and the other to a folder or a link. */
function clashingPaths(merged: Snapshot, added: readonly string[]): string[] {
  const isFile = (path: string) => merged.blobId(path) !== undefined;
  return [
    ...added.filter(isFile).flatMap((path) => foldersUpFrom(folderOf(path))),
    ...(merged.linkPaths?.() ?? []),
  ].filter(isFile);
}
