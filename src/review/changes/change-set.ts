import { isPythonFile, maxBytesOf } from "../../analyzer/engine/python-files.js";
import type { FileCache, SourceFile } from "../../analyzer/project/file-cache.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { isReviewInput } from "../inputs.js";
import { ReviewError } from "../verdict.js";
import { type ChangedPaths, changedPaths, findRenames } from "./changed-paths.js";
import { type FilePair, pairFiles } from "./file-pair.js";

/** What a change does to a repository. */
export interface ChangeSet {
  /** All files, Python or not. A renamed one is both added and removed. */
  readonly paths: ChangedPaths;
  /** The Python files that are to be reviewed, and those that were deleted. */
  readonly reviewed: readonly FilePair[];
  /** Edited Python files that get no findings of their own, but can break others. */
  readonly ignored: readonly FilePair[];
  /** Added or edited Python files that the policy or the configuration ignores. */
  readonly ignoredPaths: readonly string[];
}

export function findChanges(
  base: Snapshot,
  head: Snapshot,
  cache: FileCache,
  isIgnored: (path: string) => boolean,
  wasIgnored: (path: string) => boolean = isIgnored,
): ChangeSet {
  const paths = changedPaths(base, head);
  base.prefetch?.([...paths.removed, ...paths.modified].filter(isReviewInput));
  head.prefetch?.([...paths.added, ...paths.modified].filter(isReviewInput));
  const pythonIn = (snapshot: Snapshot) => (path: string) => isPythonFile(path, () => snapshot.read(path));
  const added = paths.added.filter(pythonIn(head));
  const modified = paths.modified.filter(pythonIn(head));
  const removed = paths.removed.filter(pythonIn(base));
  // A file that leaves an ignored folder has never been reviewed, so all of it is new.
  const isReviewed = (path: string) => !isIgnored(path);
  const renames = findRenames(base, head, {
    added: added.filter(isReviewed),
    removed: removed.filter((path) => !wasIgnored(path)),
  });

  const load = (snapshot: Snapshot, path: string): SourceFile | undefined => {
    const id = snapshot.blobId(path);
    const file = id === undefined ? undefined : cache.get(path, id, () => snapshot.read(path));
    return file && file.bytes.length <= maxBytesOf(path) ? file : undefined;
  };
  const review = (basePath: string, headPath: string) => {
    const file = load(head, headPath);
    if (!file) throw tooLarge(headPath);
    return pairFiles(load(base, basePath), file);
  };
  const present = [...added, ...modified].sort();
  const renamedAway = new Set(renames.values());
  const reviewed = [
    ...present.filter(isReviewed).map((path) => review(renames.get(path) ?? path, path)),
    ...removed
      .filter((path) => !renamedAway.has(path) && !wasIgnored(path))
      .map((path) => pairFiles(load(base, path), undefined)),
  ];
  return {
    paths,
    reviewed,
    ignored: modified.filter(isIgnored).map((path) => pairFiles(load(base, path), load(head, path))),
    ignoredPaths: present.filter(isIgnored),
  };
}

function tooLarge(path: string): ReviewError {
  return new ReviewError(
    `\`${path}\` is over the limit of ${maxBytesOf(path) / 2 ** 20} MB for one Python file. ` +
      "To leave it out, list it under `ignore-paths` in `.github/hunklint.yml` on the default branch",
  );
}
