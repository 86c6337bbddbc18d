import { FileCache } from "../../src/analyzer/project/file-cache.js";
import type { Snapshot } from "../../src/analyzer/snapshot.js";
import { findChanges } from "../../src/review/changes/change-set.js";
import { pairWithItself } from "../../src/review/changes/file-pair.js";
import { findCounterparts } from "../../src/review/identity/counterparts.js";
import { Lineage } from "../../src/review/identity/lineage.js";
import { applyPolicy } from "../../src/review/policy/applied-policy.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { openSides } from "../../src/review/sides.js";
import { survey } from "../../src/review/survey.js";

/** What a review must equal: every rule on every line of every file, on both sides, and then filtered. */
export function wholeReview(base: Snapshot, head: Snapshot, cache = new FileCache()) {
  const policy = applyPolicy(DEFAULT_POLICY, head);
  const isIgnored = (path: string) => policy.configurations.isIgnored(path);
  const changes = findChanges(base, head, cache, isIgnored);
  const sides = openSides({ base, head }, changes, policy, cache);
  const untouched = head
    .paths()
    .filter((path) => path.endsWith(".py") && head.blobId(path) === base.blobId(path) && !isIgnored(path))
    .map((path) => pairWithItself(sides.head.project.file(path)));
  const pairs = [...changes.reviewed, ...untouched];
  const lineage = new Lineage(changes.reviewed);
  const tasks = pairs.map((pair) => ({ pair, limits: () => ({}) }));
  const found = survey(tasks, sides, { lineage, wholeBase: new Set(pairs), onProgress: undefined });
  const counterparts = findCounterparts(found.head, found.base, lineage);
  return found.head
    .filter((sighting) => sighting.hunk || !counterparts.has(sighting))
    .map((sighting) => ({ ...sighting.finding, introduced: !counterparts.has(sighting) }));
}

export function spelt(findings): string[] {
  return findings
    .map(
      ({ path, line, column, symbol, message, introduced }) =>
        `${path}:${line}:${column} ${symbol} ${introduced} ${message}`,
    )
    .sort();
}
