import { createHash } from "node:crypto";
import type { Snapshot } from "../snapshot.js";

/** The id that git gives these bytes. */
export function blobIdOf(bytes: Uint8Array): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** The snapshot with other bytes in some of the files that it has. */
export function overlay(base: Snapshot, files: ReadonlyMap<string, Uint8Array>): Snapshot {
  return {
    paths: () => base.paths(),
    linkPaths: () => base.linkPaths?.() ?? [],
    linkTarget: (path) => base.linkTarget?.(path),
    prefetch: (paths) => base.prefetch?.(paths),
    read: (path) => files.get(path) ?? base.read(path),
    blobId(path) {
      const bytes = files.get(path);
      return bytes ? blobIdOf(bytes) : base.blobId(path);
    },
  };
}
