import type { BlobStore } from "./blob-store.js";
import { gitSync } from "./git.js";

const CR = 13;

/** Of files that have CRLF on disk, given with their staged blob ids, those that git would commit with LF. */
export function pathsCommittedWithLf(
  root: string,
  stagedIds: ReadonlyMap<string, string | undefined>,
  blobs: BlobStore,
): string[] {
  if (stagedIds.size === 0) return [];
  const paths = [...stagedIds.keys()];
  const setting = gitSync(root, ["config", "--type=bool-or-str", "--default=false", "core.autocrlf"]);
  const convertsByDefault = setting.toString().trim() !== "false";
  // Each path is answered with two rows of path, attribute and value.
  const fields = gitSync(root, ["check-attr", "-z", "--stdin", "text", "eol"], paths.join("\0")).toString().split("\0");
  blobs.load([...stagedIds.values()].filter((id) => id !== undefined));

  return paths.filter((path, index) => {
    const [text, eol] = [fields[index * 6 + 2], fields[index * 6 + 5]];
    if (text === "unset") return false;
    if (text === "set" || (text !== "auto" && (eol === "lf" || eol === "crlf"))) return true;
    if (text !== "auto" && !convertsByDefault) return false;
    // Left to its own judgement, git does not convert a file that was committed with CRLF.
    const id = stagedIds.get(path);
    const staged = id === undefined ? undefined : blobs.get(id);
    return !(staged instanceof Uint8Array && staged.includes(CR));
  });
}

export function toLf(bytes: Uint8Array): Buffer {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

export function toCrlf(bytes: Uint8Array): Buffer {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replace(/\r?\n/g, "\r\n"), "latin1");
}
