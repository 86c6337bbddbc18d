import { GitHubError } from "../github/api/errors.js";
import type { RepositoryClient } from "../github/api/github-app.js";
import type { RequestBudget } from "../github/api/request-budget.js";
import { type PullRequest, readPullRequest } from "../github/pull-requests.js";

export const ATTEMPTS_WHILE_IN_DOUBT = 3;
const WATCH_EVERY = { milliseconds: 5_000, requests: 25 };

/** A pull request as the API has it, beside what a job's event said. Events come in any order, and the API can lag. */
export interface LivePull extends PullRequest {
  /** `ahead`: it has another head by now. `behind`: the API has yet to hear of the event. */
  readonly standing: "level" | "ahead" | "behind";
}

/** What an event said of its pull request. */
interface Claim {
  readonly headSha: string;
  readonly baseBranch?: string | undefined;
  readonly updatedAt?: string | undefined;
}

export function lagError(): GitHubError {
  return new GitHubError("GitHub's view of the pull request may lag behind the event.");
}

export async function readLivePull(
  client: RepositoryClient,
  job: Claim,
  number: number,
  failures: number,
): Promise<LivePull> {
  const pull = await readPullRequest(client, number);
  const { headSha, baseBranch = pull.baseBranch, updatedAt } = job;
  const agrees = pull.headSha === headSha && pull.baseBranch === baseBranch && pull.isOpen;
  const lead = updatedAt ? Date.parse(pull.updatedAt) - Date.parse(updatedAt) : Number.POSITIVE_INFINITY;
  if (lead < 0 && !agrees) return { ...pull, isOpen: true, baseBranch, base: baseBranch, standing: "behind" };
  // Times are whole seconds, so with equal ones either side may be the newer.
  if (!agrees && lead === 0 && failures < ATTEMPTS_WHILE_IN_DOUBT) throw lagError();
  return { ...pull, standing: pull.headSha === headSha ? "level" : "ahead" };
}

/**
 * Asks now and then whether slow or costly work is still needed. If `findReason` gives a reason why not, it aborts the
 * work and resolves to that.
 */
export async function whileNeeded<Result, Reason>(
  work: Promise<Result>,
  { budget, abort }: { readonly budget: RequestBudget; readonly abort: () => void },
  findReason: () => Promise<Reason | undefined>,
): Promise<{ readonly result: Result } | { readonly reason: Reason }> {
  let reason: Reason | undefined;
  let last = { at: Date.now(), used: budget.used };
  const timer = setInterval(async () => {
    if (Date.now() - last.at < WATCH_EVERY.milliseconds && budget.used - last.used < WATCH_EVERY.requests) return;
    last = { at: Date.now(), used: budget.used };
    const found = await findReason().catch(() => undefined);
    if (!found) return;
    reason = found;
    abort();
  }, 100);
  try {
    const result = await work;
    return reason ? { reason } : { result };
  } catch (error) {
    if (!reason) throw error;
    return { reason };
  } finally {
    clearInterval(timer);
  }
}
