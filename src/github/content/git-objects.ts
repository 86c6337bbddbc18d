import { createHash } from "node:crypto";

export const FOLDER_MODE = "040000";
export const FILE_MODE = "100644";

export interface TreeEntry {
  readonly name: string;
  readonly mode: string;
  readonly id: string;
  /** In bytes, where it is known. */
  readonly size?: number | undefined;
}

export type Tree = readonly TreeEntry[];

export function isFolder({ mode }: TreeEntry): boolean {
  return mode === FOLDER_MODE;
}

/** Neither a folder, nor a symbolic link, nor a submodule. */
export function isRegularFile({ mode }: TreeEntry): boolean {
  return mode.startsWith("100");
}

export function isSymbolicLink({ mode }: TreeEntry): boolean {
  return mode.startsWith("120");
}

/** `like` is any id from the same repository: its length tells SHA-1 from SHA-256. */
export function blobIdOf(bytes: Uint8Array, like: string): string {
  return objectId("blob", bytes, like);
}

export function treeIdOf(tree: Tree, like: string): string {
  const sortable = tree.map((entry) => ({ entry, key: Buffer.from(isFolder(entry) ? `${entry.name}/` : entry.name) }));
  const parts = sortable
    .sort((a, b) => Buffer.compare(a.key, b.key))
    .flatMap(({ entry: { mode, name, id } }) => [
      Buffer.from(`${mode.replace(/^0/, "")} ${name}\0`),
      Buffer.from(id, "hex"),
    ]);
  return objectId("tree", Buffer.concat(parts), like);
}

function objectId(type: string, bytes: Uint8Array, like: string): string {
  const hash = createHash(like.length === 64 ? "sha256" : "sha1");
  return hash.update(`${type} ${bytes.length}\0`).update(bytes).digest("hex");
}
