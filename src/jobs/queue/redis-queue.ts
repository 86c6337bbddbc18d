import { type Job as BullJob, Queue as BullQueue, DelayedError, UnrecoverableError, Worker } from "bullmq";
import { Redis } from "ioredis";
import type { Logger } from "pino";
import { idOf, type Job, jobSchema, laneOf, TIERS, type Tier, tierOf } from "../job.js";
import { type JobHandler, type Queue, type QueueDepth, slotsPerInstallation } from "./queue.js";
import { takeLease } from "./redis-lease.js";
import { RunningJobs, WIND_DOWN_MS, waitAtMost } from "./running-jobs.js";
import { attemptStoredJob, interrupted, newStoredJob, readStoredJob, type StoredJob } from "./stored-job.js";

const PREFIX = "hunklint";
/** Releases without tiers stored every job in `jobs`. */
const QUEUE_NAMES = { verdict: "jobs", quick: "quick-jobs", background: "background-jobs" };
const BROADCASTS = `${PREFIX}:broadcasts`;
/** Well inside the ten seconds that GitHub waits for an answer. */
const COMMAND_TIMEOUT_MS = 4_000;
const BACKLOG_LIFE_S = 24 * 3600;
const NEWER_FORMAT_DELAY_MS = 10_000;
const MAX_PRIORITY = 2 ** 20;

/** What one of BullMQ's workers runs. `tier` is that of its queue. */
interface Shift {
  readonly tier: Tier;
  readonly handler: JobHandler;
  readonly concurrency: number;
}

/** BullMQ, for any number of processes. It lacks lanes and turns, which are built on its delays and priorities. */
export class RedisQueue implements Queue {
  readonly #queues: Record<Tier, BullQueue<unknown>>;
  readonly #running = new RunningJobs();
  readonly #connections: Redis[];
  #workers: Worker<unknown>[] = [];
  #isClosing = false;

