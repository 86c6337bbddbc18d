import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { blobIdOf } from "../../analyzer/engine/overlay.js";
import { foldersUpFrom, joinPath } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import type { Store } from "../../analyzer/store.js";
import { holdsAny, statOf } from "./disk.js";
import { DiskFiles } from "./disk-files.js";
import { isCommonGround } from "./find-root.js";

const NOT_THE_PROJECT =
  /^(?:\.(?:git|hg|svn|tox|nox|eggs|direnv|\w+_cache)|node_modules|__pycache__|__pypackages__|(?:site|dist)-packages)$/;

function isEnvironment(entries: readonly Dirent[]): boolean {
  return entries.some(({ name }) => name === "pyvenv.cfg" || name === "conda-meta");
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A folder on disk. It is listed on first use, and a file is read or hashed only when asked for. */
export class DiskSnapshot implements Snapshot {
  readonly #files: DiskFiles;
  #listing: { files: string[]; links: string[] } | undefined;

  /**
   * @param targets What the user named, relative to `root`. These are listed even inside a folder that is left out.
   * @param unsaved Contents that count in place of those on disk.
   */
  constructor(
    readonly root: string,
    private readonly targets: readonly string[] = [],
    private readonly unsaved: ReadonlyMap<string, Uint8Array> = new Map(),
    store?: Store,
  ) {
    this.#files = new DiskFiles(root, store);
  }

  /** Whether a file was seen to change under the run, so that what came of it fits no blob id. */
  get hasChanged(): boolean {
    return this.#files.hasChanged;
  }

  paths(): readonly string[] {
    return this.#list().files;
  }

  linkPaths(): readonly string[] {
    return this.#list().links;
  }

  read(path: string): Uint8Array | undefined {
    return this.unsaved.get(path) ?? this.#files.read(path);
  }

  blobId(path: string): string | undefined {
    const unsaved = this.unsaved.get(path);
    return unsaved ? blobIdOf(unsaved) : this.#files.blobId(path);
  }

  #list(): { files: string[]; links: string[] } {
    if (this.#listing) return this.#listing;
    const files = new Set(this.unsaved.keys());
    const links: string[] = [];
    const wanted = new Set(this.targets.flatMap(foldersUpFrom));
    // Around a stray file in the home folder, only what the file could import is worth listing.
    const isSparse = isCommonGround(this.root) && !this.targets.includes("");
    const pending = [""];
    for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
      const entries = entriesOf(join(this.root, folder));
      if (!wanted.has(folder) && isEnvironment(entries)) continue;
      for (const entry of entries) {
        const path = joinPath(folder, entry.name);
        const kind = entry.isSymbolicLink() ? statOf(join(this.root, path)) : entry;
        if (kind?.isFile()) files.add(path);
        else if (wanted.has(path)) pending.push(path);
        else if (entry.isSymbolicLink()) links.push(path);
        else if (!entry.isDirectory() || NOT_THE_PROJECT.test(entry.name)) continue;
        else if (!isSparse || folder !== "" || holdsAny(join(this.root, path), ["__init__.py"])) pending.push(path);
      }
    }
    this.#listing = { files: [...files].sort(), links: links.sort() };
    return this.#listing;
  }
}
