import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue as BullQueue } from "bullmq";
import { Redis } from "ioredis";
import { pino } from "pino";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { waitFor } from "../../scripts/stand-in/app-process.js";
import { startRedisServer } from "../../scripts/stand-in/redis-server.js";
import { DiskQueue } from "../../src/jobs/queue/disk-queue.js";
import { RedisQueue } from "../../src/jobs/queue/redis-queue.js";
import { describeWithRedis } from "./support/redis.js";

const log = pino({ level: "silent" });
const repository = { id: 1, owner: "acme", name: "shop", url: "http://127.0.0.1/acme/shop" };

function job(deliveryId: string, number = 1, installationId = 1) {
  const subject = { kind: "pull-request", number };
  return { kind: "review", deliveryId, installationId, repository, headSha: String(number).padStart(40, "0"), subject };
}

let opened = [];
async function closeAll() {
  for (const queue of opened.splice(0)) await queue.close(0);
}

async function isEmpty(queue) {
  return Object.values(await queue.depth()).every((count) => count === 0);
}

const FORMAT_1 = join(import.meta.dirname, "../../fixtures/stored/queue-v1");
const format1Jobs = readdirSync(FORMAT_1).map((name) => JSON.parse(readFileSync(join(FORMAT_1, name), "utf8")));

async function expectFormat1Jobs(queue) {
  const seen = [];
  queue.work(async (job, { failures, interruptions }) => void seen.push({ job, failures, interruptions }), 1);
  await waitFor("the jobs", () => isEmpty(queue));
  expect(seen).toHaveLength(6);
  for (const { job, failures, interruptions } of format1Jobs)
    expect(seen).toContainEqual({ job, failures, interruptions });
}

