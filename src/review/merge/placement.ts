import type { Place } from "../../analyzer/finding.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { FileDiff } from "../changes/file-diff.js";
import { diffLines } from "../changes/line-diff.js";
import type { Cause } from "../verdict.js";
import { linesOf } from "./merge-text.js";
import type { FilePaths, Merge, MergeSides } from "./merge-trees.js";

/** Nobody can open the result of the merge. This finds its lines in the commits that people can see. */
export class Placement {
  readonly #diffs = new Map<Snapshot, Map<string, FileDiff | undefined>>();
  readonly #byTargetPath: ReadonlyMap<string, FilePaths>;

  constructor(
    private readonly sides: MergeSides,
    private readonly merge: Merge,
  ) {
    this.#byTargetPath = new Map([...merge.renamed.values()].map((paths) => [paths.target, paths]));
  }

  pathInHead(path: string): string {
    return this.merge.renamed.get(path)?.head ?? path;
  }

  /** Whether the file is the head's, byte for byte. */
  isAsInHead(path: string): boolean {
    return this.merge.snapshot.blobId(path) === this.sides.head.blobId(this.pathInHead(path));
  }

  /** On the head if it has the line, and otherwise on the target branch. */
  place<Item extends Place>(item: Item): Item & { readonly isOnTarget?: true } {
    const inHead = this.#on("head", item);
    return inHead ? { ...item, ...inHead } : { ...item, ...this.#on("target", item), isOnTarget: true };
  }

  /** A cause is a line of the pull request's diff, which runs from the merge base to the head. */
  cause(cause: Cause): Cause | undefined {
    const { target, mergeBase } = this.sides;
    const formerPath = this.#byTargetPath.get(cause.path)?.mergeBase ?? cause.path;
    const place = cause.side === "head" ? this.#on("head", cause) : this.#across(target, cause, mergeBase, formerPath);
    return place && { ...cause, ...place };
  }

  #on(side: "head" | "target", place: Place): Place | undefined {
    const path = this.merge.renamed.get(place.path)?.[side] ?? place.path;
    return this.#across(this.merge.snapshot, place, this.sides[side], path);
  }

  #across(from: Snapshot, place: Place, to: Snapshot, path: string): Place | undefined {
    // A place outside the repository, such as in a stub, is on neither side and stays as it is.
    if (from.blobId(place.path) === to.blobId(path)) return { path, line: place.line };
    const diffs = remember(this.#diffs, to, () => new Map<string, FileDiff | undefined>());
    const diff = remember(diffs, place.path, () => {
      const [before, after] = [to.read(path), from.read(place.path)];
      return before && after && new FileDiff(diffLines(linesOf(before), linesOf(after)));
    });
    const line = diff?.across("head", place.line);
    return line === undefined ? undefined : { path, line };
  }
}
