import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { AppProcess, readMetric, waitFor, waitUntilIdle } from "../../scripts/stand-in/app-process.js";
import { startRedisServer } from "../../scripts/stand-in/redis-server.js";
import { StandIn } from "../../scripts/stand-in/stand-in.js";
import { describeWithRedis } from "./support/redis.js";
import { findingsOf, undefinedNames, World } from "./support/world.js";

const world = new World();
let processes = [];

beforeEach(async () => {
  world.github = await StandIn.start();
});

afterEach(async () => {
  await Promise.all(processes.splice(0).map((process) => process.stop("SIGKILL")));
  await world.github.stop();
  expect(world.github.violations).toEqual([]);
});

async function start(command, variables = {}) {
  const process = new AppProcess(world.github, command, variables);
  processes = [...processes, process];
  if (command === "serve") world.github.webhooks.port = () => process.ports?.port;
  return process.started();
}

/** Kills the process when GitHub has saved the second of three batches of annotations, and before it answers. */
async function killInMidCheck(process) {
  const opened = await world.open(await world.repository(), { "shop.py": undefinedNames(120) });
  world.github.faults.plan("checks/update", undefined, { before: () => process.stop("SIGKILL") });
  await world.github.webhooks.deliver(opened.event);
  await waitFor("the second batch", () => opened.repository.checkRuns[0]?.annotations.length === 100);
  expect(opened.repository.checkRuns[0].status).toBe("in_progress");
  return opened;
}

async function expectFinishedOnce({ repository, pull }, app) {
  await waitFor("the review", () => pull.reviews.length > 0);
  await waitUntilIdle(app.ports.port);
  expect(repository.checkRuns).toMatchObject([{ conclusion: "failure" }]);
  const findings = findingsOf(repository.checkRuns[0]);
  expect([findings.length, new Set(findings).size, pull.reviews.length]).toEqual([120, 120, 1]);
}

describe("with the queue on disk", () => {
  it("a restart finishes the check of a killed process, and fetches the deliveries that it missed", async () => {
    const interrupted = await killInMidCheck(await start("serve"));
    const missed = await world.open(interrupted.repository, { "notes.txt": "x" });
    const label = interrupted.repository.pullEvent(missed.pull, "labeled");
    const failed = [await world.github.webhooks.deliver(missed.event), await world.github.webhooks.deliver(label)];
    expect(failed.map(({ status }) => status)).toEqual([0, 0]);

    const app = await start("serve");
    await waitFor("the missed check", () => missed.repository.runsOn(missed.head)[0]?.conclusion === "success");
    missed.repository.checkRuns.pop();
    await expectFinishedOnce(interrupted, app);
    expect(world.github.webhooks.deliveries.slice(3)).toMatchObject([{ guid: failed[0].guid, status: 200 }]);
  });

  it("the sweep finishes a check whose job was lost with the data folder", async () => {
    const interrupted = await killInMidCheck(await start("serve"));
    await expectFinishedOnce(
      interrupted,
      await start("serve", { HUNKLINT_DATA_DIR: join(world.github.folder, "empty") }),
    );
  });

  it("SIGTERM lets the running review finish, and takes no new webhook", async () => {
    const app = await start("serve", { HUNKLINT_METRICS_PORT: "0" });
    const { repository, pull, event } = await world.open(await world.repository());
    let whileDraining;
    const before = async () => {
      void app.stop("SIGTERM");
      await waitFor("the drain", () => app.output.join().includes("Stopping"));
      const readiness = await fetch(`http://127.0.0.1:${app.ports.metricsPort}/readyz`);
      whileDraining = [readiness.status, (await world.github.webhooks.deliver(event)).status];
    };
    world.github.faults.plan("checks/create", { before });
    await world.github.webhooks.deliver(event);
    expect(await app.exited).toBe(0);
    expect([whileDraining, repository.checkRuns[0].conclusion]).toEqual([[503, 0], "failure"]);
    await start("serve");
    await waitFor("the comment, which was left stored", () => pull.comments.length === 1);
  });
});

describeWithRedis("several processes on Redis", () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedisServer();
  });
  afterEach(() => redis.stop());

  it("another worker finishes a dead one's check, and an uninstall purges every cache", async () => {
    const on = (folder, more = {}) => ({
      REDIS_URL: redis.url,
      HUNKLINT_DATA_DIR: join(world.github.folder, folder),
      ...more,
    });
    const [app, doomed] = await Promise.all([
      start("serve", on("front", { HUNKLINT_CONCURRENCY: "0" })),
      start("worker", on("a")),
    ]);
    const interrupted = await killInMidCheck(doomed);
    const heir = await start("worker", on("b", { HUNKLINT_METRICS_PORT: "0" }));
    await expectFinishedOnce(interrupted, app);
    expect(await readMetric(heir.ports.metricsPort, "hunklint_review_seconds_count", "blocked")).toBe(1);

    await start("worker", on("a"));
    const { repository } = interrupted;
    const caches = ["a", "b"].map((folder) =>
      join(world.github.folder, folder, "cache/v1", String(repository.installation.id)),
    );
    expect(caches.map(existsSync)).toEqual([true, true]);
    await world.github.webhooks.deliver(repository.event("installation", "deleted"));
    await waitFor("the purge", () => !caches.some(existsSync));
    expect(await Promise.all([heir.stop(), app.stop()])).toEqual([0, 0]);
  }, 120_000);
});
