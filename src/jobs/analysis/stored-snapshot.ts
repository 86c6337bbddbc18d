import { LRUCache } from "lru-cache";
import { maxBytesOf } from "../../analyzer/engine/python-files.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { isFolder, isRegularFile, isSymbolicLink, type TreeEntry } from "../../github/content/git-objects.js";
import type { ObjectStore } from "../../github/content/object-store.js";

/** All that lies below one folder. */
interface Listing {
  readonly paths: readonly string[];
  readonly entries: readonly TreeEntry[];
  readonly links: ReadonlyMap<string, TreeEntry>;
}

const BYTES_PER_PATH = 120;
const BYTES_PER_ITEM = 200;

/** No system takes a longer path. */
const MAX_LINK_BYTES = 4096;

export class MissingTreeError extends Error {}

/** What a thread keeps of one installation's object stores, so that a review reads from disk only what changed. */
export class ObjectMemory {
  readonly #blobs: LRUCache<string, Uint8Array>;
  readonly #listings: LRUCache<string, Listing>;

  constructor(capacity: number) {
    const maxSize = Math.ceil(capacity / 2);
    this.#blobs = new LRUCache({ maxSize, sizeCalculation: ({ length }) => BYTES_PER_ITEM + length });
    this.#listings = new LRUCache({
      maxSize,
      sizeCalculation: ({ paths }) => BYTES_PER_ITEM + paths.length * BYTES_PER_PATH,
    });
  }

  get weight(): number {
    return this.#blobs.calculatedSize + this.#listings.calculatedSize;
  }

  /** A repair stores the trees anew, with sizes that a rebuilt tree lacked. */
  forgetListings(): void {
    this.#listings.clear();
  }

  /**
   * Blobs that the store should have and does not are added to `missed`.
   * @param branch For a commit that is seen once: only what it shares with this snapshot is kept.
   */
  snapshot(store: ObjectStore, treeId: string, missed: Set<string>, branch?: Snapshot): Snapshot {
    const { paths, entries, links } = this.#list(store, treeId, "", !branch);
    const ownBlobs = new Map<string, Uint8Array>();
    const indexOf = pathFinder(paths);
    return {
      paths: () => paths,
      linkPaths: () => [...links.keys()],
      linkTarget(path) {
        const entry = links.get(path);
        if (!entry || !isSymbolicLink(entry) || (entry.size ?? 0) > MAX_LINK_BYTES) return undefined;
        const bytes = store.readBlob(entry.id);
        if (!bytes) missed.add(entry.id);
        return bytes && new TextDecoder().decode(bytes);
      },
      blobId: (path) => entries[indexOf(path)]?.id,
      read: (path) => {
        const entry = entries[indexOf(path)];
        if (!entry || (entry.size ?? 0) > maxBytesOf(path)) return undefined;
        const known = this.#blobs.get(entry.id) ?? ownBlobs.get(entry.id);
        if (known) return known;
        const bytes = store.readBlob(entry.id);
        if (bytes) (branch && branch.blobId(path) !== entry.id ? ownBlobs : this.#blobs).set(entry.id, bytes);
        else missed.add(entry.id);
        return bytes;
      },
    };
  }

  #list(store: ObjectStore, treeId: string, prefix: string, isKept: boolean): Listing {
    const key = `${treeId}${prefix}`;
    const known = this.#listings.get(key);
    if (known) return known;
    const tree = store.readTree(treeId);
    if (!tree) throw new MissingTreeError();

    const paths: string[] = [];
    const entries: TreeEntry[] = [];
    const links = new Map<string, TreeEntry>();
    // With its slash, a folder sorts where its files belong.
    const named = tree.map((entry) => ({ entry, path: prefix + entry.name + (isFolder(entry) ? "/" : "") }));
    for (const { entry, path } of named.sort((a, b) => (a.path < b.path ? -1 : 1))) {
      if (isFolder(entry)) {
        const below = this.#list(store, entry.id, path, isKept);
        for (const item of below.paths) paths.push(item);
        for (const item of below.entries) entries.push(item);
        for (const [link, item] of below.links) links.set(link, item);
      } else if (isRegularFile(entry)) {
        paths.push(path);
        entries.push(entry);
      } else links.set(path, entry);
    }
    const listing = { paths, entries, links };
    if (isKept) this.#listings.set(key, listing);
    return listing;
  }
}

/** Finds a path's index, or -1, with no index to build. Callers mostly go through the paths in order. */
function pathFinder(paths: readonly string[]): (path: string) => number {
  let last = 0;
  return (path) => {
    if (paths[last] === path) return last;
    if (paths[last + 1] === path) return ++last;
    let low = 0;
    let high = paths.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((paths[middle] ?? path) < path) low = middle + 1;
      else high = middle;
    }
    last = low;
    return paths[low] === path ? low : -1;
  };
}
