import { blobIdOf } from "../../analyzer/engine/overlay.js";
import type { Snapshot } from "../../analyzer/snapshot.js";

/** Where a merged file's content comes from: a file of one side, or lines of both. */
export type Content = { readonly snapshot: Snapshot; readonly path: string } | Uint8Array;

/** `target` with other content at some paths. Undefined content removes the file. */
export function mergedSnapshot(
  target: Snapshot,
  changes: ReadonlyMap<string, Content | undefined>,
  links: Pick<Snapshot, "linkPaths" | "linkTarget">,
): Snapshot {
  const added = [...changes.keys()].filter((path) => target.blobId(path) === undefined);
  const paths = [...target.paths(), ...added].filter((path) => changes.get(path) || !changes.has(path)).sort();
  const mergedIds = new Map<string, string>();
  for (const [path, content] of changes) if (content instanceof Uint8Array) mergedIds.set(path, blobIdOf(content));

  return {
    paths: () => paths,
    ...links,
    blobId(path) {
      if (!changes.has(path)) return target.blobId(path);
      const content = changes.get(path);
      return content instanceof Uint8Array ? mergedIds.get(path) : content?.snapshot.blobId(content.path);
    },
    read(path) {
      if (!changes.has(path)) return target.read(path);
      const content = changes.get(path);
      return content instanceof Uint8Array ? content : content?.snapshot.read(content.path);
    },
    prefetch(wanted) {
      const bySnapshot = new Map<Snapshot, string[]>();
      for (const path of wanted) {
        const content = changes.has(path) ? changes.get(path) : { snapshot: target, path };
        if (!content || content instanceof Uint8Array) continue;
        if (!bySnapshot.get(content.snapshot)?.push(content.path)) bySnapshot.set(content.snapshot, [content.path]);
      }
      for (const [snapshot, paths] of bySnapshot) snapshot.prefetch?.(paths);
    },
  };
}
