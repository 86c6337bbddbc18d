import { FileCache, type SourceFile } from "../../analyzer/project/file-cache.js";
import type { Snapshot } from "../../analyzer/snapshot.js";

/**
 * The parsed files of one review. Those of the target branch go to the cache that outlives it. A pull request's own
 * versions are seldom read again, and kept there they would grow it with every push, up to its capacity.
 */
export class ReviewFiles extends FileCache {
  constructor(
    private readonly lasting: FileCache,
    private readonly target: Snapshot,
    capacity: number,
  ) {
    super(capacity);
  }

  override get(path: string, blobId: string, read: () => Uint8Array | undefined): SourceFile | undefined {
    return this.#lasts(path, blobId) ? this.lasting.get(path, blobId, read) : super.get(path, blobId, read);
  }

  override summaryOf(path: string, blobId: string): Map<string, unknown> {
    return this.#lasts(path, blobId) ? this.lasting.summaryOf(path, blobId) : super.summaryOf(path, blobId);
  }

  override has(path: string, blobId: string): boolean {
    return this.lasting.has(path, blobId) || super.has(path, blobId);
  }

  #lasts(path: string, blobId: string): boolean {
    return this.lasting.has(path, blobId) || this.target.blobId(path) === blobId;
  }
}
