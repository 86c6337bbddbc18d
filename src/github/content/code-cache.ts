import { mkdir, readdir, rm, stat, utimes } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Logger } from "pino";
import { ObjectStore } from "./object-store.js";

/** The folder's name is its format version. A release that changes the format starts an empty folder. */
const FORMAT = "v1";
/** Even the smallest file takes this much of a disk. */
const BLOCK_BYTES = 4096;
/** Measuring takes a walk of the whole cache, so it happens once for each such share of the limit that is written. */
const SLACK = 0.1;
/** This also ends the code of a repository whose removal the process did not hear of. */
const LONGEST_IDLE_MS = 30 * 24 * 3_600_000;

/** An object store for each repository of each installation. Past the limit, the least recently used stores go. */
export class CodeCache {
  readonly #root: string;
  /** How many jobs are using each store. */
  readonly #users = new Map<string, number>();
  /** Stores that were purged under a job, which may go on writing. */
  readonly #doomed = new Set<string>();
  #unmeasuredBytes = 0;
  #trimming = Promise.resolve();

  constructor(
    folder: string,
    private readonly maxBytes: number,
    private readonly log: Logger,
  ) {
    this.#root = join(folder, FORMAT);
  }

  async use<Result>(
    installationId: number,
    repositoryId: number,
    work: (store: ObjectStore) => Promise<Result>,
  ): Promise<Result> {
    const folder = join(this.#root, String(installationId), String(repositoryId));
    this.#users.set(folder, (this.#users.get(folder) ?? 0) + 1);
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await utimes(folder, new Date(), new Date());
      return await work(
        new ObjectStore(folder, (bytes) => {
          this.#unmeasuredBytes += onDisk(bytes);
        }),
      );
    } finally {
      const users = (this.#users.get(folder) ?? 1) - 1;
      if (users > 0) this.#users.set(folder, users);
      else this.#users.delete(folder);
      if (users === 0 && this.#doomed.delete(folder)) await remove(folder);
      if (this.#unmeasuredBytes > this.maxBytes * SLACK) void this.trim();
    }
  }

  async installationIds(): Promise<number[]> {
    return (await namesIn(this.#root)).map(Number).filter(Number.isInteger);
  }

  /** Without `repositoryIds`, removes all that the installation has. */
  async purge(installationId: number, repositoryIds?: readonly number[]): Promise<void> {
    const installation = join(this.#root, String(installationId));
    for (const folder of repositoryIds?.map((id) => join(installation, String(id))) ?? [installation]) {
      for (const used of this.#users.keys()) if (used === folder || dirname(used) === folder) this.#doomed.add(used);
      await remove(folder);
    }
  }

  /** Never rejects. */
  trim(): Promise<void> {
    this.#unmeasuredBytes = 0;
    this.#trimming = this.#trimming
      .then(() => this.#evict())
      .catch((err) => this.log.warn({ err }, "Could not trim the cache"));
    return this.#trimming;
  }

  async #evict(): Promise<void> {
    const stores = [];
    for (const installation of await namesIn(this.#root)) {
      for (const repository of await namesIn(join(this.#root, installation))) {
        const folder = join(this.#root, installation, repository);
        const usedAt = (await stat(folder).catch(() => undefined))?.mtimeMs ?? 0;
        stores.push({ folder, usedAt, bytes: await sizeOf(folder) });
      }
    }
    let excess = stores.reduce((sum, { bytes }) => sum + bytes, 0) - this.maxBytes * (1 - SLACK);
    for (const { folder, bytes, usedAt } of stores.sort((a, b) => a.usedAt - b.usedAt)) {
      if (excess <= 0 && usedAt > Date.now() - LONGEST_IDLE_MS) return;
      if (this.#users.has(folder)) continue;
      await remove(folder);
      excess -= bytes;
    }
  }
}

function onDisk(bytes: number): number {
  return Math.max(1, Math.ceil(bytes / BLOCK_BYTES)) * BLOCK_BYTES;
}

function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** One file at a time, so that storing a job never queues behind it. */
async function sizeOf(store: string): Promise<number> {
  let bytes = 0;
  for (const group of await namesIn(store)) {
    for (const name of await namesIn(join(store, group))) {
      bytes += onDisk((await stat(join(store, group, name)).catch(() => undefined))?.size ?? 0);
    }
  }
  return bytes;
}
