import type { Logger } from "pino";
import { RateLimitError } from "../github/api/errors.js";
import { type CatchUp, redeliverMissed } from "../github/missed-deliveries.js";
import type { Services } from "./job-context.js";
import { purgeHere } from "./purge.js";
import { backoffMs } from "./retry-policy.js";

const CATCH_UP_EVERY_MS = 60_000;
const TIDY_EVERY_MS = 3_600_000;
const SWEEP_EVERY_MS = 24 * 3_600_000;

/** Asks for the deliveries that did not arrive, now and every minute. Returns the function that stops it. */
export function keepCatchingUp({ github, queue, log }: Services, isWanted: CatchUp["isWanted"]): () => void {
  // The restart may be what mended the fault, so the first round does not back off.
  let backsOff = false;
  return repeat("catch up on deliveries", CATCH_UP_EVERY_MS, github.settings.retryDelayMs, log, async () => {
    const known = Number((await queue.readNote("deliveries-since")) ?? 0) || 0;
    const { since, redelivered } = await redeliverMissed(github, { since: known, isWanted, backsOff });
    backsOff = true;
    if (since !== known) await queue.writeNote("deliveries-since", String(since));
    if (redelivered > 0) log.info({ redelivered }, "Asked for missed deliveries");
  });
}

/** Bounds the cache, purges installations that went unnoticed, and starts the daily sweep. */
export function keepTidy(services: Services): () => void {
  const { github, queue, cache, log } = services;
  return repeat("tidy up", TIDY_EVERY_MS, github.settings.retryDelayMs, log, async () => {
    await cache.trim();
    // In this order, an installation that arrives in between is not taken for a removed one.
    const cached = await cache.installationIds();
    const installed = new Set(await github.installationIds());
    for (const installationId of cached.filter((id) => !installed.has(id))) {
      await purgeHere({ kind: "purge", installationId, deliveryId: "tidy" }, services);
    }

    if (Date.now() < Number(await queue.readNote("swept-at")) + SWEEP_EVERY_MS) return;
    for (const installationId of installed) {
      await queue.add({ kind: "sweep-installation", installationId, deliveryId: "sweep" });
    }
    await queue.writeNote("swept-at", String(Date.now()));
  });
}

function repeat(task: string, everyMs: number, retryDelayMs: number, log: Logger, work: () => Promise<void>) {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  const run = async (failures: number) => {
    let next = { inMs: everyMs, failures: 0 };
    try {
      await work();
    } catch (err) {
      if (!isStopped) log.warn({ err }, `Could not ${task}`);
      const inMs = err instanceof RateLimitError ? err.until - Date.now() : backoffMs(failures + 1, retryDelayMs);
      next = { inMs, failures: failures + 1 };
    }
    if (!isStopped) timer = setTimeout(run, next.inMs, next.failures);
  };
  void run(0);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
