import { InstallationGoneError, RateLimitError } from "../github/api/errors.js";
import type { Job } from "./job.js";
import type { JobContext, Services } from "./job-context.js";
import { purgeEverywhere } from "./purge.js";
import type { JobHandler, Retry } from "./queue/queue.js";
import { queueRerun } from "./rerun-job.js";
import { backoffMs, causeOf, isFinal, isHopeless } from "./retry-policy.js";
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
    const context = { ...services, ...attempt, log };
    let review: ReviewJob | undefined;
    try {
      // Another process, or this one before a restart, may have been asked to pause.
      const pausedUntil = Number(await services.queue.readNote(pauseNote(job)));
      if (job.kind !== "purge" && pausedUntil > Date.now()) return { at: pausedUntil, isFailure: false };
      if (job.kind === "review") {
        review = new ReviewJob(job, context);
        await review.run();
      } else await runChore(job, context);
      return undefined;
    } catch (error) {
      const owesVerdict = job.kind === "rerun" || (job.kind === "review" && !review?.hasVerdict);
      return retryAfter(error, job, context, owesVerdict);
    }
  };
}

function runChore(job: Exclude<Job, { kind: "review" }>, context: JobContext): Promise<void> {
  switch (job.kind) {
    case "rerun":
      return queueRerun(job, context);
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
  if (error instanceof RateLimitError) {
    log.warn(error.message);
    await context.queue.writeNote(pauseNote(job), String(error.until));
    return { at: error.until, isFailure: false };
  }

  const givesUp = owesVerdict ? isHopeless(error, failures) : isFinal(error, failures);
  const details = { cause, failures: failures + 1, ...(cause !== "limit" && { err: error }) };
  if (givesUp) {
    log.error(details, "Gave up");
    return undefined;
  }
  log.warn(details, "Will try again");
  return later;
}

function pauseNote({ installationId }: Job): string {
  return `paused-${installationId}`;
}
