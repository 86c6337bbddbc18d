import { InstallationGoneError, QuotaReserveError, RateLimitError } from "../github/api/errors.js";
import { backfillInstallation, backfillRepository } from "./backfill-jobs.js";
import { postComments, releaseComments } from "./comments-job.js";
import { recordOverride } from "./gate/overrides.js";
import { recheckCommit } from "./gate/shared-head.js";
import { withdrawForNewBase } from "./gate/withdrawal.js";
import { type Job, tierOf } from "./job.js";
import type { JobContext, Services } from "./job-context.js";
import { purgeEverywhere } from "./purge.js";
import type { JobHandler, Retry } from "./queue/queue.js";
import { queueRerun } from "./rerun-job.js";
import { backoffMs, causeOf, isFinal, isFinalForComments, isHopeless } from "./retry-policy.js";
import { ReviewJob } from "./review-job.js";
import { sweepInstallation, sweepRepository } from "./sweep-jobs.js";

/** Runs a job, and decides from how it failed whether and when it runs again. */
export function jobHandler(services: Services): JobHandler {
  return async (job, attempt) => {
    const log = services.log.child({
      delivery: job.deliveryId,
      job: job.kind,
      installation: job.installationId,
      ...("repository" in job && { repository: `${job.repository.owner}/${job.repository.name}` }),
      ...("headSha" in job && { head: job.headSha }),
    });
    const context = { ...services, ...attempt, log, isBackground: tierOf(job) === "background" };
    let review: ReviewJob | undefined;
    try {
      const pausedUntil = await readPause(job, context);
      if (job.kind !== "purge" && pausedUntil > Date.now()) return { at: pausedUntil, isFailure: false };
      if (job.kind === "review") {
        review = new ReviewJob(job, context);
        await review.run();
      } else await runChore(job, context);
      return undefined;
    } catch (error) {
      const owesVerdict = job.kind === "review" ? !review?.hasVerdict : !context.isBackground && job.kind !== "purge";
      return retryAfter(error, job, context, owesVerdict);
    }
  };
}

function runChore(job: Exclude<Job, { kind: "review" }>, context: JobContext): Promise<void> {
  switch (job.kind) {
    case "rerun":
      return queueRerun(job, context);
    case "withdraw":
      return withdrawForNewBase(job, context);
    case "recheck":
      return recheckCommit(job, context);
    case "override":
      return recordOverride(job, context);
    case "comments":
      return postComments(job, context);
    case "unlabeled":
      return releaseComments(job, context);
    case "backfill-installation":
      return backfillInstallation(job, context);
    case "backfill-repository":
      return backfillRepository(job, context);
    case "purge":
      return purgeEverywhere(job, context);
    case "sweep-installation":
      return sweepInstallation(job, context);
    case "sweep-repository":
      return sweepRepository(job, context);
  }
}

async function retryAfter(
  error: unknown,
  job: Job,
  context: JobContext,
  owesVerdict: boolean,
): Promise<Retry | undefined> {
  const { log, failures } = context;
  if (context.signal.aborted) return { at: Date.now(), isFailure: false };
  const later = { at: Date.now() + backoffMs(failures, context.github.settings.retryDelayMs), isFailure: true };
  if (error instanceof InstallationGoneError) {
    // A replica that has yet to hear of a new installation gives the same answer.
    if (failures < 2) return later;
    log.info(error.message);
    await purgeEverywhere({ kind: "purge", installationId: job.installationId, deliveryId: job.deliveryId }, context);
    return undefined;
  }

  const cause = causeOf(error);
  context.observer.onFailure(cause);
  const isComments = job.kind === "comments";
  if (error instanceof RateLimitError && !(isComments && isFinalForComments(error, failures))) {
    log.warn(error.message);
    if (error instanceof QuotaReserveError) return { at: error.until, isFailure: false };
    await context.queue.writeNote(pauseNote(job, context.isBackground), String(error.until));
    // A review that GitHub refuses every time would otherwise keep all the installation's comments paused.
    return isComments ? { ...later, at: Math.max(later.at, error.until) } : { at: error.until, isFailure: false };
  }

  const givesUp = (owesVerdict ? isHopeless : isComments || job.kind === "review" ? isFinalForComments : isFinal)(
    error,
    failures,
  );
  const details = { cause, failures: failures + 1, ...(cause !== "limit" && { err: error }) };
  if (givesUp) {
    log.error(details, "Gave up");
    return undefined;
  }
  log.warn(details, "Will try again");
  return later;
}

/** Another process, or this one before a restart, may have been asked to pause. */
async function readPause(job: Job, { queue, isBackground }: JobContext): Promise<number> {
  const names = [pauseNote(job, false), ...(isBackground ? [pauseNote(job, true)] : [])];
  const times = await Promise.all(names.map((name) => queue.readNote(name)));
  return Math.max(...times.map((time) => Number(time) || 0));
}

function pauseNote({ installationId }: Job, isBackground: boolean): string {
  return `${isBackground ? "background-" : ""}paused-${installationId}`;
}
