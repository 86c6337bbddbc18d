import { diff3Merge } from "node-diff3";
import { diffLines, type Hunk, splitLines } from "../changes/line-diff.js";

/** Undefined on a conflict: the two sides changed the same or neighbouring lines, or the file is binary. */
export function mergeText(ancestor: Uint8Array, target: Uint8Array, head: Uint8Array): Uint8Array | undefined {
  if ([ancestor, target, head].some((bytes) => bytes.includes(0))) return undefined;
  const original = linesOf(ancestor);
  const edit = (bytes: Uint8Array): Edited => {
    const lines = linesOf(bytes);
    return { lines, hunks: diffLines(original, lines) };
  };
  const [ours, theirs] = [edit(target), edit(head)];

  // The library's own diff is quadratic, and aligns repeated lines otherwise than git. So it gets blocks, not lines:
  // the ancestor is cut wherever a hunk of either side starts or ends, and each block is tagged with its position.
  const edges = [...ours.hunks, ...theirs.hunks].flatMap(({ base }) => [base.start, base.end]);
  const cuts = [...new Set([1, ...edges, original.length + 1])].sort((a, b) => a - b);
  const blocks = (side: Edited) => blocksOf(original, cuts, side);
  const regions = diff3Merge(blocks(ours), blocks({ lines: original, hunks: [] }), blocks(theirs));
  if (regions.some(({ conflict }) => conflict)) return undefined;
  const texts = regions.flatMap(({ ok = [] }) => ok).map((block) => block.slice(block.indexOf(":") + 1));
  return Buffer.from(texts.join(""), "latin1");
}

interface Edited {
  readonly lines: readonly string[];
  readonly hunks: readonly Hunk[];
}

/** Latin-1 gives every byte back as it was, whatever the file's encoding. */
export function linesOf(bytes: Uint8Array): string[] {
  return splitLines(Buffer.from(bytes).toString("latin1"));
}

function blocksOf(original: readonly string[], cuts: readonly number[], { lines, hunks }: Edited): string[] {
  const hunksByStart = new Map(hunks.map((hunk) => [hunk.base.start, hunk]));
  const blocks: string[] = [];
  let removedUntil = 0;
  for (const [index, start] of cuts.entries()) {
    const hunk = hunksByStart.get(start);
    if (hunk) {
      const added = lines.slice(hunk.head.start - 1, hunk.head.end - 1).join("");
      if (added) blocks.push(`+${start}:${added}`);
      removedUntil = hunk.base.end;
    }
    const end = cuts[index + 1];
    if (end !== undefined && start >= removedUntil)
      blocks.push(`${start}:${original.slice(start - 1, end - 1).join("")}`);
  }
  return blocks;
}
