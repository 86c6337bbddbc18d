// A job whose worker died comes round again and finishes its own check run. The sweep is for runs whose job is gone
// too, as when the queue's storage was lost.
import { repositoryOf } from "../github/identifiers.js";
import { listCheckRuns } from "../github/publish/check-runs.js";
import { openPullRequests } from "../github/pull-requests.js";
import type { JobOf } from "./job.js";
import type { JobContext } from "./job-context.js";

const REACH_MS = 3 * 24 * 3_600_000;
/** A page a minute, so that a large organisation's sweep takes neither the turns nor the quota of its reviews. */
const REPOSITORIES_PER_PAGE = 20;

export async function sweepInstallation(job: JobOf<"sweep-installation">, context: JobContext): Promise<void> {
  const octokit = context.github.asInstallation(job.installationId, context);
  const { page = 1, ...origin } = job;
  const { data } = await octokit.rest.apps.listReposAccessibleToInstallation({ per_page: REPOSITORIES_PER_PAGE, page });
  for (const repository of data.repositories) {
    // Pull requests count as issues.
    if (repository.archived || repository.open_issues_count === 0) continue;
    await context.queue.add({ ...origin, kind: "sweep-repository", repository: repositoryOf(repository) });
  }
  if (page * REPOSITORIES_PER_PAGE < data.total_count) {
    await context.queue.add({ ...job, page: page + 1 }, Date.now() + 60 * context.github.settings.retryDelayMs);
  }
}

export async function sweepRepository(job: JobOf<"sweep-repository">, context: JobContext): Promise<void> {
  const client = context.github.inRepository(job.installationId, job.repository, context);
  for await (const { headSha, updatedAt } of openPullRequests(client)) {
    if (Date.parse(updatedAt) < Date.now() - REACH_MS) return;
    for (const { state, label } of await listCheckRuns(client, headSha)) {
      if (state !== "unfinished" || !label) continue;
      // Under its own delivery id, it is the same job as one that is still stored, and then nothing is added.
      await context.queue.add({
        ...job,
        kind: "review",
        headSha,
        subject: label.subject,
        deliveryId: label.deliveryId,
      });
    }
  }
}
