import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { FileDiff } from "./file-diff.js";
import { diffLines, splitLines } from "./line-diff.js";

/** A Python file on both sides of a review. An added one has no `base`, and a deleted one no `head`. */
export interface FilePair {
  readonly base: SourceFile | undefined;
  readonly head: SourceFile | undefined;
  readonly diff: FileDiff;
}

export function pairFiles(base: SourceFile | undefined, head: SourceFile | undefined): FilePair {
  const lines = (file: SourceFile | undefined) => splitLines(file?.parsed.source.text ?? "");
  const isSame = base && head && Buffer.compare(base.bytes, head.bytes) === 0;
  return { base, head, diff: new FileDiff(isSame ? [] : diffLines(lines(base), lines(head))) };
}

/** An untouched file. */
export function pairWithItself(file: SourceFile): FilePair {
  return { base: file, head: file, diff: new FileDiff([]) };
}

/** The base's findings cannot be known, since it did not parse, while the head's can. */
export function wasMended({ base, head }: FilePair): boolean {
  return base !== undefined && !base.parsed.tree && head?.parsed.tree !== undefined;
}
