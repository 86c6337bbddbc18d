import { GitHubError, hasStatus, InstallationGoneError, isTransient, RateLimitError } from "../github/api/errors.js";
import { ReviewError } from "../review/verdict.js";
import type { FailureCause } from "./job-context.js";

const LONGEST_BACKOFF = 300;

/** About three days at the longest backoff, which is how long a check that is still owed keeps being tried. */
const ATTEMPTS_FOR_A_VERDICT = 900;
/** About an hour: an IP allow list or a missing permission may be mended, but an archived repository stays so. */
const ATTEMPTS_WHILE_FORBIDDEN = 20;
/** About two hours. */
const ATTEMPTS_FOR_COMMENTS = 30;

/** Whether `error` ends the attempts to do the work properly. */
export function isFinal(error: unknown, earlierFailures: number): boolean {
  if (error instanceof RateLimitError || error instanceof InstallationGoneError) return false;
  if (error instanceof ReviewError) return true;
  // An outage gets about two minutes. Even a 404 gets a few seconds, since GitHub's replicas can lag behind an event.
  const attempts = error instanceof GitHubError && error.isTransient ? 8 : 3;
  return earlierFailures + 1 >= attempts;
}

/** Whether to stop trying even to post a failed check. */
export function isHopeless(error: unknown, earlierFailures: number): boolean {
  if (hasStatus(error, 403)) return earlierFailures >= ATTEMPTS_WHILE_FORBIDDEN;
  const isRefused = error instanceof GitHubError && !error.isTransient;
  return isRefused ? isFinal(error, earlierFailures) : earlierFailures >= ATTEMPTS_FOR_A_VERDICT;
}

/** Whether to stop trying to post comments, or the annotations that follow a verdict. Nobody waits for those, so they can outlast an outage. */
export function isFinalForComments(error: unknown, earlierFailures: number): boolean {
  const mayPass = error instanceof RateLimitError || isTransient(error);
  return mayPass ? earlierFailures >= ATTEMPTS_FOR_COMMENTS : isFinal(error, earlierFailures);
}

/** With jitter, so that the jobs of one outage do not all come back together. */
export function backoffMs(earlierFailures: number, unitMs: number): number {
  return Math.round(Math.min(2 ** earlierFailures, LONGEST_BACKOFF) * unitMs * (0.75 + Math.random() / 2));
}

export function causeOf(error: unknown): FailureCause {
  if (error instanceof RateLimitError) return "rate-limit";
  if (error instanceof GitHubError) return "github";
  return error instanceof ReviewError ? "limit" : "internal";
}
