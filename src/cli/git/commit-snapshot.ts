import type { Snapshot } from "../../analyzer/snapshot.js";
import { hasNoExtension, isReviewInput } from "../../review/inputs.js";
import { ReviewError } from "../../review/verdict.js";
import type { BlobStore } from "./blob-store.js";
import { git } from "./git.js";

/** Starting git costs as much as reading this many files. */
const FIRST_READ_AHEAD = 32;

export class CommitSnapshot implements Snapshot {
  readonly #paths: readonly string[];
  #readAhead = FIRST_READ_AHEAD;

  private constructor(
    private readonly ids: ReadonlyMap<string, string>,
    private readonly links: ReadonlyMap<string, string | undefined>,
    private readonly blobs: BlobStore,
  ) {
    this.#paths = [...ids.keys()].sort();
  }

  static async open(folder: string, commit: string, blobs: BlobStore): Promise<CommitSnapshot> {
    const listing = await git(folder, ["ls-tree", "-rz", "--full-tree", commit]);
    return CommitSnapshot.#of(listing, (details) => details.slice("100644 blob ".length), blobs);
  }

  /** The commit that `git commit` would make. */
  static async openStaged(root: string, blobs: BlobStore): Promise<CommitSnapshot> {
    const listing = await git(root, ["ls-files", "-z", "--stage"]);
    const conflict = /(?:^|\0)\d+ \w+ [1-3]\t([^\0]*)/.exec(listing)?.[1];
    if (conflict) throw new ReviewError(`\`${conflict}\` has a conflict: resolve it and stage the result`);
    return CommitSnapshot.#of(listing, (details) => details.slice("100644 ".length, -" 0".length), blobs);
  }

  /** Each row of the listing is a file's mode and other details, a tab, and its path. */
  static #of(listing: string, idIn: (details: string) => string, blobs: BlobStore): CommitSnapshot {
    const ids = new Map<string, string>();
    // A submodule has no blob.
    const links = new Map<string, string | undefined>();
    for (const row of listing.split("\0").slice(0, -1)) {
      const tab = row.indexOf("\t");
      if (row.startsWith("100")) ids.set(row.slice(tab + 1), idIn(row.slice(0, tab)));
      else links.set(row.slice(tab + 1), row.startsWith("120") ? idIn(row.slice(0, tab)) : undefined);
    }
    return new CommitSnapshot(ids, links, blobs);
  }

  linkPaths(): readonly string[] {
    return [...this.links.keys()];
  }

  linkTarget(path: string): string | undefined {
    const id = this.links.get(path);
    const blob = id === undefined ? "missing" : this.blobs.get(id);
    return typeof blob === "string" ? undefined : new TextDecoder().decode(blob);
  }

  paths(): readonly string[] {
    return this.#paths;
  }

  blobId(path: string): string | undefined {
    return this.ids.get(path);
  }

  read(path: string): Uint8Array | undefined {
    const id = this.ids.get(path);
    if (id === undefined || !isReviewInput(path)) return undefined;
    if (!this.blobs.has(id)) this.prefetch([path, ...this.#neighboursOf(path)]);
    const blob = this.blobs.get(id);
    if (typeof blob !== "string") return blob;
    if (blob === "too-large" || hasNoExtension(path)) return undefined;
    throw new ReviewError(`This clone lacks the contents of \`${path}\`: fetch it without \`--filter\``);
  }

  prefetch(paths: readonly string[]): void {
    this.blobs.load(paths.flatMap((path) => (isReviewInput(path) ? (this.ids.get(path) ?? []) : [])));
  }

  /** Imports mostly stay nearby. Each miss reads twice as far, which keeps the number of git processes small. */
  #neighboursOf(path: string): string[] {
    const at = this.#paths.indexOf(path);
    const nearby = this.#paths.slice(Math.max(at - this.#readAhead, 0), at + this.#readAhead);
    this.#readAhead *= 2;
    return nearby.filter((neighbour) => !hasNoExtension(neighbour));
  }
}