function behavesAsAQueue(openStore) {
  async function open() {
    const queue = await openStore();
    opened = [...opened, queue];
    return queue;
  }

  it("keeps jobs and notes across a restart, and a redelivery only once", async () => {
    const first = await open();
    await Promise.all([first.add(job("a")), first.add(job("a")), first.add(job("b", 2))]);
    await first.writeNote("since", "12");
    expect(await first.depth()).toEqual({ waiting: 2, delayed: 0, active: 0 });
    await closeAll();

    const second = await open();
    const seen = [];
    second.work(async (taken) => void seen.push(taken), 1);
    await waitFor("both jobs", () => isEmpty(second));
    expect(seen).toHaveLength(2);
    expect(seen).toEqual(expect.arrayContaining([job("a"), job("b", 2)]));
    expect([await second.readNote("since"), await second.readNote("other")]).toEqual(["12", undefined]);
  });

  it("retries at the time asked for, counts only failures, and holds no slot meanwhile", async () => {
    const queue = await open();
    const seen = [];
    let due = 0;
    await queue.add(job("retried"));
    queue.work(async ({ deliveryId }, { failures, interruptions }) => {
      if (deliveryId === "other") return void seen.push("other");
      seen.push({ failures, interruptions, early: Date.now() < due });
      if (seen.length === 1) await queue.add(job("other", 2));
      due = Date.now() + (seen.length === 1 ? 1_500 : 200);
      return seen.length < 4 ? { at: due, isFailure: seen.length > 1 } : undefined;
    }, 1);
    await waitFor("the last attempt", async () => seen.length === 4 && (await isEmpty(queue)));
    const attempt = (failures) => ({ failures, interruptions: 0, early: false });
    expect(seen).toEqual([attempt(0), "other", attempt(0), attempt(1)]);
  });

  it("never runs two jobs of one commit at once", async () => {
    const queue = await open();
    const running = [];
    const overlaps = new Set();
    queue.work(async ({ subject: { number } }) => {
      for (const other of running) overlaps.add(other === number ? "same" : "different");
      running.push(number);
      await sleep(80);
      running.splice(running.indexOf(number), 1);
    }, 8);
    await Promise.all([1, 1, 1, 2, 2, 2].map((number, index) => queue.add(job(`d${index}`, number))));
    await waitFor("all jobs", () => isEmpty(queue));
    expect([...overlaps]).toEqual(["different"]);
  });

  it("lets a quiet installation go before a busy one's backlog", async () => {
    const queue = await open();
    for (let number = 1; number <= 20; number++) await queue.add(job("busy", number, 1));
    await queue.add(job("quiet", 99, 2));
    const order = [];
    queue.work(async ({ deliveryId }) => void order.push(deliveryId), 1);
    await waitFor("all jobs", () => isEmpty(queue));
    expect(order).toHaveLength(21);
    expect(order.indexOf("quiet")).toBe(1);
  });

  it("keeps slots free while one installation's jobs hang", async () => {
    const queue = await open();
    const started = [];
    queue.work(async ({ deliveryId }, { signal }) => {
      started.push(deliveryId);
      if (deliveryId === "slow") await sleep(50_000, undefined, { signal }).catch(() => {});
    }, 4);
    for (let number = 1; number <= 8; number++) await queue.add(job("slow", number, 1));
    await waitFor("the slow jobs", () => started.length >= 2);
    await queue.add(job("quick", 99, 2));
    await waitFor("the quick job", () => started.includes("quick"));
    expect(started).toEqual(["slow", "slow", "quick"]);
  });

  it("lets no tier wait for the slots of another", async () => {
    const queue = await open();
    const started = [];
    queue.work(async ({ deliveryId }, { signal }) => {
      started.push(deliveryId);
      await sleep(50_000, undefined, { signal }).catch(() => {});
    }, 1);
    await queue.add({ ...job("background", 1), isBackfill: true });
    await queue.add(job("verdict", 2));
    await queue.add({ ...job("quick", 3), kind: "recheck", number: 3 });
    await waitFor("a job of each tier", () => started.length === 3);
    expect(await queue.depth()).toEqual({ waiting: 0, delayed: 0, active: 3 });
  });

  it("drains on closing, and keeps what it had to abort", async () => {
    const first = await open();
    const ended = [];
    let started = 0;
    let isClosing = false;
    await Promise.all([first.add(job("short", 1, 1)), first.add(job("long", 2, 2))]);
    first.work(async ({ deliveryId }, { signal }) => {
      started++;
      await (deliveryId === "short" ? waitFor("the closing", () => isClosing) : once(signal, "abort"));
      ended.push([deliveryId, signal.aborted]);
      return signal.aborted ? { at: 0, isFailure: false } : undefined;
    }, 4);
    await waitFor("both to start", () => started === 2);
    isClosing = true;
    await opened.pop().close(800);
    expect(ended).toEqual([
      ["short", false],
      ["long", true],
    ]);

    const second = await open();
    const seen = [];
    second.work(
      async ({ deliveryId }, { failures, interruptions }) => void seen.push([deliveryId, failures, interruptions]),
      4,
    );
    await waitFor("the aborted job", () => isEmpty(second));
    expect(seen).toEqual([["long", 0, 0]]);
  });

  it("keeps a job whose handler throws", async () => {
    const queue = await open();
    queue.work(() => Promise.reject(new Error("unforeseen")), 1);
    await queue.add(job("a"));
    await waitFor("the job to be put off", async () => (await queue.depth()).delayed === 1);
    expect(await queue.depth()).toEqual({ waiting: 0, delayed: 1, active: 0 });
  });

  it("holds a job back until its time", async () => {
    const queue = await open();
    await queue.add(job("later"), Date.now() + 600_000);
    expect(await queue.depth()).toEqual({ waiting: 0, delayed: 1, active: 0 });
  });

  it("broadcasts", async () => {
    const queue = await open();
    const heard = [];
    const purge = { kind: "purge", deliveryId: "a", installationId: 7 };
    await queue.onBroadcast((message) => heard.push(message));
    await queue.broadcast(purge);
    await waitFor("the broadcast", () => heard.length > 0);
    expect(heard).toEqual([purge]);
  });

  return open;
}