  private constructor(
    private readonly redis: Redis,
    private readonly log: Logger,
    private readonly leaseMs: number,
  ) {
    this.#connections = [redis];
    const open = (tier: Tier) =>
      new BullQueue<unknown>(QUEUE_NAMES[tier], { connection: redis, prefix: PREFIX }).on("error", this.#report);
    this.#queues = { verdict: open("verdict"), quick: open("quick"), background: open("background") };
  }

  /** @param leaseMs How long a dead process keeps its jobs. */
  static async open(url: string, log: Logger, leaseMs = 10_000): Promise<RedisQueue> {
    // Without Redis a webhook must fail at once, so that GitHub lists it for redelivery.
    const redis = new Redis(url, { lazyConnect: true, enableOfflineQueue: false, commandTimeout: COMMAND_TIMEOUT_MS });
    let cause: unknown;
    redis.on("error", (error) => {
      cause ??= error;
    });
    await redis.connect().catch((error) => {
      redis.disconnect();
      throw cause ?? error;
    });
    return new RedisQueue(redis, log, leaseMs);
  }

  async add(job: Job, notBefore = 0): Promise<void> {
    const jobId = idOf(job);
    const tier = tierOf(job);
    const key = backlogKey(tier, job);
    const [, , backlog] = await Promise.all([
      this.redis.sadd(key, jobId),
      this.redis.expire(key, BACKLOG_LIFE_S),
      this.redis.scard(key),
    ]);
    await this.#queues[tier].add(job.kind, newStoredJob(job, notBefore), {
      jobId,
      delay: Math.max(0, notBefore - Date.now()),
      // An installation's first job goes before another's hundredth.
      priority: Math.min(Math.max(backlog, 1), MAX_PRIORITY),
      // The handler decides on retries. These are for errors of Redis itself.
      attempts: Number.MAX_SAFE_INTEGER,
      backoff: 1_000,
      stackTraceLimit: 0,
      removeOnComplete: true,
      removeOnFail: 1_000,
    });
  }

  work(handler: JobHandler, concurrency: number): void {
    const options = {
      connection: this.#patientConnection(),
      prefix: PREFIX,
      concurrency,
      lockDuration: this.leaseMs,
      stalledInterval: this.leaseMs / 4,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1_000,
    };
    this.#workers = TIERS.map((tier) => {
      const process = (bullJob: BullJob<unknown>, token?: string) =>
        this.#process(bullJob, token, { tier, handler, concurrency });
      return new Worker(QUEUE_NAMES[tier], process, options).on("error", this.#report);
    });
  }

  async depth(): Promise<QueueDepth> {
    // In one transaction, or a job that starts one of another tier and then ends could hide them both.
    const counting = this.redis.multi();
    for (const queue of Object.values(this.#queues)) {
      counting.llen(queue.toKey("wait")).zcard(queue.toKey("prioritized"));
      counting.zcard(queue.toKey("delayed")).llen(queue.toKey("active"));
    }
    const counts = ((await counting.exec()) ?? []).map(([, count]) => Number(count));
    const total = (state: number) => counts.reduce((sum, count, index) => sum + (index % 4 === state ? count : 0), 0);
    return { waiting: total(0) + total(1), delayed: total(2), active: total(3) };
  }

  async readNote(name: string): Promise<string | undefined> {
    return (await this.redis.hget(`${PREFIX}:notes`, name)) ?? undefined;
  }

  async writeNote(name: string, value: string): Promise<void> {
    await this.redis.hset(`${PREFIX}:notes`, name, value);
  }

  async deleteNote(name: string): Promise<void> {
    await this.redis.hdel(`${PREFIX}:notes`, name);
  }

  async broadcast(job: Job): Promise<void> {
    await this.redis.publish(BROADCASTS, JSON.stringify(job));
  }

  async onBroadcast(listener: (job: Job) => void): Promise<void> {
    const subscriber = this.#patientConnection().on("message", (_channel, message) => {
      try {
        listener(jobSchema.parse(JSON.parse(message)));
      } catch (err) {
        this.log.warn({ err }, "Passed over a broadcast");
      }
    });
    await subscriber.subscribe(BROADCASTS);
  }

  async close(graceMs: number): Promise<void> {
    this.#isClosing = true;
    // An orderly close waits for Redis, which may be gone.
    const closed = Promise.all(this.#workers.map((worker) => worker.close(this.redis.status !== "ready")));
    await this.#running.drain(graceMs);
    await waitAtMost(WIND_DOWN_MS, closed);
    await Promise.all(Object.values(this.#queues).map((queue) => queue.close()));
    for (const connection of this.#connections) connection.disconnect();
  }

  readonly #report = (err: unknown) => this.log.warn({ err }, "Redis failed");

  /** One that waits out an outage, as BullMQ's workers require. */
  #patientConnection(): Redis {
    const options = { lazyConnect: false, enableOfflineQueue: true, commandTimeout: undefined };
    const connection = this.redis.duplicate({ ...options, maxRetriesPerRequest: null }).on("error", this.#report);
    this.#connections.push(connection);
    return connection;
  }

  async #process(bullJob: BullJob<unknown>, token: string | undefined, shift: Shift) {
    const stored = readStoredJob(bullJob.data);
    if (stored === "damaged") {
      this.log.error({ id: bullJob.id }, "Set a damaged job aside");
      throw new UnrecoverableError("The job is damaged");
    }
    const retryAt =
      stored === "newer" ? Date.now() + NEWER_FORMAT_DELAY_MS : await this.#attempt(bullJob, stored, shift);
    if (retryAt === undefined) return;
    await bullJob.moveToDelayed(retryAt, token);
    throw new DelayedError();
  }

  /** Resolves to the time of the next attempt, if one is needed. */
  async #attempt(bullJob: BullJob<unknown>, stored: StoredJob, { tier, handler, concurrency }: Shift) {
    const { job } = stored;
    if (this.#isClosing) return Date.now();
    const slots = slotsPerInstallation(tierOf(job), concurrency);
    if (this.#running.countOf(tierOf(job), job.installationId) >= slots) return this.#laterTurn(tier, job);
    return this.#running.run(job, async (controller) => {
      const release = await takeLease(this.redis, `${PREFIX}:lane:${laneOf(job)}`, this.leaseMs, () =>
        controller.abort(),
      );
      if (!release) return this.#laterTurn(tier, job);
      const attempt = async () => {
        await bullJob.updateData(interrupted(stored));
        const next = await attemptStoredJob(stored, handler, controller.signal);
        if (next) await bullJob.updateData(next);
        return next;
      };
      const next = await attempt().finally(release);
      if (!next) await this.redis.srem(backlogKey(tier, job), idOf(job));
      return next?.notBefore;
    });
  }

  /** Spreads an installation's backlog out, so that however long it is, about 100 of its jobs a second come round. */
  async #laterTurn(tier: Tier, job: Job): Promise<number> {
    const backlog = await this.redis.scard(backlogKey(tier, job));
    return Date.now() + Math.round(100 + Math.random() * backlog * 20);
  }
}

function backlogKey(tier: Tier, { installationId }: Job): string {
  return `${PREFIX}:backlog:${tier === "verdict" ? "" : `${tier}:`}${installationId}`;
}
