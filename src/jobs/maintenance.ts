import type { Logger } from "pino";
import { GitHubError, RateLimitError } from "../github/api/errors.js";
import { askAgain, findMissed, type IsWanted, missedSchema } from "../github/missed-deliveries.js";
import type { Services } from "./job-context.js";
import { purgeHere } from "./purge.js";
import { backoffMs } from "./retry-policy.js";

const CATCH_UP_EVERY_MS = 60_000;
const TIDY_EVERY_MS = 3_600_000;
const SWEEP_EVERY_MS = 24 * 3_600_000;

/** Asks for the deliveries that did not arrive, now and every minute. Returns the function that stops it. */
export function keepCatchingUp({ github, queue, log }: Services, isWanted: IsWanted): () => void {
  // The restart may be what mended the fault, so the first round does not back off.
  let backsOff = false;
  return repeat("catch up on deliveries", github.settings.retryDelayMs, log, async () => {
    const since = Number((await queue.readNote("deliveries-since")) ?? 0) || 0;
    const missed = missedSchema.catch([]).parse(JSON.parse((await queue.readNote("deliveries-missed")) ?? "[]"));
    const found = await findMissed(github, { since, missed }, isWanted);
    let asked: number;
    try {
      asked = await askAgain(github, found.missed, backsOff);
    } finally {
      // In this order: the log is never read again for what the first note lacks.
      if (missed.length + found.missed.length > 0)
        await queue.writeNote("deliveries-missed", JSON.stringify(found.missed));
      if (found.since !== since) await queue.writeNote("deliveries-since", String(found.since));
    }
    backsOff = true;
    if (asked === 0) return CATCH_UP_EVERY_MS;
    log.info({ deliveries: asked }, "Asked for missed deliveries");
    return 10 * github.settings.retryDelayMs;
  });
}

/** Bounds the cache, purges installations that went unnoticed, and starts the daily sweep. */
export function keepTidy(services: Services): () => void {
  const { github, queue, cache, log } = services;
  const stopTrimming = repeat("trim the cache", github.settings.retryDelayMs, log, async () => {
    await cache.trim();
    return TIDY_EVERY_MS;
  });
  const stopTidying = repeat("tidy up", github.settings.retryDelayMs, log, async () => {
    // In this order, an installation that arrives in between is not taken for a removed one.
    const cached = await cache.installationIds();
    const installed = new Set(await github.installationIds());
    for (const installationId of cached.filter((id) => !installed.has(id))) {
      await purgeHere({ kind: "purge", installationId, deliveryId: "tidy" }, services);
    }

    if (Date.now() < Number(await queue.readNote("swept-at")) + SWEEP_EVERY_MS) return TIDY_EVERY_MS;
    for (const installationId of installed) {
      await queue.add({ kind: "sweep-installation", installationId, deliveryId: "sweep" });
    }
    await queue.writeNote("swept-at", String(Date.now()));
    return TIDY_EVERY_MS;
  });
  return () => {
    stopTrimming();
    stopTidying();
  };
}

function waitAfter(error: unknown, failures: number, retryDelayMs: number): number {
  if (error instanceof RateLimitError) return error.until - Date.now();
  // A server that lacks the endpoint, or forbids it, will not have changed its mind in a minute.
  if (error instanceof GitHubError && !error.isTransient && failures > 1) return TIDY_EVERY_MS;
  return Math.min(backoffMs(failures, retryDelayMs), CATCH_UP_EVERY_MS);
}

/** `work` resolves to the wait before its next run. */
function repeat(task: string, retryDelayMs: number, log: Logger, work: () => Promise<number>) {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  const run = async (failures: number) => {
    let next: { readonly inMs: number; readonly failures: number };
    try {
      next = { inMs: await work(), failures: 0 };
    } catch (err) {
      if (!isStopped) log.warn({ err }, `Could not ${task}`);
      next = { inMs: waitAfter(err, failures + 1, retryDelayMs), failures: failures + 1 };
    }
    if (!isStopped) timer = setTimeout(run, next.inMs, next.failures);
  };
  void run(0);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
