import { isTransient } from "../../github/api/errors.js";
import type { RepositoryClient } from "../../github/api/github-app.js";
import { type CheckRun, listCheckRuns, startCheckRun } from "../../github/publish/check-runs.js";
import { blankLabel, digest } from "../../github/publish/run-label.js";
import { commitOf, type JobOf } from "../job.js";
import type { JobContext } from "../job-context.js";
import { newestRuns, passesByItself } from "./shared-head.js";

type Claim = Pick<JobOf<"withdraw">, "headSha" | "number" | "baseBranch" | "deliveryId">;

/**
 * A green check that was earned for another base or another pull request must not stand while this review is under
 * way. A finished run cannot be reopened, so a new one covers it. Resolves to the commit's runs as they then are.
 */
export async function withdrawUnearnedPass(
  client: RepositoryClient,
  runs: readonly CheckRun[],
  claim: Claim,
): Promise<readonly CheckRun[]> {
  const own = newestRuns(runs).get(claim.number);
  const isCurrent = own?.label?.deliveryId === claim.deliveryId || own?.label?.base === digest(claim.baseBranch);
  if (!runs[0]?.isGreen || (own && passesByItself(own) && isCurrent)) return runs;
  return [await startRun(client, claim), ...runs];
}

/** A job of its own, so that it does not wait behind the installation's reviews. */
export async function withdrawForNewBase(job: JobOf<"withdraw">, context: JobContext): Promise<void> {
  const { number, baseBranch, updatedAt } = job;
  const client = context.github.inRepository(job.installationId, job.repository, context);
  const runs = await listCheckRuns(client, job.headSha).catch((error) => {
    if (isTransient(error)) return undefined;
    throw error;
  });
  // In an outage writes may work where reads do not, and a run too many does no harm.
  await (runs ? withdrawUnearnedPass(client, runs, job) : startRun(client, job));
  await context.queue.add({
    ...commitOf(job),
    kind: "review",
    subject: { kind: "pull-request", number },
    baseBranch,
    updatedAt,
  });
}

function startRun(client: RepositoryClient, { headSha, number, deliveryId }: Claim): Promise<CheckRun> {
  return startCheckRun(client, headSha, blankLabel({ kind: "pull-request", number }, deliveryId));
}
