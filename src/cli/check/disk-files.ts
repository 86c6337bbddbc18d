import { join } from "node:path";
import { blobIdOf } from "../../analyzer/engine/overlay.js";
import { remember } from "../../analyzer/project/memo.js";
import { decodeJson, encodeJson, type Store } from "../../analyzer/store.js";
import { readIfFile, statOf } from "./disk.js";

/** A file that is written twice within its file system's time step looks unchanged. The coarsest step is two seconds. */
const TIME_STEP_MS = 2000;

/** Files and their blob ids. As git does, it takes a file whose size and times are as before to be the same. */
export class DiskFiles {
  hasChanged = false;
  readonly #blobIds = new Map<string, string | undefined>();
  /** Those that were read for their blob id, and are likely to be asked for next. */
  readonly #unclaimed = new Map<string, Uint8Array>();

  constructor(
    private readonly root: string,
    private readonly store: Store | undefined,
  ) {}

  read(path: string): Uint8Array | undefined {
    if (!this.store) return readIfFile(join(this.root, path));
    const id = this.blobId(path);
    const hashed = this.#unclaimed.get(path);
    if (this.#unclaimed.delete(path) || id === undefined) return hashed;
    const bytes = readIfFile(join(this.root, path));
    if (!bytes || blobIdOf(bytes) !== id) this.hasChanged = true;
    return bytes;
  }

  blobId(path: string): string | undefined {
    return remember(this.#blobIds, path, () => {
      const stats = statOf(join(this.root, path));
      if (!stats?.isFile()) return undefined;
      const stamp = [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join();
      const table = this.store?.table("files");
      const stored = table?.get(path);
      const [storedStamp, storedId] = stored ? decodeJson<[string, string]>(stored) : [];
      if (storedStamp === stamp) return storedId;

      const isSettled = Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > TIME_STEP_MS;
      const bytes = readIfFile(join(this.root, path));
      if (!bytes) return undefined;
      const id = blobIdOf(bytes);
      if (table) this.#unclaimed.set(path, bytes);
      if (isSettled) table?.set(path, encodeJson([stamp, id]));
      return id;
    });
  }
}
