// Pull requests that were open before the App came have no check, so requiring the check would block them all.
import { repositoryOf } from "../github/identifiers.js";
import { openPullRequests } from "../github/pull-requests.js";
import type { JobOf } from "./job.js";
import type { JobContext } from "./job-context.js";

/** 180 reviews an hour take under a third of the smallest quota, and stay within GitHub's 500 writes an hour. */
const SECONDS_APART = 20;

export async function backfillInstallation(job: JobOf<"backfill-installation">, context: JobContext): Promise<void> {
  const { repositoryIds, ...origin } = job;
  const octokit = context.github.asInstallation(job.installationId, context);
  for (let page = 1, total = 1; (page - 1) * 100 < total; page++) {
    const { data } = await octokit.rest.apps.listReposAccessibleToInstallation({ per_page: 100, page });
    total = data.total_count;
    for (const payload of data.repositories) {
      const repository = repositoryOf(payload);
      // Pull requests count as issues.
      if (payload.archived || payload.open_issues_count === 0 || repositoryIds?.includes(repository.id) === false)
        continue;
      await context.queue.add({ ...origin, kind: "backfill-repository", repository });
    }
  }
}

/** The most recently updated go first. The pace is the installation's, however many repositories it has. */
export async function backfillRepository(job: JobOf<"backfill-repository">, context: JobContext): Promise<void> {
  const { github, queue } = context;
  const client = github.inRepository(job.installationId, job.repository, context);
  const note = `backfill-until-${job.installationId}`;
  let at = Math.max(Date.now(), Number(await queue.readNote(note)) || 0);
  for await (const { number, headSha, baseBranch, updatedAt } of openPullRequests(client)) {
    const subject = { kind: "pull-request", number } as const;
    await queue.add({ ...job, kind: "review", headSha, subject, baseBranch, updatedAt, isBackfill: true }, at);
    at += SECONDS_APART * github.settings.retryDelayMs;
  }
  await queue.writeNote(note, String(at));
}
