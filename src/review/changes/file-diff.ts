import type { Hunk, HunkLines } from "./line-diff.js";

export type Side = "base" | "head";

/** How many unchanged lines GitHub shows on each side of a change. */
const CONTEXT_LINES = 3;

/** Answers questions about lines from a file's hunks. */
export class FileDiff {
  constructor(readonly hunks: readonly Hunk[]) {}

  /** The hunk that added (`head`) or removed (`base`) the line. */
  hunkAt(side: Side, line: number): Hunk | undefined {
    const hunk = this.#lastFrom(side, line);
    return hunk && line < hunk[side].end ? hunk : undefined;
  }

  /** Where an unchanged line of `side` stands on the other side. */
  across(side: Side, line: number): number | undefined {
    const hunk = this.#lastFrom(side, line);
    if (!hunk) return line;
    if (line < hunk[side].end) return undefined;
    return line - hunk[side].end + hunk[side === "head" ? "base" : "head"].end;
  }

  changedLines(side: Side): number[] {
    return this.hunks.flatMap((hunk) => linesOf(hunk[side]));
  }

  /** The first changed line among `first..last`. */
  firstChange(side: Side, first: number, last: number): number | undefined {
    if (this.hunkAt(side, first)) return first;
    const range = this.hunks.find(({ [side]: { start, end } }) => start >= first && start < end)?.[side];
    return range && range.start <= last ? range.start : undefined;
  }

  /** Whether the head's lines `first..last` all show in one hunk of a diff with the usual context. */
  showsTogether(first: number, last: number): boolean {
    let shownUntil = first;
    for (const { head } of this.hunks) {
      if (head.start - CONTEXT_LINES > shownUntil) break;
      shownUntil = Math.max(shownUntil, head.end + CONTEXT_LINES);
    }
    return last < shownUntil;
  }

  #lastFrom(side: Side, line: number): Hunk | undefined {
    let [low, high] = [0, this.hunks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.hunks[middle]?.[side].start ?? line) <= line) low = middle + 1;
      else high = middle;
    }
    return this.hunks[low - 1];
  }
}

export function linesOf({ start, end }: HunkLines): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
