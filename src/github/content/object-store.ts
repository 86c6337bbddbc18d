import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { blobIdOf, isFolder, type Tree, type TreeEntry } from "./git-objects.js";

const CHECKSUM_LENGTH = 40;
const OBJECT_ID = /^[0-9a-f]{40,64}$/;
/** No object has this id. */
const NEWEST_BASE = "0".repeat(40);

/**
 * The blobs and trees of one repository on disk, named by id alone: no path from a repository ever reaches the file
 * system. Whatever fails its checksum is removed and counts as absent. A tree is stored after the blobs below it
 * that reviews read, so that a stored tree needs no further look.
 */
export class ObjectStore {
  constructor(
    readonly folder: string,
    private readonly onWrite?: (bytes: number) => void,
  ) {}

  has(id: string): boolean {
    return existsSync(this.#pathOf(id));
  }

  readBlob(id: string): Buffer | undefined {
    return this.#read(id, (bytes) => blobIdOf(bytes, id) === id);
  }

  /** Stores nothing, and returns false, when the bytes are not those of the blob. */
  writeBlob(id: string, bytes: Uint8Array): boolean {
    if (blobIdOf(bytes, id) !== id) return false;
    this.#write(id, bytes);
    return true;
  }

  readTree(id: string): Tree | undefined {
    const bytes = this.#read(
      id,
      (stored) => stored.toString("latin1", 0, CHECKSUM_LENGTH) === checksum(id, stored.subarray(CHECKSUM_LENGTH)),
    );
    return bytes && JSON.parse(bytes.toString("utf8", CHECKSUM_LENGTH));
  }

  /** Git's own id cannot be the checksum: the API garbles names that are not UTF-8, and sizes are not part of it. */
  writeTree(id: string, tree: Tree): void {
    const json = JSON.stringify(tree);
    this.#write(id, Buffer.from(checksum(id, json) + json));
  }

  /** The commit from which to rebuild the next merge base. It is only a hint, as git's ids prove what comes of it. */
  readNewestBase(): string | undefined {
    return this.#read(NEWEST_BASE, (bytes) => OBJECT_ID.test(String(bytes)))?.toString();
  }

  writeNewestBase(sha: string): void {
    this.#write(NEWEST_BASE, Buffer.from(sha));
  }

  #read(id: string, isSound: (bytes: Buffer) => boolean): Buffer | undefined {
    const path = this.#pathOf(id);
    try {
      const bytes = readFileSync(path);
      if (isSound(bytes)) return bytes;
    } catch {
      // Unreadable is as good as absent.
    }
    rmSync(path, { force: true, recursive: true });
    return undefined;
  }

  #write(id: string, bytes: Uint8Array): void {
    const path = this.#pathOf(id);
    const temporary = `${path}.${randomUUID()}.tmp`;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
    this.onWrite?.(bytes.length);
  }

  #pathOf(id: string): string {
    if (!OBJECT_ID.test(id)) throw new Error("GitHub sent something other than an object id");
    return join(this.folder, id.slice(0, 1), id.slice(1));
  }
}

function checksum(id: string, json: string | Buffer): string {
  return createHash("sha1").update(id).update(json).digest("hex");
}

/** Finds entries by path, reading each tree once. */
export function entryFinder(store: ObjectStore, rootId: string): (path: string) => TreeEntry | undefined {
  const trees = new Map<string, Map<string, TreeEntry>>();
  const childOf = (treeId: string, name: string) => {
    const entries = trees.get(treeId) ?? new Map(store.readTree(treeId)?.map((entry) => [entry.name, entry]));
    trees.set(treeId, entries);
    return entries.get(name);
  };
  return (path) => {
    const [first = "", ...rest] = path.split("/");
    let entry = childOf(rootId, first);
    for (const name of rest) entry = entry && isFolder(entry) ? childOf(entry.id, name) : undefined;
    return entry;
  };
}
