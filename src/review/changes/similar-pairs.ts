/** Something that vanished or appeared, described by its parts: a file's lines, or a definition's token pairs. */
export interface Described<Item> {
  readonly item: Item;
  readonly name: string;
  readonly parts: ReadonlySet<string>;
}

/** A part that many have says little, and following it would compare everything with everything. */
const MAX_HOLDERS = 40;
const MAX_RIVALS = 8;
/** What it is worth to have the same name. */
const NAME_BONUS = 0.2;

/** Pairs each appeared item with at most one vanished one, the most similar pairs first. Similarity runs from 0 to 1. */
export function similarPairs<Item>(
  vanished: readonly Described<Item>[],
  appeared: readonly Described<Item>[],
  threshold: number,
): Map<Item, Item> {
  const holders = new Map<string, Described<Item>[]>();
  for (const before of vanished) {
    for (const part of [...before.parts, `\0${before.name}`]) {
      const list = holders.get(part);
      if (list) list.push(before);
      else holders.set(part, [before]);
    }
  }

  const candidates = appeared.flatMap((after) => {
    const votes = new Map<Described<Item>, number>();
    for (const part of [...after.parts, `\0${after.name}`]) {
      const list = holders.get(part) ?? [];
      if (list.length > MAX_HOLDERS) continue;
      for (const before of list) votes.set(before, (votes.get(before) ?? 0) + 1 / list.length);
    }
    return [...votes]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MAX_RIVALS)
      .map(([before]) => ({ before, after, score: scoreOf(before, after) }))
      .filter(({ score }) => score >= threshold);
  });

  const origins = new Map<Item, Item>();
  const taken = new Set<Item>();
  for (const { before, after } of candidates.sort((a, b) => b.score - a.score)) {
    if (origins.has(after.item) || taken.has(before.item)) continue;
    origins.set(after.item, before.item);
    taken.add(before.item);
  }
  return origins;
}

/** Long parts weigh more, as bytes do when git looks for renames. */
function scoreOf<Item>(before: Described<Item>, after: Described<Item>): number {
  const weight = (parts: Iterable<string>) => [...parts].reduce((sum, part) => sum + part.length, 0);
  const shared = weight([...after.parts].filter((part) => before.parts.has(part)));
  const similarity = shared / Math.max(weight(before.parts), weight(after.parts), 1);
  return similarity + (before.name === after.name ? NAME_BONUS : 0);
}
