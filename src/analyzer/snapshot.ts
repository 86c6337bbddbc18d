/** A repository at one moment. Paths are relative to its root, with `/`. Symbolic links and submodules are left out. */
export interface Snapshot {
  /** Every regular file, Python or not, in code-unit order. */
  paths(): readonly string[];
  /** The file's git blob id, or undefined when there is no such file. */
  blobId(path: string): string | undefined;
  /** The file's bytes, or undefined when there is no such file or it is of a kind that analysis never reads. */
  read(path: string): Uint8Array | undefined;
  /** The symbolic links and submodules, behind which a module may exist. */
  linkPaths?(): readonly string[];
  /** What a symbolic link points at, as written. Undefined for a submodule, and where it cannot be told. */
  linkTarget?(path: string): string | undefined;
  /** A hint that these files are about to be read, for snapshots that fetch faster in batches. */
  prefetch?(paths: readonly string[]): void;
}
