import { access, constants, mkdir, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { idOf, type Job, laneOf, TIERS, type Tier, tierOf } from "../job.js";
import { lockFolder } from "./folder-lock.js";
import { type JobHandler, type Queue, type QueueDepth, slotsPerInstallation } from "./queue.js";
import { RunningJobs } from "./running-jobs.js";
import { attemptStoredJob, interrupted, newStoredJob, readStoredJob, type StoredJob } from "./stored-job.js";
import { createDurably, writeDurably } from "./write-durably.js";

interface Entry {
  readonly id: string;
  readonly lane: string;
  readonly tier: Tier;
  stored: StoredJob;
}

const LONGEST_NAP_MS = 60_000;
/** A job's file has this ending during an attempt. A new name needs no flush, for which webhooks would have to queue. */
const RUNNING = ".running.json";

/** One file a job, for a single process. */
export class DiskQueue implements Queue {
  /** In order of arrival. */
  readonly #entries = new Map<string, Entry>();
  readonly #arriving = new Map<string, Promise<void>>();
  readonly #running = new RunningJobs();
  /** For each tier and installation, the count of starts at its last one. */
  readonly #lastTurns: Record<Tier, Map<number, number>> = {
    verdict: new Map(),
    quick: new Map(),
    background: new Map(),
  };
  readonly #listeners: ((job: Job) => void)[] = [];
  #turns = 0;
  #worker: { readonly handler: JobHandler; readonly concurrency: number } | undefined;
  #timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly folder: string,
    private readonly log: Logger,
    private readonly unlock: () => void,
  ) {}

  static async open(folder: string, log: Logger): Promise<DiskQueue> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const queue = new DiskQueue(folder, log, await lockFolder(folder));
    await queue.#load();
    return queue;
  }

  add(job: Job, notBefore = 0): Promise<void> {
    const id = idOf(job);
    if (this.#entries.has(id)) return Promise.resolve();
    const arrival =
      this.#arriving.get(id) ?? this.#store(id, newStoredJob(job, notBefore)).finally(() => this.#arriving.delete(id));
    this.#arriving.set(id, arrival);
    return arrival;
  }

  work(handler: JobHandler, concurrency: number): void {
    this.#worker = { handler, concurrency };
    this.#startJobs();
  }

  async depth(): Promise<QueueDepth> {
    await access(this.folder, constants.W_OK);
    const now = Date.now();
    const delayed = [...this.#entries.values()].filter(({ stored }) => stored.notBefore > now).length;
    const active = this.#running.size;
    return { waiting: Math.max(0, this.#entries.size - delayed - active), delayed, active };
  }

  readNote(name: string): Promise<string | undefined> {
    return readFile(join(this.folder, `${name}.note`), "utf8").catch(() => undefined);
  }

  writeNote(name: string, value: string): Promise<void> {
    return writeDurably(join(this.folder, `${name}.note`), value);
  }

  deleteNote(name: string): Promise<void> {
    return rm(join(this.folder, `${name}.note`), { force: true });
  }

  async broadcast(job: Job): Promise<void> {
    for (const listener of this.#listeners) listener(job);
  }

  async onBroadcast(listener: (job: Job) => void): Promise<void> {
    this.#listeners.push(listener);
  }

  async close(graceMs: number): Promise<void> {
    this.#worker = undefined;
    clearTimeout(this.#timer);
    await this.#running.drain(graceMs);
    this.unlock();
  }

  async #load(): Promise<void> {
    const entries: Entry[] = [];
    for (const name of await readdir(this.folder)) {
      const path = join(this.folder, name);
      if (name.endsWith(".tmp")) await rm(path, { force: true });
      if (!name.endsWith(".json")) continue;
      const stored = readStoredJob(parseJson(await readFile(path, "utf8")));
      if (stored === "newer") this.log.warn({ file: name }, "Left a job that a newer release stored");
      else if (stored === "damaged") {
        this.log.error({ file: name }, "Set a damaged job aside");
        await rename(path, `${path}.damaged`);
      } else if (name.endsWith(RUNNING)) {
        const entry = entryOf(name.slice(0, -RUNNING.length), interrupted(stored));
        await this.#putBack(entry);
        entries.push(entry);
      } else entries.push(entryOf(name.slice(0, -".json".length), stored));
    }
    for (const entry of entries.sort((a, b) => a.stored.addedAt - b.stored.addedAt)) this.#entries.set(entry.id, entry);
  }

  async #store(id: string, stored: StoredJob): Promise<void> {
    await createDurably(this.#pathOf(id), JSON.stringify(stored));
    this.#entries.set(id, entryOf(id, stored));
    this.#startJobs();
  }

  async #putBack({ id, stored }: Entry): Promise<void> {
    await writeDurably(this.#pathOf(id, RUNNING), JSON.stringify(stored));
    await rename(this.#pathOf(id, RUNNING), this.#pathOf(id));
  }

  #pathOf(id: string, ending = ".json"): string {
    return join(this.folder, id + ending);
  }

  #startJobs(): void {
    clearTimeout(this.#timer);
    const worker = this.#worker;
    if (!worker) return;
    const now = Date.now();
    for (const tier of TIERS) {
      while (this.#running.countOf(tier) < worker.concurrency) {
        const entry = this.#nextEntry(tier, now, slotsPerInstallation(tier, worker.concurrency));
        if (!entry) break;
        const { job } = entry.stored;
        this.#lastTurns[tier].set(job.installationId, ++this.#turns);
        void this.#running
          .run(job, ({ signal }) => this.#attempt(entry, worker.handler, signal))
          .then(() => this.#startJobs());
      }
    }
    this.#timer = setTimeout(() => this.#startJobs(), this.#napAfter(now));
  }

  /** The oldest job of the installation that has waited longest for its turn. */
  #nextEntry(tier: Tier, now: number, slots: number): Entry | undefined {
    const busyLanes = this.#running.lanes();
    let next: Entry | undefined;
    let earliestTurn = Number.POSITIVE_INFINITY;
    for (const entry of this.#entries.values()) {
      if (entry.tier !== tier || entry.stored.notBefore > now) continue;
      const { installationId } = entry.stored.job;
      const turn = this.#lastTurns[tier].get(installationId) ?? 0;
      if (turn >= earliestTurn || busyLanes.has(entry.lane)) continue;
      if (this.#running.countOf(tier, installationId) >= slots) continue;
      next = entry;
      earliestTurn = turn;
    }
    return next;
  }

  #napAfter(now: number): number {
    let nap = LONGEST_NAP_MS;
    for (const { stored } of this.#entries.values()) {
      if (stored.notBefore > now) nap = Math.min(nap, stored.notBefore - now);
    }
    return nap;
  }

  async #attempt(entry: Entry, handler: JobHandler, signal: AbortSignal): Promise<void> {
    // A full disk must not stop the jobs that are already stored: at worst, one runs again after a restart.
    const report = (err: unknown) => this.log.error({ err }, "Could not update a stored job");
    await rename(this.#pathOf(entry.id), this.#pathOf(entry.id, RUNNING)).catch(report);
    const next = await attemptStoredJob(entry.stored, handler, signal);
    if (next) {
      await this.#putBack({ ...entry, stored: next }).catch(report);
      entry.stored = next;
    } else {
      await rm(this.#pathOf(entry.id, RUNNING), { force: true }).catch(report);
      this.#entries.delete(entry.id);
    }
  }
}

function entryOf(id: string, stored: StoredJob): Entry {
  return { id, lane: laneOf(stored.job), tier: tierOf(stored.job), stored };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
