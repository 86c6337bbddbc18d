// `git status` and `git diff` would run the repository's clean filters, so the files are read and hashed here.

import { createHash } from "node:crypto";
import { lstatSync, readFileSync, readlinkSync, type Stats } from "node:fs";
import { join } from "node:path";
import { maxBytesOf } from "../../analyzer/engine/python-files.js";
import { foldersUpFrom } from "../../analyzer/project/paths.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { isReviewInput } from "../../review/inputs.js";
import { ReviewError } from "../../review/verdict.js";
import type { BlobStore } from "./blob-store.js";
import { git } from "./git.js";
import { pathsCommittedWithLf, toLf } from "./line-ends.js";

/** A submodule counts whether or not it is checked out. */
const SUBMODULE_MODE = "160000";

interface Entry {
  readonly id: string;
  readonly bytes?: Uint8Array;
  /** Left out of a sparse checkout, so its bytes are in the repository only. */
  readonly isSparse?: boolean;
  /** On disk it has CRLF, which git turns into LF. */
  readonly isConverted?: boolean;
}

/** What `git add --all` would commit: tracked files as they are on disk, and untracked ones that are not ignored. */
export class WorkingTreeSnapshot implements Snapshot {
  readonly #paths: readonly string[];

  private constructor(
    readonly root: string,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly links: readonly string[],
    private readonly blobs: BlobStore,
  ) {
    this.#paths = [...entries.keys()].sort();
  }

  static async open(root: string, algorithm: string, blobs: BlobStore): Promise<WorkingTreeSnapshot> {
    const listing = await git(root, ["ls-files", "-z", "-t", "--stage", "--others", "--exclude-standard"]);
    const entries = new Map<string, Entry>();
    const links = new Set<string>();
    const withCrlf = new Map<string, string | undefined>();
    for (const row of listing.split("\0")) {
      const [, tag, mode, stagedId, path] = /^(.) (?:(?<!\? )(\d+) (\w+) \d\t)?(.+)$/s.exec(row) ?? [];
      // Untracked paths come first, so a link that took the place of a tracked folder is known by then.
      if (path === undefined || (links.size > 0 && foldersUpFrom(path).some((above) => links.has(above)))) continue;
      const stats = statsOf(join(root, path));
      // An untracked repository is listed as a folder, with a final slash.
      if ((mode !== undefined && !mode.startsWith("100")) || stats?.isSymbolicLink() || path.endsWith("/")) {
        if (stats || tag === "S" || mode === SUBMODULE_MODE) links.add(path.replace(/\/$/, ""));
        continue;
      }
      if (!stats && tag === "S" && stagedId) entries.set(path, { id: stagedId, isSparse: true });
      if (!stats?.isFile()) continue;
      if (!isReviewInput(path)) entries.set(path, { id: stagedId ?? "untracked" });
      else {
        const bytes = readFile(root, path);
        const id = blobIdOf(bytes, algorithm);
        entries.set(path, bytes.length > maxBytesOf(path) ? { id } : { id, bytes });
        if (id !== stagedId && bytes.includes("\r\n")) withCrlf.set(path, stagedId);
      }
    }
    for (const path of pathsCommittedWithLf(root, withCrlf, blobs)) {
      const bytes = toLf(entries.get(path)?.bytes ?? readFile(root, path));
      const id = blobIdOf(bytes, algorithm);
      entries.set(path, bytes.length > maxBytesOf(path) ? { id } : { id, bytes, isConverted: true });
    }
    return new WorkingTreeSnapshot(root, entries, [...links], blobs);
  }

  linkPaths(): readonly string[] {
    return this.links;
  }

  linkTarget(path: string): string | undefined {
    const file = join(this.root, path);
    return statsOf(file)?.isSymbolicLink() ? readlinkSync(file).replaceAll("\\", "/") : undefined;
  }

  paths(): readonly string[] {
    return this.#paths;
  }

  blobId(path: string): string | undefined {
    return this.entries.get(path)?.id;
  }

  read(path: string): Uint8Array | undefined {
    const entry = this.entries.get(path);
    if (!entry?.isSparse || !isReviewInput(path)) return entry?.bytes;
    const blob = this.blobs.get(entry.id);
    return typeof blob === "string" ? undefined : blob;
  }

  prefetch(paths: readonly string[]): void {
    const entries = paths.filter(isReviewInput).map((path) => this.entries.get(path));
    this.blobs.load(entries.flatMap((entry) => (entry?.isSparse ? [entry.id] : [])));
  }

  isOnDisk(path: string): boolean {
    return !this.entries.get(path)?.isSparse;
  }

  /** Whether `read` gives LF where the disk has CRLF. */
  isConverted(path: string): boolean {
    return this.entries.get(path)?.isConverted ?? false;
  }
}

function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch (error) {
    // A tracked file's folder has given way to a file.
    if (error instanceof Error && "code" in error && error.code === "ENOTDIR") return undefined;
    throw new ReviewError(`Cannot read \`${file}\`: ${error instanceof Error ? error.message : error}`);
  }
}

function readFile(root: string, path: string): Buffer {
  try {
    return readFileSync(join(root, path));
  } catch (error) {
    throw new ReviewError(`Cannot read \`${path}\`: ${error instanceof Error ? error.message : error}`);
  }
}

function blobIdOf(bytes: Uint8Array, algorithm: string): string {
  return createHash(algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}
