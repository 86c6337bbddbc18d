import { setImmediate as breathe } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import pLimit, { type LimitFunction } from "p-limit";
import { maxBytesOf } from "../../analyzer/engine/python-files.js";
import { isReviewInput } from "../../review/inputs.js";
import { ReviewError } from "../../review/verdict.js";
import { GitHubError } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { type Commit, type Comparison, compare } from "./comparison.js";
import { fetchBlobs, type WantedBlobs } from "./fetch-blobs.js";
import { fetchTrees } from "./fetch-trees.js";
import { isFolder, isRegularFile, isSymbolicLink, type Tree } from "./git-objects.js";
import type { ObjectStore } from "./object-store.js";
import { rebuildHead } from "./rebuild-head.js";

const MAX_DOWNLOAD_GB = 2;

/** Two jobs that find the same store cold would each download the archive. */
const turnsByStore = new LRUCache<string, LimitFunction>({ max: 1_000, memoMethod: () => pLimit(1) });

/** Stores the trees of all three commits, and the blobs that a review is likely to read. */
export async function loadCommits(client: RepositoryClient, store: ObjectStore, comparison: Comparison): Promise<void> {
  const isStored = (treeId: string) => store.has(treeId);
  const { mergeBase, target, head } = comparison;
  const bases = target.treeId === mergeBase.treeId ? [target] : [mergeBase, target];
  const findMissing = () => bases.filter(({ treeId }) => !isStored(treeId));
  if (findMissing().length > 0) await turnsByStore.memo(store.folder)(() => loadBases(client, store, findMissing()));
  if (!store.readNewestBase()) store.writeNewestBase(target.sha);
  // Out of turn, so that a huge head holds up no other review of the repository.
  if (!isStored(head.treeId)) await rebuildHead(store, comparison);
  if (!isStored(head.treeId)) await loadCommit(client, store, { ...head, isHead: true }, isStored);
}

/** The base branch moves between reviews. Following its patches costs one request, whatever the repository's size. */
async function loadBases(client: RepositoryClient, store: ObjectStore, bases: readonly Commit[]): Promise<void> {
  const isStored = (treeId: string) => store.has(treeId);
  const findStep = async ({ sha }: Commit): Promise<Comparison | undefined> => {
    const newest = store.readNewestBase();
    try {
      return newest === undefined ? undefined : await compare(client, newest, sha);
    } catch (error) {
      if (!(error instanceof GitHubError)) throw error;
      return undefined;
    }
  };
  const steps = await Promise.all(bases.map(findStep));
  for (const [index, base] of bases.entries()) {
    // In a cold store, the target's step can only start from the merge base, once that is there.
    const step = steps[index] ?? (index > 0 ? await findStep(base) : undefined);
    if (step && isStored(step.mergeBase.treeId)) await rebuildHead(store, step);
    if (!isStored(base.treeId)) await loadCommit(client, store, { ...base, isHead: false }, isStored);
    if (step?.mergeBase.sha !== base.sha) store.writeNewestBase(base.sha);
  }
}

/** For a store that proved to have gaps: trusts no stored tree, and also fetches the blobs that were missed. */
export function repairCommits(
  client: RepositoryClient,
  store: ObjectStore,
  { mergeBase, target, head }: Comparison,
  missedBlobIds: ReadonlySet<string>,
): Promise<void> {
  return turnsByStore.memo(store.folder)(async () => {
    for (const commit of [mergeBase, ...(target.sha === mergeBase.sha ? [] : [target]), head]) {
      await loadCommit(client, store, { ...commit, isHead: commit === head }, () => false, missedBlobIds);
    }
  });
}

async function loadCommit(
  client: RepositoryClient,
  store: ObjectStore,
  { sha, treeId, isHead }: Commit & { readonly isHead: boolean },
  isStored: (treeId: string) => boolean,
  missedBlobIds: ReadonlySet<string> = new Set(),
): Promise<void> {
  const trees = await fetchTrees(client, treeId, isStored);
  const childrenFirst = new Map<string, Tree>();
  const wanted: WantedBlobs = new Map();
  let wantedBytes = 0;
  let looks = 0;

  const visit = async (id: string, prefix: string): Promise<void> => {
    if (childrenFirst.has(id) || isStored(id)) return;
    const tree = trees.get(id);
    if (!tree) throw new Error("The cache was emptied during the review.");
    for (const entry of tree) {
      const { name, id, size = 0 } = entry;
      if (++looks % 500 === 0) await breathe();
      if (isFolder(entry)) await visit(id, `${prefix}${name}/`);
      else if (isSymbolicLink(entry) && missedBlobIds.has(id)) wanted.set(id, prefix + name);
      else if (!isRegularFile(entry) || size > maxBytesOf(name) || wanted.has(id)) continue;
      else if ((isReviewInput(prefix + name) || missedBlobIds.has(id)) && !store.has(id)) {
        wanted.set(id, prefix + name);
        wantedBytes += size;
      }
    }
    childrenFirst.set(id, tree);
  };
  await visit(treeId, "");
  if (wantedBytes > MAX_DOWNLOAD_GB * 2 ** 30) {
    throw new ReviewError(
      `The repository holds over ${MAX_DOWNLOAD_GB} GB of Python and settings, which is the limit.`,
    );
  }

  let bytes = 0;
  for (const tree of trees.values()) for (const { size = 0 } of tree) bytes += size;
  await fetchBlobs(client, store, wanted, { sha, bytes, isHead });
  for (const [id, tree] of childrenFirst) {
    store.writeTree(id, tree);
    if (++looks % 50 === 0) await breathe();
  }
}
