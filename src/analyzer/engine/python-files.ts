export { MAX_FILE_BYTES, MAX_NOTEBOOK_BYTES, maxBytesOf } from "../syntax/parse.js";

/** `#!/usr/bin/python3.13t`, `#!/usr/bin/env -S uv run --script`, and their like. */
const SHEBANG = /^#!(?:[^\n\r]*[/ \t])?(?:(?:python|pypy)[\d.]*[tw]?|(?:uv|pipx)(?: +-\S+)* +run)(?:\s|$)/;
const SHEBANG_BYTES = 200;

export function hasPythonExtension(path: string): boolean {
  return /\.(?:py[iw]?|ipynb)$/i.test(path);
}

/** By its extension, or by its first line when it has none. `read` is called only in that case. */
export function isPythonFile(path: string, read: () => Uint8Array | undefined): boolean {
  if (hasPythonExtension(path)) return true;
  if (path.includes(".", path.lastIndexOf("/") + 1)) return false;
  const start = read()?.subarray(0, SHEBANG_BYTES);
  return start !== undefined && SHEBANG.test(new TextDecoder().decode(start));
}