describe("the queue on disk", () => {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "hunklint-queue-"));
  });
  afterEach(async () => {
    await closeAll();
    rmSync(folder, { recursive: true });
  });
  const open = behavesAsAQueue(() => DiskQueue.open(folder, log));

  it("opens every job of format 1", async () => {
    cpSync(FORMAT_1, folder, { recursive: true });
    await expectFormat1Jobs(await open());
  });

  it("sets a damaged job aside, and leaves a newer format or kind alone", async () => {
    writeFileSync(join(folder, "job-2.json"), '{"version":1,"job":{"ki');
    writeFileSync(join(folder, "job-3.json"), '{"version":2}');
    writeFileSync(join(folder, "job-4.json"), '{"version":1,"job":{"kind":"novel"}}');
    expect(await isEmpty(await open())).toBe(true);
    expect(readdirSync(folder).sort()).toEqual(["job-2.json.damaged", "job-3.json", "job-4.json", "lock"]);
  });

  it("counts an attempt as interrupted until it returns", async () => {
    const queue = await open();
    await queue.add(job("a"));
    const afterDeath = mkdtempSync(join(tmpdir(), "hunklint-queue-"));
    queue.work(
      async () => cpSync(folder, afterDeath, { recursive: true, filter: (path) => !path.endsWith("lock") }),
      1,
    );
    await waitFor("the job", () => isEmpty(queue));
    await closeAll();
    rmSync(folder, { recursive: true });
    folder = afterDeath;

    const heir = await open();
    const seen = [];
    await heir.add(job("a"));
    heir.work(async (_, { interruptions }) => void seen.push(interruptions), 1);
    await waitFor("the job", () => isEmpty(heir));
    expect([seen, readdirSync(folder)]).toEqual([[1], ["lock"]]);
  });

  it("keeps a second process out", async () => {
    await open();
    await expect(open()).rejects.toThrow("another hunklint process is using it");
  });
});

describeWithRedis("the queue in Redis", () => {
  let server;
  beforeEach(async () => {
    server = await startRedisServer();
  });
  afterEach(async () => {
    await closeAll();
    await server.stop();
  });
  const open = behavesAsAQueue(() => RedisQueue.open(server.url, log, 3_000));

  it("opens every job of format 1", async () => {
    const connection = new Redis(server.url);
    const earlier = new BullQueue("jobs", { connection, prefix: "hunklint" });
    for (const stored of format1Jobs) await earlier.add(stored.job.kind, stored);
    await earlier.close();
    connection.disconnect();
    await expectFormat1Jobs(await open());
  });

  it("keeps a lane to one process at a time", async () => {
    const queues = [await open(), await open(), await open()];
    let running = 0;
    const peaks = [];
    for (const queue of queues) {
      queue.work(async () => {
        peaks.push(++running);
        await sleep(60);
        running--;
      }, 2);
    }
    await Promise.all(["a", "b", "c", "d", "e"].map((id) => queues[0].add(job(id))));
    await waitFor("all jobs", () => isEmpty(queues[0]));
    expect(peaks).toEqual([1, 1, 1, 1, 1]);
  });

  it("aborts a job that has lost its lane", async () => {
    const queue = await open();
    let signal;
    queue.work(async (_, attempt) => {
      ({ signal } = attempt);
      await sleep(50_000, undefined, { signal }).catch(() => {});
    }, 1);
    await queue.add(job("a"));
    await waitFor("the job", () => signal);
    const redis = new Redis(server.url);
    expect(await redis.del(`hunklint:lane:commit-1-${job("a").headSha}`)).toBe(1);
    redis.disconnect();
    expect(await waitFor("the abort", () => signal.aborted)).toBe(true);
  });

  it("refuses jobs at once while Redis is down, and works again when it is back", async () => {
    const queue = await open();
    const seen = [];
    queue.work(async ({ deliveryId }) => void seen.push(deliveryId), 1);
    await queue.add(job("before"));
    await waitFor("the first job", () => isEmpty(queue));
    await server.stop();
    await expect(queue.add(job("during"))).rejects.toThrow();
    await expect(queue.depth()).rejects.toThrow();

    server = await startRedisServer(server.port);
    await waitFor("Redis", () =>
      queue.add(job("after")).then(
        () => true,
        () => false,
      ),
    );
    await waitFor("the second job", () => seen.includes("after"));
    expect(seen).toEqual(["before", "after"]);
  });

  it("closes while Redis is down", async () => {
    const queue = await open();
    let signal;
    queue.work(async (_, attempt) => {
      ({ signal } = attempt);
      await sleep(50_000, undefined, { signal }).catch(() => {});
      return { at: 0, isFailure: false };
    }, 1);
    await queue.add(job("a"));
    await waitFor("the job", () => signal);
    await server.stop();
    await closeAll();
    expect(signal.aborted).toBe(true);
  });
});
