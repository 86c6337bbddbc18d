// A run of added or removed lines can often sit in several places, as when a new function ends like its neighbour.
// The choice decides which of two equal findings is the new one, so it should be the one that people see in a diff.

/** Moves each run of `changed` lines opposite a change on the other side, or else to the edges of a block. */
export function slideRuns(lines: readonly string[], changed: Uint8Array, otherChanged: Uint8Array): void {
  const facesChange = gapsWithChange(otherChanged);
  let keptBefore = 0;
  for (let start = 0; start < lines.length; ) {
    if (!changed[start]) {
      start += 1;
      keptBefore += 1;
      continue;
    }
    let end = start;
    while (changed[end]) end += 1;

    let up = 0;
    while (start - up > 0 && !changed[start - up - 1] && lines[start - up - 1] === lines[end - up - 1]) up += 1;
    let down = 0;
    while (end + down < lines.length && !changed[end + down] && lines[start + down] === lines[end + down]) down += 1;

    let best = 0;
    let lowestCost = Number.POSITIVE_INFINITY;
    for (let shift = -up; shift <= down && up + down > 0; shift++) {
      const joinsRun = changed[start + shift - 1] && shift <= 0 ? true : changed[end + shift] && shift >= 0;
      const isAttached = joinsRun || facesChange.has(keptBefore + shift);
      const cost = isAttached ? -1 : cutCost(lines, start + shift) + cutCost(lines, end + shift);
      if (cost <= lowestCost) [best, lowestCost] = [shift, cost];
    }
    changed.fill(0, start, end).fill(1, start + best, end + best);
    keptBefore += best;
    start = end + best;
  }
}

/** For each run of changed lines, how many kept lines come before it. */
function gapsWithChange(changed: Uint8Array): Set<number> {
  const gaps = new Set<number>();
  let kept = 0;
  for (const isChanged of changed) {
    if (isChanged) gaps.add(kept);
    else kept += 1;
  }
  return gaps;
}

const MAX_BLANK_LINES = 4;

/** How unnatural a cut before `index` is. The best ones follow blank lines and come before little indentation. */
function cutCost(lines: readonly string[], index: number): number {
  const isBlank = (at: number) => lines[at]?.trim() === "";
  let next = index;
  while (isBlank(next) && next < index + MAX_BLANK_LINES) next += 1;
  const indentation = Math.max(lines[next]?.search(/\S/) ?? 0, 0);
  const touchesBlank = index === 0 || next > index || isBlank(index - 1);
  return 4 * indentation + (touchesBlank ? 0 : 3) + (next > index ? 1 : 0);
}
