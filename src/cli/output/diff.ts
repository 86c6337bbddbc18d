import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { printable } from "./printable.js";

export interface Rewrite {
  /** From the folder in which the patch is to be applied. */
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** One character for each byte, so that the patch keeps any encoding. */
const asBytes = (content: Uint8Array | string) => Buffer.from(content).toString("latin1");

function patchOf({ path, before, after }: Rewrite): Buffer {
  const [from, to] = [`a/${path}`, `b/${path}`];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return Buffer.from(
    createTwoFilesPatch(from, to, asBytes(before), asBytes(after), undefined, undefined, options),
    "latin1",
  );
}

/** Prints a unified diff that `git apply` takes. The exit code is 1 when there is one, as with Ruff and Black. */
export function printDiff(rewrites: readonly Rewrite[]): number {
  const patch = Buffer.concat(rewrites.toSorted((a, b) => (a.path < b.path ? -1 : 1)).map(patchOf));
  process.stdout.write(process.stdout.isTTY ? patch.toString().split(/\r?\n/).map(printable).join("\n") : patch);
  return Number(rewrites.length > 0);
}
