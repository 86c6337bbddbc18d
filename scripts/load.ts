// Puts the built App under load, floods, faults and kills, on loopback, and checks that nothing is lost or doubled.
//   npm run load [-- --queue disk|redis --pulls 500 --installations 20 --rate 8 --seed 1]
import { availableParallelism, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { audit } from "./load/audit.js";
import { type Random, randomFaults, seededRandom } from "./load/chaos.js";
import { Fleet } from "./load/fleet.js";
import { startSender } from "./load/sender.js";
import { openPullRequests, type Planned, planPullRequests } from "./load/workload.js";
import { waitFor } from "./stand-in/app-process.js";
import { hasRedisServer, startRedisServer } from "./stand-in/redis-server.js";
import { runScript, wholeNumber } from "./stand-in/script.js";
import { percentile } from "./stand-in/session.js";
import { StandIn } from "./stand-in/stand-in.js";

const FAULT_RATE = 0.1;
const KILL_EVERY_MS = { least: 3_000, most: 10_000 };
const SETTLE_WITHIN_MS = 8 * 60_000;
const WEBHOOK_TARGET_MS = 100;
const MAX_MEMORY_GROWTH = 1.05;

interface Options {
  readonly pulls: number;
  readonly installations: number;
  readonly rate: number;
  readonly seed: number;
}

/** Runs `step` over and over for as long as `work` goes on. */
async function meanwhile(work: Promise<unknown>, step: () => Promise<unknown>): Promise<void> {
  let isDone = false;
  const watched = work.finally(() => {
    isDone = true;
  });
  const repeat = async () => {
    while (!isDone) await step();
  };
  await Promise.all([watched, repeat()]);
}

/** Until every delivery has arrived and the queue is empty. If that never comes, the audit says what is missing. */
async function settle(github: StandIn, fleet: Fleet): Promise<boolean> {
  const isSettled = async () => {
    await sleep(500);
    const { deliveries } = github.webhooks;
    const arrived = new Set(deliveries.filter(({ status }) => status === 200).map(({ guid }) => guid));
    return deliveries.every(({ guid }) => arrived.has(guid)) && (await fleet.queuedJobs()) === 0;
  };
  return waitFor("the App to settle", isSettled, SETTLE_WITHIN_MS).catch(() => false);
}

async function runWithKills(github: StandIn, fleet: Fleet, planned: Planned[], rate: number, random: Random) {
  await meanwhile(openPullRequests(github, planned, rate), async () => {
    await sleep(KILL_EVERY_MS.least + random() * (KILL_EVERY_MS.most - KILL_EVERY_MS.least));
    await fleet.killOne();
  });
  return settle(github, fleet);
}

/** A kill would hide a leak, so memory is watched over further pull requests, with faults but without kills. */
async function runWatchingMemory(github: StandIn, fleet: Fleet, planned: Planned[], rate: number) {
  const samples: number[] = [];
  await meanwhile(openPullRequests(github, planned, rate), async () => {
    samples.push(await fleet.residentMegabytes());
    await sleep(250);
  });
  const third = samples.length / 3;
  const thirds = [0, 1, 2].map((part) => percentile(samples.slice(part * third, (part + 1) * third), 0.5));
  return { thirds, isSettled: await settle(github, fleet) };
}

async function runLoad(queue: string, { pulls, installations, rate, seed }: Options): Promise<boolean> {
  const random = seededRandom(seed);
  const redis = queue === "redis" ? await startRedisServer() : undefined;
  const github = await StandIn.start();
  const sender = await startSender();
  github.webhooks.post = sender.post;
  const fleet = new Fleet(github, redis?.url, random);
  try {
    const planned = await planPullRequests(github, 2 * pulls, installations);
    await fleet.started();
    github.faults.atRandom = randomFaults(FAULT_RATE, random);
    const startedAt = Date.now();
    console.log(
      `\nQueue: ${queue}. ${pulls} pull requests over ${installations} installations, ${rate} a second, with kills...`,
    );
    const isSettled = await runWithKills(github, fleet, planned.slice(0, pulls), rate, random);
    console.log(
      `...${isSettled ? "settled" : "still not settled"} after ${Math.round((Date.now() - startedAt) / 1000)} s. As many again, without kills...`,
    );
    const memory = await runWatchingMemory(github, fleet, planned.slice(pulls), rate);

    const { deliveries } = github.webhooks;
    const answers = deliveries.filter(({ status }) => status === 200).map(({ milliseconds }) => milliseconds);
    const [median = 0, slow = 0] = [0.5, 0.99].map((share) => percentile(answers, share));
    const [, middle = 0, last = 0] = memory.thirds;
    const harms = { ...audit(planned), "requests that broke GitHub's rules": github.violations.length };
    const rows: [label: string, value: unknown, holds?: boolean][] = [
      ["time", `${Math.round((Date.now() - startedAt) / 1000)} s`],
      ["load average", `${loadavg()[0]?.toFixed(1)} on ${availableParallelism()} cores`],
      ["API calls that failed", `${github.faults.injected} of ${github.requests.length}`],
      ["processes killed", fleet.kills],
      ["deliveries that found the App down", `${deliveries.length - answers.length} of ${deliveries.length}`],
      ["all deliveries arrived, queue empty", isSettled && memory.isSettled, isSettled && memory.isSettled],
      ...Object.entries(harms).map(([harm, count]): [string, number, boolean] => [harm, count, count === 0]),
      [
        "webhook answers, median and 99th",
        `${Math.round(median)} ms, ${Math.round(slow)} ms`,
        slow < WEBHOOK_TARGET_MS,
      ],
      [
        "memory in each third, without kills",
        `${memory.thirds.map(Math.round).join(", ")} MB`,
        last <= middle * MAX_MEMORY_GROWTH,
      ],
    ];
    for (const [label, value, holds] of rows)
      console.log(`  ${label.padEnd(38)}${value}${holds === false ? "   FAILS" : ""}`);
    return rows.every(([, , holds]) => holds !== false);
  } finally {
    await fleet.stop();
    sender.stop();
    await Promise.all([github.stop(), redis?.stop()]);
  }
}

await runScript(async () => {
  const { values } = parseArgs({
    options: {
      queue: { type: "string" },
      pulls: { type: "string", default: "500" },
      installations: { type: "string", default: "20" },
      rate: { type: "string", default: "8" },
      seed: { type: "string", default: "1" },
    },
  });
  const options = {
    pulls: wholeNumber("--pulls", values.pulls, 5_000),
    installations: wholeNumber("--installations", values.installations, 200),
    rate: wholeNumber("--rate", values.rate, 100),
    seed: wholeNumber("--seed", values.seed, 2 ** 30),
  };
  const queues = ["disk", "redis"].filter((queue) => queue === (values.queue ?? queue));
  if (queues.length === 0) throw new Error("--queue must be disk or redis");
  if (queues.includes("redis") && !hasRedisServer())
    throw new Error("redis-server is not installed: install it, or pass --queue disk");
  const results = [];
  for (const queue of queues) results.push(await runLoad(queue, options));
  return results.every(Boolean);
});
