import { diffArrays } from "diff/lib/diff/array.js";
import { slideRuns } from "./slide-runs.js";

/** Lines `start` up to but not including `end`, counted from 1. An empty range marks the place before `start`. */
export interface HunkLines {
  readonly start: number;
  readonly end: number;
}

/** Changed lines without any context. */
export interface Hunk {
  readonly base: HunkLines;
  readonly head: HunkLines;
}

/** The shortest edit costs the square of its length to find. Past this one, unique lines split the work. */
const MAX_EDIT_LENGTH = 400;
const MAX_SPLITS = 8;

/** Keeps the line breaks, since a line whose end changed is a changed line, as it is for git. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

export function diffLines(base: readonly string[], head: readonly string[]): Hunk[] {
  const removed = new Uint8Array(base.length).fill(1);
  const added = new Uint8Array(head.length).fill(1);
  const numbered = (lines: readonly string[]) => lines.map((text, index) => ({ text, index }));
  align(numbered(base), numbered(head), MAX_SPLITS, (before, after) => {
    removed[before.index] = 0;
    added[after.index] = 0;
  });
  slideRuns(base, removed, added);
  slideRuns(head, added, removed);
  return hunksOf(removed, added);
}

interface Line {
  readonly text: string;
  readonly index: number;
}

type Keep = (base: Line, head: Line) => void;

function align(base: readonly Line[], head: readonly Line[], splitsLeft: number, keep: Keep): void {
  const keepIfEqual = (before: Line | undefined, after: Line | undefined) => {
    if (!before || !after || before.text !== after.text) return false;
    keep(before, after);
    return true;
  };
  const shorter = Math.min(base.length, head.length);
  let prefix = 0;
  while (keepIfEqual(base[prefix], head[prefix])) prefix += 1;
  let suffix = 0;
  while (prefix + suffix < shorter && keepIfEqual(base.at(-1 - suffix), head.at(-1 - suffix))) suffix += 1;

  const baseMiddle = base.slice(prefix, base.length - suffix);
  const headMiddle = head.slice(prefix, head.length - suffix);
  const before = alsoIn(baseMiddle, headMiddle);
  const after = alsoIn(headMiddle, baseMiddle);
  if (before.length === 0) return;

  const texts = (lines: readonly Line[]) => lines.map(({ text }) => text);
  const edits = diffArrays(texts(before), texts(after), { maxEditLength: MAX_EDIT_LENGTH });
  let [from, to] = [0, 0];
  if (edits) {
    for (const { added, removed, count } of edits) {
      if (added) to += count;
      else if (removed) from += count;
      else for (let left = count; left > 0; left--) keepIfEqual(before[from++], after[to++]);
    }
    return;
  }

  const anchors = splitsLeft > 0 ? uniqueAnchors(before, after) : [];
  if (anchors.length === 0) return;
  for (const anchor of [...anchors, { from: before.length, to: after.length }]) {
    align(before.slice(from, anchor.from), after.slice(to, anchor.to), splitsLeft - 1, keep);
    keepIfEqual(before[anchor.from], after[anchor.to]);
    [from, to] = [anchor.from + 1, anchor.to + 1];
  }
}

function alsoIn(lines: readonly Line[], others: readonly Line[]): Line[] {
  const texts = new Set(others.map(({ text }) => text));
  return lines.filter(({ text }) => texts.has(text));
}

interface Anchor {
  readonly from: number;
  readonly to: number;
  readonly previous?: Anchor | undefined;
}

/** The longest chain of lines that occur once on each side and in the same order. */
function uniqueAnchors(base: readonly Line[], head: readonly Line[]): Anchor[] {
  const inHead = uniquePositions(head);
  // The best end of a chain of each length.
  const ends: Anchor[] = [];
  for (const [text, from] of uniquePositions(base)) {
    const to = inHead.get(text) ?? -1;
    if (from < 0 || to < 0) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((ends[middle]?.to ?? to) < to) low = middle + 1;
      else high = middle;
    }
    ends[low] = { from, to, previous: ends[low - 1] };
  }
  const chain: Anchor[] = [];
  for (let anchor = ends.at(-1); anchor; anchor = anchor.previous) chain.push(anchor);
  return chain.reverse();
}

/** -1 for a line that occurs more than once. */
function uniquePositions(lines: readonly Line[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [position, { text }] of lines.entries()) positions.set(text, positions.has(text) ? -1 : position);
  return positions;
}

function hunksOf(removed: Uint8Array, added: Uint8Array): Hunk[] {
  const hunks: Hunk[] = [];
  for (let from = 0, to = 0; from < removed.length || to < added.length; from++, to++) {
    const [baseStart, headStart] = [from, to];
    while (removed[from]) from += 1;
    while (added[to]) to += 1;
    if (from === baseStart && to === headStart) continue;
    hunks.push({ base: { start: baseStart + 1, end: from + 1 }, head: { start: headStart + 1, end: to + 1 } });
  }
  return hunks;
}
