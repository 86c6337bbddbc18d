import { ReviewError } from "../../review/verdict.js";
import type { RepositoryClient } from "../api/github-app.js";
import { FOLDER_MODE, isFolder, type Tree, type TreeEntry } from "./git-objects.js";

/** The trees from `rootId` down, by id. Those that `isKnown` accepts may be left out, with all below them. */
export async function fetchTrees(
  { octokit, repo }: RepositoryClient,
  rootId: string,
  isKnown: (treeId: string) => boolean,
): Promise<Map<string, Tree>> {
  const trees = new Map<string, Tree>();
  const asked = new Set<string>();

  const list = async (tree_sha: string, recursive: boolean) => {
    const { data } = await octokit.rest.git.getTree({ ...repo, tree_sha, ...(recursive && { recursive: "1" }) });
    if (!data.truncated) for (const [id, tree] of splitListing(tree_sha, data.tree, recursive)) trees.set(id, tree);
    return !data.truncated;
  };

  const descend = async (id: string): Promise<void> => {
    asked.add(id);
    if (await list(id, true)) return;
    // GitHub cuts a listing at 100,000 entries or 7 MB, so a tree that large is listed folder by folder.
    if (!(await list(id, false))) throw new ReviewError("A folder holds more files than GitHub can list.");
    const folders = (trees.get(id) ?? []).filter(isFolder);
    await Promise.all(folders.map(({ id }) => (asked.has(id) || isKnown(id) ? undefined : descend(id))));
  };

  await descend(rootId);
  return trees;
}

interface ListedEntry {
  readonly path: string;
  readonly mode: string;
  readonly type: string;
  readonly sha: string;
  readonly size?: number;
}

function splitListing(rootId: string, listing: readonly ListedEntry[], isRecursive: boolean): [string, Tree][] {
  const idsByPath = new Map([["", rootId]]);
  const entriesByPath = new Map<string, TreeEntry[]>([["", []]]);
  for (const { path, mode, type, sha, size } of listing) {
    const slash = path.lastIndexOf("/");
    const parent = path.slice(0, Math.max(slash, 0));
    const siblings = entriesByPath.get(parent) ?? [];
    entriesByPath.set(parent, siblings);
    siblings.push({ name: path.slice(slash + 1), mode: type === "tree" ? FOLDER_MODE : mode, id: sha, size });
    if (type === "tree" && isRecursive) idsByPath.set(path, sha);
  }
  return [...idsByPath].map(([path, id]) => [id, entriesByPath.get(path) ?? []]);
}
