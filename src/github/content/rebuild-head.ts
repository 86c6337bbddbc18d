import { setImmediate as breathe } from "node:timers/promises";
import parseDiff from "parse-diff";
import { isReviewInput } from "../../review/inputs.js";
import type { ChangedFile, Comparison } from "./comparison.js";
import { FILE_MODE, FOLDER_MODE, isFolder, isRegularFile, type Tree, type TreeEntry, treeIdOf } from "./git-objects.js";
import { entryFinder, type ObjectStore } from "./object-store.js";

/** New entries by path; undefined removes one. */
type Changes = Map<string, Omit<TreeEntry, "name"> | undefined>;

/**
 * Builds the head from the stored merge base and the patches that GitHub has already sent, so that the cost follows
 * the change and not the repository. Git's ids prove the result: what does not match them is not stored.
 */
export async function rebuildHead(store: ObjectStore, { mergeBase, head, files }: Comparison): Promise<void> {
  const findInBase = entryFinder(store, mergeBase.treeId);
  const changes: Changes = new Map();
  let hasAllBlobs = true;
  for (const [index, file] of files.entries()) {
    // Webhooks are answered on this thread.
    if (index % 20 === 19) await breathe();
    const { filename, previous_filename = filename, status, sha } = file;
    if ((status === "removed" || status === "renamed") && !changes.has(previous_filename)) {
      changes.set(previous_filename, undefined);
    }
    if (status === "removed" || !sha) continue;
    const before = findInBase(previous_filename);
    const entry = { name: "", mode: before && !isFolder(before) ? before.mode : FILE_MODE, id: sha };
    const isNeeded = isRegularFile(entry) && isReviewInput(filename);
    const size = isNeeded ? rebuildBlob(store, sha, file, before) : undefined;
    if (isNeeded && size === undefined) hasAllBlobs = false;
    changes.set(filename, { ...entry, size });
  }

  const built = new Map<string, Tree>();
  const rebuildTree = (id: string | undefined, changesHere: Changes): string | undefined => {
    const entries = new Map((id === undefined ? [] : store.readTree(id))?.map((entry) => [entry.name, entry]));
    const before = new Map(entries);
    const below = new Map<string, Changes>();
    for (const [path, entry] of changesHere) {
      const [name = "", ...rest] = path.split("/");
      if (rest.length > 0) below.set(name, (below.get(name) ?? new Map()).set(rest.join("/"), entry));
      else if (entry) entries.set(name, { ...entry, name });
      else entries.delete(name);
    }
    for (const [name, changesBelow] of below) {
      const old = before.get(name);
      const folderId = rebuildTree(old && isFolder(old) ? old.id : undefined, changesBelow);
      if (folderId !== undefined) entries.set(name, { name, mode: FOLDER_MODE, id: folderId });
      else if (entries.get(name) === old) entries.delete(name);
    }
    if (entries.size === 0) return undefined;
    const tree = [...entries.values()];
    const treeId = treeIdOf(tree, head.treeId);
    built.set(treeId, tree);
    return treeId;
  };

  if (!hasAllBlobs || rebuildTree(mergeBase.treeId, changes) !== head.treeId) return;
  for (const [id, tree] of built) store.writeTree(id, tree);
}

/** Returns the blob's size once it is stored. */
function rebuildBlob(store: ObjectStore, id: string, { patch }: ChangedFile, before: TreeEntry | undefined) {
  const stored = store.readBlob(id);
  if (stored) return stored.length;
  const old = before && isRegularFile(before) ? store.readBlob(before.id) : undefined;
  const bytes = Buffer.from(applyPatch(old?.toString() ?? "", patch));
  return store.writeBlob(id, bytes) ? bytes.length : undefined;
}

/** By line number alone, with no search for context, so the time is linear whatever the patch holds. */
function applyPatch(text: string, patch: string | undefined): string {
  const oldLines = text === "" ? [] : text.split(/(?<=\n)/);
  const parts: string[] = [];
  let next = 0;
  for (const { oldStart, oldLines: oldCount, changes } of parseDiff(patch).flatMap(({ chunks }) => chunks)) {
    // A hunk that removes nothing names the line before it.
    const start = oldCount === 0 ? oldStart : oldStart - 1;
    parts.push(oldLines.slice(next, start).join(""));
    next = start + oldCount;
    changes.forEach(({ type, content }, index) => {
      if (type === "del" || content.startsWith("\\")) return;
      const lacksNewline = changes[index + 1]?.content.startsWith("\\");
      parts.push(content.slice(1), lacksNewline ? "" : "\n");
    });
  }
  return parts.join("") + oldLines.slice(next).join("");
}
