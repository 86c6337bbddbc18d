import type { RepositoryClient } from "./api/github-app.js";

/** A pull request in a merge queue. Its commit holds its own change and those of the entries before it. */
export interface QueueEntry {
  readonly sha: string;
  readonly baseBranch: string;
  readonly number: number;
}

/** The REST API tells of a queue only through the branches that it makes: `gh-readonly-queue/main/pr-12-SHA`. */
export async function listQueueEntries({ octokit, repo }: RepositoryClient): Promise<QueueEntry[]> {
  const { data } = await octokit.rest.git.listMatchingRefs({ ...repo, ref: "heads/gh-readonly-queue" });
  return data.flatMap(({ ref, object }) => {
    const [, baseBranch, number] = /^refs\/heads\/gh-readonly-queue\/(.+)\/pr-(\d+)-[0-9a-f]+$/.exec(ref) ?? [];
    return baseBranch ? { sha: object.sha, baseBranch, number: Number(number) } : [];
  });
}
