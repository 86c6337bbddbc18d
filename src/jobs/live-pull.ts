import { setTimeout as sleep } from "node:timers/promises";
import { GitHubError } from "../github/api/errors.js";
import type { RepositoryClient } from "../github/api/github-app.js";
import { type PullRequest, readPullRequest } from "../github/pull-requests.js";
import type { JobOf } from "./job.js";

const ATTEMPTS_WHILE_IN_DOUBT = 3;
const WATCH_EVERY_MS = 5_000;

/** A pull request as the API has it, beside what a job's event said. Events come in any order, and the API can lag. */
export interface LivePull extends PullRequest {
  /** `ahead`: it has another head by now. `behind`: the API has yet to hear of the event. */
  readonly standing: "level" | "ahead" | "behind";
}

export function lagError(): GitHubError {
  return new GitHubError("GitHub's view of the pull request may lag behind the event.");
}

export async function readLivePull(
  client: RepositoryClient,
  job: JobOf<"review">,
  number: number,
  failures: number,
): Promise<LivePull> {
  const pull = await readPullRequest(client, number);
  const { headSha, baseBranch = pull.baseBranch, updatedAt } = job;
  const agrees = pull.headSha === headSha && pull.baseBranch === baseBranch;
  const lead = updatedAt ? Date.parse(pull.updatedAt) - Date.parse(updatedAt) : Number.POSITIVE_INFINITY;
  if (lead < 0 && !(agrees && pull.isOpen)) return { ...pull, baseBranch, base: baseBranch, standing: "behind" };
  // Times are whole seconds, so with equal ones either side may be the newer.
  if (!agrees && lead === 0 && failures < ATTEMPTS_WHILE_IN_DOUBT) throw lagError();
  return { ...pull, standing: pull.headSha === headSha ? "level" : "ahead" };
}

/** Gives up slow work, and resolves to undefined, once nobody needs it. The push that mends it waits in the same lane. */
export async function whileNeeded<Result>(
  isNeeded: () => Promise<boolean>,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const watch = async () => {
    do await sleep(WATCH_EVERY_MS, undefined, { signal });
    while (await isNeeded().catch(() => true));
    controller.abort();
  };
  watch().catch(() => {});
  try {
    return await work(signal);
  } catch (error) {
    if (!signal.aborted) throw error;
    return undefined;
  } finally {
    controller.abort();
  }
}
