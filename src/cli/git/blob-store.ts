import { MAX_NOTEBOOK_BYTES } from "../../analyzer/engine/python-files.js";
import { ReviewError } from "../../review/verdict.js";
import { gitSync } from "./git.js";

/** Keeps one answer from git far below the size of the largest buffer. */
const MAX_BLOBS_PER_PROCESS = 5000;

/** A repository's blobs, read in batches and shared by its snapshots. */
export class BlobStore {
  readonly #blobs = new Map<string, Uint8Array | "too-large" | "missing">();

  constructor(private readonly folder: string) {}

  has(id: string): boolean {
    return this.#blobs.has(id);
  }

  get(id: string): Uint8Array | "too-large" | "missing" {
    this.load([id]);
    return this.#blobs.get(id) ?? "missing";
  }

  load(ids: readonly string[]): void {
    const wanted = [...new Set(ids.filter((id) => !this.#blobs.has(id)))];
    for (let from = 0; from < wanted.length; from += MAX_BLOBS_PER_PROCESS) {
      const batch = wanted.slice(from, from + MAX_BLOBS_PER_PROCESS);
      const output = this.#ask(batch);
      let at = 0;
      for (const id of batch) {
        const start = output.indexOf(10, at) + 1;
        const size = Number(output.toString("latin1", at, start).split(" ")[2]);
        if (Number.isNaN(size)) this.#blobs.set(id, "missing");
        else this.#blobs.set(id, size > MAX_NOTEBOOK_BYTES ? "too-large" : output.subarray(start, start + size));
        at = Number.isNaN(size) ? start : start + size + 1;
      }
    }
  }

  #ask(ids: readonly string[]): Buffer {
    try {
      return gitSync(this.folder, ["cat-file", "--batch", "--buffer"], `${ids.join("\n")}\n`);
    } catch (error) {
      // Some versions of git give up on a partial clone, where others answer "missing".
      if (!(error instanceof Error && /promisor|transport/.test(error.message))) throw error;
      throw new ReviewError("This partial clone lacks files that the review needs: clone without `--filter`");
    }
  }
}
